namespace SupplyGrains.Planning;

/// <summary>
/// Çay's first heuristic (section 3.3.1). When the position drops below the reorder level, it orders the first lot of the
/// deterministic subproblem; when that has few orders left, it solves the last-order problem instead.
/// </summary>
internal sealed class LookAheadMethod : FinalPhaseMethod
{
    private const string LastOrderKey = "final_phase.last_order";

    public override string Name => "look-ahead";

    public override string Summary => "Çay's first heuristic for a final phase: lot sizes from the mean demand that is still to come";

    public override IReadOnlyCollection<string> SettingKeys => [.. ReorderLevels.SettingKeys, LastOrderKey];

    protected override IEnumerable<SiteAssumption> Assumptions => [.. base.Assumptions, .. ReorderLevels.Assumptions];

    protected override PartAnswer Plan(SparePart part, Problem problem)
    {
        int ordersLeft = problem.Integer(LastOrderKey, 0, 1000) ?? 2;
        double[] levels = ReorderLevels.For(part, problem).ByStep();
        var lots = new LotSizing(part, problem.Cancellation);
        var last = FinalPhasePlan.LastOrder(part, problem.Cancellation);

        // Demand comes unit by unit, so an order finds the position one below the level.
        double UpTo(int step, int arrival) => Math.Max(0, levels[step] - 1 + lots.Quantity(arrival));

        var stages = new PolicyStage?[part.Steps + 1];
        foreach (int step in part.Reviews)
        {
            stages[step] = lots.Orders(step + part.LeadSteps) > ordersLeft ? new PolicyStage(0, levels[step] - 1, UpTo(step, step + part.LeadSteps))
                : last.Stages[step] is { ReorderPoint: { } worthIt } stage ? stage with { ReorderPoint = Math.Min(worthIt, levels[step] - 1) }
                : null;
        }

        return new PartAnswer(part.Decide(part.OpeningStock ?? (lots.Orders(0) > ordersLeft ? UpTo(0, 0) : last.OpeningStock), stages));
    }
}
