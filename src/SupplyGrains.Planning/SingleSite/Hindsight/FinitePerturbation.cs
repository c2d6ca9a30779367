namespace SupplyGrains.Planning;

/// <summary>Mert's (2008) algorithms 1 and 2: what the neighbours of some levels would have cost on the path that was observed.</summary>
/// <param name="largerSteps">Also try more distant neighbours, and move the reorder point on its own.</param>
/// <param name="caution">A larger step must save this share of the cost, divided by the root of the periods observed.</param>
internal sealed class FinitePerturbation(StockPoint point, bool largerSteps, double caution = 0)
{
    // What a step does to the two levels: the study's step on s, its step on S − s, and the reorder point alone.
    private static readonly (double ReorderPoint, double OrderUpTo)[] Directions = [(1, 1), (0, 1), (1, 0)];
    private static readonly double[] Doublings = [1, 2, 4, 8, 16, 32];

    private readonly PathRehearsal rehearsal = new(point);

    /// <summary>One step in each direction, for each path from its own levels.</summary>
    public MinMaxLevels[] Step(ObservedPath[] paths, MinMaxLevels[] from)
    {
        foreach ((double, double) direction in Directions.Take(largerSteps ? 3 : 2))
        {
            (double[] Path, MinMaxLevels[] Levels)[] trials = [.. paths.Zip(from, (path, levels) => (path.Steps, Neighbours(levels, direction, path.Demand)))];
            from = [.. rehearsal.Costs(trials).Select((costs, i) => trials[i].Levels[Choose(costs, paths[i])])];
        }

        return from;
    }

    // The levels themselves come first, and then the unit steps.
    private MinMaxLevels[] Neighbours(MinMaxLevels levels, (double ReorderPoint, double OrderUpTo) direction, PeriodDemand demand)
    {
        // The cost has a dip for each whole number of reviews that an order lasts, so one step is a review's demand.
        double unit = demand.Unit;
        double[] sizes = largerSteps ? [.. Doublings, Math.Round(demand.Mean * point.ReviewPeriod / unit)] : [1];
        var neighbours = new MinMaxLevels[1 + (2 * sizes.Length)];
        for (int i = 0; i < neighbours.Length; i++)
        {
            double step = i == 0 ? 0 : sizes[(i - 1) / 2] * (i % 2 == 0 ? -unit : unit);
            MinMaxLevels moved = levels.Moved(step * direction.ReorderPoint, step * direction.OrderUpTo);
            neighbours[i] = moved.Gap >= 0 && moved.OrderUpTo >= Math.Min(0, levels.OrderUpTo) ? moved : levels;
        }

        return neighbours;
    }

    private int Choose(double[] costs, ObservedPath path)
    {
        const int LastUnitStep = 2;
        const double Rounding = 1e-10;
        double doubt = costs[0] * caution / Math.Sqrt((double)path.Steps.Length / point.Clock.StepsPerPeriod);
        (int best, double least) = (0, costs[0]);
        for (int i = 1; i < costs.Length; i++)
        {
            double cost = costs[i] + (costs[0] * Rounding) + (i > LastUnitStep ? doubt : 0);
            (best, least) = cost < least ? (i, cost) : (best, least);
        }

        return best;
    }
}
