namespace SupplyGrains.Planning;

/// <summary>Runs a method on every item, then verifies its answers on replications that it never saw.</summary>
internal sealed class Planner(IEngine engine, IEvaluator evaluator)
{
    private const int MostAttempts = 4;

    /// <summary>Items searched at once. Results do not depend on it.</summary>
    public int ItemsAtOnce { get; init; } = 2 * Environment.ProcessorCount;

    /// <summary>Runs a method on one item: here, or on another silo.</summary>
    public Func<IMethod, Problem, Task<Proposal>> PlanItem { get; init; } = (method, problem) => method.PlanAsync(problem);

    /// <summary>Simulates a scenario's own policies, or <paramref name="networks"/> in their place.</summary>
    public static async Task<Result> SimulateAsync(
        IEngine engine, Scenario scenario, IReadOnlyList<Network>? networks = null, IProgress<double>? progress = null, CancellationToken cancellation = default)
    {
        networks ??= scenario.Networks;
        if (networks.Select(network => network.WhyNotRunnable()).FirstOrDefault(reason => reason is not null) is { } error)
        {
            throw error;
        }

        Outcome[] outcomes = await engine.SimulateAsync(Run.Of(scenario) with { Networks = networks }, progress, cancellation);
        return ResultOf(scenario, null, [.. networks.Zip(outcomes, (network, outcome) => new ItemResult(network, outcome))]) with
        {
            Backtest = await Backtest.RunAsync(engine, scenario, networks, cancellation),
        };
    }

    public async Task<Result> OptimizeAsync(Scenario scenario, IMethod method, IProgress<double>? progress = null, CancellationToken cancellation = default)
    {
        Network[] baselines = Baseline.For(scenario);
        var items = new ItemResult?[baselines.Length];
        int[] open = [.. Enumerable.Range(0, items.Length)];
        for (int attempt = 0; open.Length > 0 && attempt < (method.AimsHigherOnRetry ? MostAttempts : 1); attempt++)
        {
            Problem[] problems = [.. open.Select(item => ProblemOf(scenario, scenario.Networks[item], cancellation) with { Attempt = attempt, Previous = items[item]?.Proposal })];
            Proposal[] proposals = await ProposeAsync(problems, method, attempt == 0 ? progress : null);
            var run = new Run(scenario.Clock, [], scenario.Replications, (long)attempt * scenario.Replications) { KeepCosts = true, PolicyVersion = attempt + 1 };
            Network[] planned = [.. problems.Zip(proposals, (problem, proposal) => problem.Network.With(proposal.Decisions))];
            Outcome[] outcomes = await engine.SimulateAsync(run with { Networks = planned }, null, cancellation);
            Outcome[] before = await engine.SimulateAsync(run with { Networks = [.. open.Select(item => baselines[item])], PolicyVersion = 0 }, null, cancellation);
            foreach ((int i, int item) in open.Index())
            {
                items[item] = new ItemResult(planned[i], outcomes[i] with { Costs = null })
                {
                    FirstReplication = run.FirstReplication,
                    Proposal = proposals[i],
                    Baseline = before[i] with { Costs = null },
                    Saving = Estimate.Of(before[i].Costs!.Zip(outcomes[i].Costs!, (was, now) => was - now)),
                };
            }

            open = [.. open.Where(item => !items[item]!.MeetsTargets)];
        }

        ItemResult[] verified = [.. items.OfType<ItemResult>()];
        Network[] plan = [.. verified.Select(item => item.Network)];
        bool rolls = scenario is { Holdout: > 0, ReplanEvery: > 0 };
        Backtest? backtest = await Backtest.RunAsync(engine, scenario, rolls ? await Replanning.RollAsync(this, scenario, method.Name, plan, cancellation) : plan, cancellation);
        return ResultOf(scenario, method.Name, verified) with { Backtest = rolls ? backtest! with { ReplanEvery = scenario.ReplanEvery } : backtest };
    }

    private static Result ResultOf(Scenario scenario, string? method, ItemResult[] items) => new(
        scenario.Name, scenario.Clock, scenario.Replications, method, [.. items.Select(item => item with { Network = item.Network.WithDerivedLevels(scenario.Clock) })])
    {
        Calendar = scenario.History is { } history ? history with { Series = [] } : null,
        Baseline = Baseline.KindOf(scenario),
    };

    private Problem ProblemOf(Scenario scenario, Network network, CancellationToken cancellation) => new(network, scenario.Clock, evaluator)
    {
        Replications = scenario.Replications,
        Items = scenario.Networks.Count,
        Settings = scenario.Settings,
        Cancellation = cancellation,
    };

    private async Task<Proposal[]> ProposeAsync(Problem[] problems, IMethod method, IProgress<double>? progress)
    {
        const double SearchShare = 0.95;
        var proposals = new Proposal[problems.Length];
        double[] done = new double[problems.Length];
        double total = 0;
        void Report(int item, double share)
        {
            lock (done)
            {
                total += Math.Max(0, Math.Min(share, 1) - done[item]);
                done[item] = Math.Clamp(share, done[item], 1);
                progress?.Report(SearchShare * total / done.Length);
            }
        }

        var options = new ParallelOptions { MaxDegreeOfParallelism = ItemsAtOnce, CancellationToken = problems[0].Cancellation };
        await Parallel.ForAsync(0, problems.Length, options, async (item, cancellation) =>
        {
            proposals[item] = await PlanItem(method, problems[item] with { Report = share => Report(item, share), Cancellation = cancellation });
            Report(item, 1);
        });
        return proposals;
    }
}
