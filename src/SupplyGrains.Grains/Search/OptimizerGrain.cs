using System.Security.Cryptography;
using System.Text.Json;
using Orleans.Concurrency;

namespace SupplyGrains.Grains;

[GenerateSerializer]
[Immutable]
[Alias("search-work")]
internal sealed record SearchWork(Scenario Scenario, string? Method);

/// <summary>Owns a search: spreads its items and candidates over the silos, then installs the winners on facility grains and verifies them there.</summary>
[Alias("optimizer")]
internal interface IOptimizerGrain : IWorkGrain<SearchWork, Result>, IGrainWithGuidKey
{
    /// <summary>New levels for a learning site of the run that has this grain's key.</summary>
    [Alias("retune")]
    [ResponseTimeout("00:10:00")]
    Task<Immutable<LaneLevels>> Retune([Immutable] FacilitySpec site, int step, [Immutable] double[][] demand);
}

internal sealed class OptimizerGrain() : WorkGrain<SearchWork, Result>(WorkKind.Search), IOptimizerGrain
{
    private readonly Dictionary<int, (ILearner Learner, int Step, LaneLevels Levels)> learners = [];

    public async Task<Immutable<LaneLevels>> Retune(FacilitySpec site, int step, double[][] demand)
    {
        if (!learners.TryGetValue(site.Index, out (ILearner Learner, int Step, LaneLevels Levels) last) || last.Step < step)
        {
            bool first = step - (demand.Length * site.Clock.StepsPerPeriod) < site.Clock.FirstStep;
            ILearner learner = last.Learner ?? (first ? Learners.For(site) : throw new LostWorkException("The optimizer has lost what a site had learnt."));
            learners[site.Index] = (learner, step, await Task.Run(() => learner.Retune(step, demand)));
        }

        return learners[site.Index].Levels.AsImmutable();
    }

    protected override Task<Result> RunAsync(SearchWork work, IGrainFactory grains, CancellationToken cancellation)
    {
        var pool = new SiloPool(grains);
        var planner = new Planner(new GrainEngine(grains), new GrainEvaluator(grains)) { ItemsAtOnce = SiloPool.MostAtOnce, PlanItem = PlanItemAsync };
        return planner.OptimizeAsync(work.Scenario, MethodCatalog.Find(work.Method, work.Scenario), this, cancellation);

        // If this silo dies, the next optimizer asks the same grains, and finds the items that are done.
        Task<Proposal> PlanItemAsync(IMethod method, Problem problem)
        {
            string digest = Convert.ToHexString(SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes(problem, Wire.Options)));
            return pool.RunAsync(grains.GetGrain<IItemGrain>(this.GetPrimaryKey(), digest), new ItemWork(method.Name, problem), problem.Report, problem.Cancellation, keep: true);
        }
    }
}
