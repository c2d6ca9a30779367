namespace SupplyGrains.Planning;

/// <summary>Planning again from the sales seen so far: for the twin's optimizer, and for the rolling backtest that tests it.</summary>
internal static class Replanning
{
    /// <summary>Fits demand to all of <paramref name="observed"/> and optimizes. The scenario's policies are the baseline.</summary>
    public static Task<Result> PlanAsync(Planner planner, Scenario scenario, History observed, IProgress<double>? progress, CancellationToken cancellation) =>
        planner.OptimizeAsync(DemandFit.Refit(scenario with { ReplanEvery = 0 }, observed), MethodCatalog.Find(null, scenario), progress, cancellation);

    /// <summary>
    /// The policies that re-planning would have run through the holdout, each made from the periods before it alone. They
    /// come as one policy whose levels change by period, so that stock carries over from plan to plan.
    /// </summary>
    public static async Task<Network[]> RollAsync(Planner planner, Scenario scenario, string method, IReadOnlyList<Network> first, CancellationToken cancellation)
    {
        History history = scenario.History!;
        List<(int From, IReadOnlyList<Network> Networks)> plans = [(1, first)];
        for (int known = history.Periods - scenario.Holdout + scenario.ReplanEvery; known < history.Periods; known += scenario.ReplanEvery)
        {
            // A plan may change levels, but not suppliers or the kind of policy.
            Scenario now = scenario with
            {
                Networks = [.. plans[^1].Networks.Select(network => network with { Sites = [.. network.Sites.Select(site => site with { Supplies = [site.Supply], ChosenSupply = null })] })],
                Settings = new Dictionary<string, Setting>(scenario.Settings) { ["method"] = new Setting(method) },
            };
            plans.Add((known + 1, [.. (await PlanAsync(planner, now, history.Take(known), null, cancellation)).Items.Select(item => item.Network)]));
        }

        return [.. first.Select((network, item) => network with
        {
            Sites = [.. network.Sites.Select((site, index) => Splice(site, period => plans.Last(plan => plan.From <= period).Networks[item].Sites[index], history.Periods))],
        })];
    }

    private static Site Splice(Site first, Func<int, Site> siteAt, int periods)
    {
        Site[] sites = [.. Enumerable.Range(1, periods).Select(siteAt)];
        if (sites.Any(site => site.Policy.Type != first.Policy.Type || site.Policy.IsEchelon != first.Policy.IsEchelon || site.Policy.Schedule is not null))
        {
            throw new BadInputException(first.Place, $"site \"{first.Id}\": this method changes the kind of policy from plan to plan, so it cannot re-plan. Use auto, or remove history.replan_every.");
        }

        Cycle? Level(Func<Site, Cycle?> of) => of(first) is { } usual ? new Cycle([.. sites.Select((site, i) => (of(site) ?? usual).At(i + 1))]) : null;
        FastLevels? Fast(Func<Site, FastLevels?> of) => of(first) is null ? null : new FastLevels(Level(site => of(site)?.ReorderPoint)!, Level(site => of(site)?.OrderUpTo)!);

        return first.With(first.Decision with
        {
            Policy = first.Policy with
            {
                ReorderPoint = Level(site => site.Policy.ReorderPoint),
                OrderUpTo = Level(site => site.Policy.OrderUpTo),
                Quantity = Level(site => site.Policy.Quantity),
                MaxOrder = Level(site => site.Policy.MaxOrder),
            },
            Emergency = Fast(site => site.Emergency?.Levels),
            Transshipment = Fast(site => site.Transshipment?.Levels),
        });
    }
}
