namespace SupplyGrains.Grains;

/// <summary>Deals candidates to evaluator grains across the silos, in slices of bounded work.</summary>
internal sealed class GrainEvaluator(IGrainFactory grains) : IEvaluator
{
    // A smaller slice is done before it could travel to another silo and back.
    private const long FewestSiteSteps = 5_000_000;
    private const long MostSiteSteps = 50_000_000;

    private readonly SiloPool pool = new(grains);

    public async Task<Outcome[]> EvaluateAsync(Trial trial, CancellationToken cancellation = default)
    {
        int silos = (await pool.ListAsync().WaitAsync(cancellation)).Silos.Length;
        long each = Math.Max(1, (long)trial.Network.Sites.Count * trial.Clock.Steps * trial.Replications);
        long share = (trial.Candidates.Count + silos - 1) / silos;
        Outcome[][] outcomes = await Task.WhenAll(trial.Candidates
            .Chunk((int)Math.Max(1, Math.Clamp(share, FewestSiteSteps / each, MostSiteSteps / each)))
            .Select(slice => pool.RunAsync(grains.GetGrain<IEvaluatorGrain>(Guid.NewGuid()), trial with { Candidates = slice }, null, cancellation)));
        return [.. outcomes.SelectMany(slice => slice)];
    }
}
