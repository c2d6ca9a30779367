namespace SupplyGrains.Planning;

/// <summary>What dynamic programming finds for one part.</summary>
/// <param name="Stages">By step; null where nothing is ordered.</param>
/// <param name="Cost">Expected, over the whole final phase.</param>
/// <param name="Leftover">The expected stock at the end.</param>
/// <param name="Lot">The step between the levels that were compared.</param>
internal sealed record FinalPhasePlan(double OpeningStock, PolicyStage?[] Stages, double Cost, double Leftover, double Lot)
{
    // Enough backorders justify an order up to the last moment. Orders that are rarer than this are left out of the plan.
    private const double Unlikely = 1e-6;

    /// <summary>The cheapest policy. The grid of positions starts small, and doubles until neither of its ends matters.</summary>
    public static FinalPhasePlan Optimal(SparePart part, CancellationToken cancellation = default)
    {
        double most = MostStock(part), perStep = part.Mean(0, part.Steps) / part.Steps;
        double deepest = MostDemand(part, part.ReviewSteps), cover = MostDemand(part, part.LeadSteps + part.ReviewSteps);
        double batch = part.HoldingCost > 0 ? Math.Sqrt(2 * part.OrderCost * perStep * part.Clock.StepsPerPeriod / part.HoldingCost) : most;
        double highest = Math.Max(Math.Min(most, cover + (3 * batch) + part.Site.Supply.MinOrder + part.Site.Supply.PackSize), part.OpeningStock ?? 0);
        (double Lot, LotChances[] Steps) demand = (0, []);
        while (true)
        {
            var grid = PositionGrid.For(part, deepest, highest);
            demand = demand.Lot == grid.Lot ? demand : (grid.Lot, StepDemand.Of(part, grid.Lot));
            var pass = new CostToGo(part, grid, demand.Steps, reorders: true, coversAll: highest >= most, cancellation);
            if (!pass.IsHighEnough)
            {
                highest = Math.Min(most, (2 * highest) + grid.Lot);
                continue;
            }

            var walk = new PositionChances(part, grid, demand.Steps, pass);
            if (walk.BelowTheGrid > Unlikely / 10 && deepest < most)
            {
                deepest = Math.Min(most, (2 * deepest) + grid.Lot);
                continue;
            }

            PolicyStage?[] stages = StagesOf(part, grid, pass);
            double later = 0;
            for (int step = part.Steps; step > 0 && (later += walk.OrderChances[step]) < Unlikely; step--)
            {
                stages[step] = null;
            }

            return new FinalPhasePlan(pass.OpeningStock, stages, pass.Cost, walk.Leftover, grid.Lot);
        }
    }

    /// <summary>The best opening buy if none can follow. Each stage is the best order of its step if that one is the last.</summary>
    public static FinalPhasePlan LastOrder(SparePart part, CancellationToken cancellation = default)
    {
        part = part with { OpeningStock = null };
        var grid = PositionGrid.For(part, MostDemand(part, part.LeadSteps + part.ReviewSteps), MostStock(part));
        LotChances[] demand = StepDemand.Of(part, grid.Lot);
        var pass = new CostToGo(part, grid, demand, reorders: false, coversAll: true, cancellation);
        double[] left = new double[grid.Count];
        demand.Aggregate((sum, step) => sum.Plus(step)).AddCosts(left, grid.Low, grid.Lot, 0);
        return new FinalPhasePlan(pass.OpeningStock, StagesOf(part, grid, pass), pass.Cost, grid.At(left, pass.OpeningStock), grid.Lot);
    }

    private static double MostStock(SparePart part) => MostDemand(part, part.Steps) + part.Site.Supply.MinOrder + part.Site.Supply.PackSize;

    // More than any run of this many steps will ask for.
    private static double MostDemand(SparePart part, int steps) => Enumerable.Range(0, Math.Max(1, part.Steps - steps + 1))
        .Select(after => (Mean: part.Mean(after, after + steps), Variance: part.Variance(after, after + steps)))
        .Max(run => run.Mean + (StepDemand.Spread(run.Mean, run.Variance) / 2));

    private static PolicyStage?[] StagesOf(SparePart part, PositionGrid grid, CostToGo pass)
    {
        // A position between two lots acts as the nearer one does.
        double half = part.Site.Demand!.IsWhole ? Math.Floor(grid.Lot / 2) : grid.Lot / 2;
        return [.. pass.Levels.Select(levels => levels is var (reorderPoint, orderUpTo) ? new PolicyStage(0, (reorderPoint * grid.Lot) + half, orderUpTo * grid.Lot) : null)];
    }
}
