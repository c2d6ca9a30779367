namespace SupplyGrains.Planning;

/// <summary>
/// Plans for a final phase that the dynamic program does not cover, as with lost sales, packs or a service target. Each is
/// optimal for plain backorders at some cost, and the simulation picks among them.
/// </summary>
internal sealed class FinalPhaseStarts : IStartSource
{
    public Task<IReadOnlyList<Decision[]>> StartsAsync(Problem problem) => Task.Run<IReadOnlyList<Decision[]>>(() =>
    {
        StockPoint[] points = FinalPhaseMethod.PointsOf(problem);
        if (points.Any(point => FinalPhaseMethod.WhyNot(point, [], "") is not null))
        {
            return [];
        }

        SparePart[] parts = [.. points.Select(point => new SparePart(point))];
        return [.. Enumerable.Range(-8, 25).Select(rung => parts.Select(part => Plan(part, Math.Pow(2, rung / 2.0), problem.Cancellation)).ToArray())];
    });

    private static Decision Plan(SparePart part, double factor, CancellationToken cancellation)
    {
        // A target is worth about as much as the backorder cost whose critical ratio it is. The last units must also earn their price.
        Site site = part.Site;
        double target = Math.Min(site.Service.PeriodFillRate ?? site.Service.FillRate ?? 0, 0.9999);
        double cost = Math.Max(part.BackorderCost, (part.HoldingCost + ((part.UnitCost + part.OrderCost) / part.Clock.Periods)) * target / (1 - target) / 4);
        var plan = FinalPhasePlan.Optimal(part with { BackorderCost = cost * factor }, cancellation);
        Decision decision = part.Decide(plan.OpeningStock, [.. plan.Stages.Select(stage => site.Shortage == Shortage.Lost && stage?.ReorderPoint < 0 ? null : stage)]);
        return decision with { Policy = decision.Policy with { MaxOrder = site.Policy.MaxOrder } };
    }
}
