namespace SupplyGrains.Planning;

/// <summary>Zheng and Federgruen (1991): the min-max levels with the least long-run cost, for a known demand in whole units.</summary>
internal sealed class ExactMethod : SingleSiteMethod, IStartSource
{
    // A start needs no finer grid than this, and takes milliseconds on it.
    private const int CellsOfAStart = 1500;

    // In a run with fewer order cycles, the opening stock and the end can favour other levels than the long run does.
    private const int CyclesOfALongRun = 200;

    private static readonly SiteAssumption[] ForAStart =
    [
        SiteAssumption.CustomersWait, SiteAssumption.ConstantLeadTime, SiteAssumption.AnyQuantity,
        SiteAssumption.SteadyDemand, SiteAssumption.HoldingCosts, SiteAssumption.ShortageCosts,
        new(
            point => point.Clock.StepsPerPeriod == 1 || point.Site.Demand!.IsDivisible,
            "a demand of its own in every step, and this one is drawn once a period",
            "Remove steps_per_period, or use --method perturbation."),
    ];

    private static readonly SiteAssumption WholeUnits = new(
        point => point.Site.Demand is { IsWhole: true } or { IsFitted: true },
        "demand in whole units, and this one is continuous",
        "Add \"round: true\" to the demand, or use --method perturbation or auto.");

    public override string Name => "exact";

    public override string Summary => "The best min-max levels for one site with backorders and a constant lead time (Zheng and Federgruen).";

    protected override IEnumerable<SiteAssumption> Assumptions => [SiteAssumption.NoTarget, .. ForAStart, WholeUnits];

    public override bool IsExactFor(Problem problem)
    {
        StockPoint[] points = PointsOf(problem);
        return WhyNot(points, Assumptions) is null && points.Where(Sells).All(point =>
            point.Site is { Learning: null, Demand: { CycleLength: 1, IsWhole: true } and not Constant }
            && point.Reach(point.Demand) <= CellsOfAStart
            && point.Clock.Periods >= CyclesOfALongRun * Math.Max(point.ReviewPeriod + point.LeadTime.Mean, point.Reach(point.Demand) / point.Demand.Mean));
    }

    public Task<IReadOnlyList<Decision[]>> StartsAsync(Problem problem)
    {
        StockPoint[] points = PointsOf(problem);
        IReadOnlyList<Decision[]> starts = [];
        try
        {
            if (WhyNot(points, ForAStart) is null)
            {
                starts = [[.. points.Select(point => point.Decide(Sells(point) ? new RenewalCost(point, CellsOfAStart).Best(problem.Cancellation) : default))]];
            }
        }
        catch (BadInputException)
        {
            // A demand too wide to tabulate is no reason to stop a search that needs no table.
        }

        return Task.FromResult(starts);
    }

    protected override Task<SiteAnswer> PlanAsync(StockPoint point, Problem problem)
    {
        var costs = new RenewalCost(point);
        var answer = new SiteAnswer(costs.Best(problem.Cancellation));
        if (point.Site.Demand!.CycleLength > 1)
        {
            answer.Notes.Add("The periods of the demand's cycle were pooled and taken as independent, so the levels are not exact for it. Method auto follows the cycle.");
        }
        else if (costs.Unit != 1 || !point.Demand.Whole)
        {
            answer.Notes.Add("The demand is continuous or very large, so the levels are the best on a grid.");
        }

        answer.Facts["computed_cost_per_period"] = costs.PerPeriod(answer.Levels);
        return Task.FromResult(answer);
    }
}
