namespace SupplyGrains.Planning;

/// <summary>The levels that were best in hindsight on a window of demand, which Mert (2008) finds by an integer program.</summary>
internal sealed class RetrospectiveMethod : SingleSiteMethod
{
    private const string Window = "retrospective.window";

    public override string Name => "retrospective";

    public override string Summary => "The min-max levels that would have cost one site least on a window of its demand (Mert).";

    public override IReadOnlyCollection<string> SettingKeys => [Window];

    protected override IEnumerable<SiteAssumption> Assumptions =>
    [
        SiteAssumption.NoTarget, SiteAssumption.CustomersWait, SiteAssumption.ConstantLeadTime, SiteAssumption.AnyQuantity,
        SiteAssumption.HoldingCosts, SiteAssumption.ShortageCosts,
    ];

    protected override Task<SiteAnswer> PlanAsync(StockPoint point, Problem problem)
    {
        var path = ObservedPath.Draw(point, problem, Window, usualPeriods: 5000);
        int mostGaps = Math.Clamp(20_000_000 / Math.Min(problem.Items, 10) / path.Steps.Length, 400, 100_000);
        HindsightBest best = new HindsightSearch(point).Best(path, mostGaps, problem.Cancellation);
        return Task.FromResult(new SiteAnswer(best.Levels)
        {
            Facts = { ["hindsight_cost_per_period"] = best.Cost * point.Clock.StepsPerPeriod / path.Steps.Length },
            Notes = best.Unit == 1 && path.Demand.Whole ? [] : ["The demand is continuous or very large, so the distance between the levels is the best on a grid."],
        });
    }
}
