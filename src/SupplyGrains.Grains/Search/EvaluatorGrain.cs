namespace SupplyGrains.Grains;

/// <summary>Simulates candidates on the local engine of its silo. It has a key, because a stateless worker would stay on its caller's silo.</summary>
[Alias("evaluator")]
internal interface IEvaluatorGrain : IWorkGrain<Trial, Outcome[]>, IGrainWithGuidKey;

internal sealed class EvaluatorGrain() : WorkGrain<Trial, Outcome[]>(WorkKind.Trial), IEvaluatorGrain
{
    protected override Task<Outcome[]> RunAsync(Trial work, IGrainFactory grains, CancellationToken cancellation) => SiloEvaluator.Instance.EvaluateAsync(work, cancellation);
}

/// <summary>The local engine, counted in this silo's metrics.</summary>
internal sealed class SiloEvaluator : IEvaluator
{
    public static SiloEvaluator Instance { get; } = new();

    public LocalEngine Engine { get; } = new(Learners.For);

    public async Task<Outcome[]> EvaluateAsync(Trial trial, CancellationToken cancellation = default)
    {
        Outcome[] outcomes = await Engine.EvaluateAsync(trial, cancellation);
        WorkMetrics.Tried(trial);
        return outcomes;
    }
}
