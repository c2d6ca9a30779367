namespace SupplyGrains.Planning;

/// <summary>Bashyam and Fu (1998): the cheapest min-max levels that meet a fill-rate target, where orders may cross.</summary>
internal sealed class FeasibleDirectionsMethod : SingleSiteMethod
{
    private const string Iterations = "feasible_directions.iterations";
    private const string Periods = "feasible_directions.periods";
    private const string StepScale = "feasible_directions.step_scale";

    public override string Name => "feasible-directions";

    public override string Summary => "One site's min-max levels for a fill-rate target, with lead times that may cross (Bashyam and Fu).";

    public override IReadOnlyCollection<string> SettingKeys => [Iterations, Periods, StepScale];

    public override bool AimsHigherOnRetry => true;

    protected override IEnumerable<SiteAssumption> Assumptions =>
        [SiteAssumption.FillRateTarget, SiteAssumption.CustomersWait, SiteAssumption.SteadyDemand, SiteAssumption.HoldingCosts];

    protected override async Task<SiteAnswer> PlanAsync(StockPoint point, Problem problem)
    {
        var search = new ThreeStageSearch(point, 1 - point.Site.Service.FillRate!.Value);
        search.Iterations = problem.Integer(Iterations, 0, 10_000) ?? search.Iterations;
        search.Periods = problem.Integer(Periods, 1000, 10_000_000) ?? search.Periods;
        search.StepScale = problem.Number(StepScale, 0, 1000) ?? search.StepScale;

        // A retry changes only how far above the target the levels are set.
        MinMaxLevels levels = problem.Previous?.Decisions[0].Policy is { } missed
            ? new MinMaxLevels(missed.ReorderPoint!.At(1), missed.OrderUpTo!.At(1))
            : search.Run(share => problem.Report(0.7 * share), problem.Cancellation).Final;
        return new SiteAnswer(await new TargetSettling(point, problem).SettleAsync(levels))
        {
            Notes = PathSlopes.DensityFor(point) is not null ? [] : ["The study's slope estimators need smooth demand, a review every period and orders of any size. Finite differences took their place."],
        };
    }
}
