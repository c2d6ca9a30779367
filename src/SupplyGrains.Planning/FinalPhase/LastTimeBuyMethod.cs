namespace SupplyGrains.Planning;

/// <summary>The best single buy, for a part that cannot be reordered.</summary>
internal sealed class LastTimeBuyMethod : FinalPhaseMethod
{
    public override string Name => "last-time-buy";

    public override string Summary => "the best single buy for a part in its final phase that cannot be reordered";

    protected override IEnumerable<SiteAssumption> Assumptions => [SiteAssumption.MinMax, NoTarget];

    /// <summary>Null for a site outside the method's assumptions.</summary>
    public static FinalPhasePlan? For(StockPoint point, CancellationToken cancellation) =>
        WhyNot(point, [NoTarget], "") is null ? FinalPhasePlan.LastOrder(new SparePart(point), cancellation) : null;

    protected override PartAnswer Plan(SparePart part, Problem problem)
    {
        var plan = FinalPhasePlan.LastOrder(part, problem.Cancellation);
        return new PartAnswer(part.Decide(plan.OpeningStock, new PolicyStage?[part.Steps + 1]), plan, Caveat(part, plan));
    }
}
