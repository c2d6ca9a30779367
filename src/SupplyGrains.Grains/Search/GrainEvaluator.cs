namespace SupplyGrains.Grains;

/// <summary>Deals candidates to the evaluator grains in turn, in slices of bounded work.</summary>
internal sealed class GrainEvaluator(IGrainFactory grains) : IEvaluator
{
    private const int Evaluators = 16;
    private const long SiteStepsPerSlice = 50_000_000;

    private uint turn;

    public async Task<Outcome[]> EvaluateAsync(Trial trial, CancellationToken cancellation = default)
    {
        long siteSteps = (long)trial.Network.Sites.Count * trial.Clock.Steps * trial.Replications;
        Decision[][][] slices = [.. trial.Candidates.Chunk((int)Math.Max(1, SiteStepsPerSlice / siteSteps))];
        var outcomes = new Outcome[slices.Length][];
        await Parallel.ForAsync(0, slices.Length, new ParallelOptions { MaxDegreeOfParallelism = Evaluators, CancellationToken = cancellation }, async (slice, token) =>
        {
            IEvaluatorGrain evaluator = grains.GetGrain<IEvaluatorGrain>(Interlocked.Increment(ref turn) % Evaluators);
            outcomes[slice] = (await evaluator.Evaluate(trial with { Candidates = slices[slice] }, token)).Value;
        });
        return [.. outcomes.SelectMany(slice => slice)];
    }
}
