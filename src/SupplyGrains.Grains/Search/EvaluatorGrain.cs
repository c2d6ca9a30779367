using Orleans.Concurrency;

namespace SupplyGrains.Grains;

/// <summary>Simulates candidates on the local engine of its silo. It has a key, because a stateless worker would stay on its caller's silo.</summary>
[Alias("evaluator")]
internal interface IEvaluatorGrain : IGrainWithIntegerKey
{
    [Alias("evaluate")]
    [AlwaysInterleave]
    [ResponseTimeout("01:00:00")]
    Task<Immutable<Outcome[]>> Evaluate([Immutable] Trial trial, CancellationToken cancellation);
}

internal sealed class EvaluatorGrain : Grain, IEvaluatorGrain
{
    private readonly LocalEngine engine = new(Learners.For);

    public async Task<Immutable<Outcome[]>> Evaluate(Trial trial, CancellationToken cancellation) =>
        (await Task.Run(() => engine.EvaluateAsync(trial, cancellation), cancellation)).AsImmutable();
}
