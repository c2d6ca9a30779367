namespace SupplyGrains.Planning;

/// <summary>A plan and its baseline on the real demand that was held out, each with an outcome for every item.</summary>
internal sealed record Backtest(Clock Clock, Outcome[] Plan, Outcome[] Baseline)
{
    /// <summary>Periods between two plans; 0 where one plan held throughout.</summary>
    public int ReplanEvery { get; init; }

    /// <summary>Null for a scenario without a holdout.</summary>
    public static async Task<Backtest?> RunAsync(IEngine engine, Scenario scenario, IReadOnlyList<Network> plan, CancellationToken cancellation)
    {
        if (scenario is not { History: { } history, Holdout: > 0 })
        {
            return null;
        }

        int before = history.Periods - scenario.Holdout, warmup = Math.Min(scenario.Clock.Warmup, before);
        Clock clock = scenario.Clock with { SkippedPeriods = before - warmup, Warmup = warmup, Periods = scenario.Holdout };

        // Levels are derived first, so that they too know nothing of the holdout.
        Network[] networks = WithRealDemand(plan.Concat(Planning.Baseline.For(scenario)).Select(network => StartingAt(clock, network.WithDerivedLevels(scenario.Clock))), history);
        int replications = networks.All(DemandProfile.IsDeterministic) ? 1 : scenario.Replications;
        Outcome[] outcomes = await engine.SimulateAsync(new Run(clock, networks, replications), null, cancellation);
        return new Backtest(clock, outcomes[..plan.Count], outcomes[plan.Count..]);
    }

    public static Network[] WithRealDemand(IEnumerable<Network> networks, History history)
    {
        Dictionary<(string?, string?), Constant> real = history.Series.ToDictionary(
            series => (series.Site, series.Item), series => new Constant(new Cycle([.. series.Values.Select(value => value > 0 ? value : 0)])));
        return [.. networks.Select(network => network with
        {
            Sites = [.. network.Sites.Select(site => real.TryGetValue((site.Id, network.Item), out Constant? demand) ? site with { Demand = demand } : site)],
        })];
    }

    public double CostPerPeriod(Outcome[] outcomes) => outcomes.Sum(outcome => outcome.TotalCost.Mean) / Clock.Periods;

    /// <summary>The mean stock on hand, over all sites and items.</summary>
    public double Stock(Outcome[] outcomes) => outcomes.SelectMany(outcome => outcome.Sites).Sum(site => site[Tally.Stock]) / Clock.Periods / Clock.StepsPerPeriod;

    // A final phase counts time from its own start, which here is the start of the holdout.
    private static Network StartingAt(Clock clock, Network network) => network with
    {
        Sites = [.. network.Sites.Select(site => site is { FinalPhase: true, Policy.Schedule: { } stages }
            ? site with { Policy = site.Policy with { Schedule = [.. stages.Select(stage => stage with { From = stage.From + clock.SkippedPeriods })] } }
            : site)],
    };
}
