using Orleans.Concurrency;

namespace SupplyGrains.Grains;

/// <summary>Owns a search: tries candidates on the evaluator grains, then installs the winners on facility grains and verifies them there.</summary>
[Alias("optimizer")]
internal interface IOptimizerGrain : IGrainWithGuidKey
{
    [Alias("optimize")]
    [ResponseTimeout("7.00:00:00")]
    Task<Immutable<Result>> Optimize([Immutable] Scenario scenario, string? method, CancellationToken cancellation);

    /// <summary>The share of the search that is done.</summary>
    [Alias("progress")]
    [AlwaysInterleave]
    Task<double> Progress();

    /// <summary>New levels for a learning site of the run that has this grain's key.</summary>
    [Alias("retune")]
    [ResponseTimeout("00:10:00")]
    Task<Immutable<LaneLevels>> Retune([Immutable] FacilitySpec site, int step, [Immutable] double[][] demand);
}

internal sealed class OptimizerGrain : Grain, IOptimizerGrain, IProgress<double>
{
    private readonly Dictionary<int, (ILearner Learner, int Step, LaneLevels Levels)> learners = [];
    private volatile float done;

    public async Task<Immutable<Result>> Optimize(Scenario scenario, string? method, CancellationToken cancellation)
    {
        var planner = new Planner(new GrainEngine(GrainFactory), new GrainEvaluator(GrainFactory));
        return (await Task.Run(() => planner.OptimizeAsync(scenario, MethodCatalog.Find(method, scenario), this, cancellation), cancellation)).AsImmutable();
    }

    public Task<double> Progress() => Task.FromResult<double>(done);

    public async Task<Immutable<LaneLevels>> Retune(FacilitySpec site, int step, double[][] demand)
    {
        if (!learners.TryGetValue(site.Index, out (ILearner Learner, int Step, LaneLevels Levels) last) || last.Step < step)
        {
            ILearner learner = last.Learner ?? Learners.For(site);
            learners[site.Index] = (learner, step, await Task.Run(() => learner.Retune(step, demand)));
        }

        return learners[site.Index].Levels.AsImmutable();
    }

    void IProgress<double>.Report(double value) => done = (float)value;
}
