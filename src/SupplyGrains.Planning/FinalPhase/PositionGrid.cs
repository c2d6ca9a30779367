namespace SupplyGrains.Planning;

/// <summary>The positions that a recursion covers: every whole lot from <paramref name="Low"/> to <paramref name="High"/>.</summary>
internal sealed record PositionGrid(int Low, int High, double Lot)
{
    // Multiplications in one pass, about two seconds' worth. Beyond them, demand is counted in larger lots.
    private const double MostWork = 4e9;
    private const double MostPositions = 2e6;

    public int Count => High - Low + 1;

    /// <summary>The finest grid that is affordable, from this many units of backorders to this many of stock.</summary>
    public static PositionGrid For(SparePart part, double deepest, double highest)
    {
        double mean = part.Mean(0, part.Steps) / part.Steps, variance = part.Variance(0, part.Steps) / part.Steps;
        double span = deepest + highest + Enumerable.Range(1, part.Steps).Max(step => part.Mean(step - 1, step));

        // Work is the steps, times the positions, times the values that a step's demand can take and a few more.
        double byTable = Math.Sqrt(part.Steps * span * StepDemand.Spread(mean, variance) / MostWork);
        double needed = Math.Max(Math.Max(byTable, part.Steps * span * 16 / MostWork), span / MostPositions);
        double size = Math.Sqrt(variance > 0 ? variance : mean * mean);
        double lot = part.Site.Demand!.IsWhole || size <= 0 ? Math.Max(1, Math.Ceiling(needed))
            : Math.Pow(2, Math.Ceiling(Math.Log2(Math.Max(needed, size / 16))));
        return new PositionGrid(-2 - (int)Math.Ceiling(deepest / lot), 2 + (int)Math.Ceiling(highest / lot), lot);
    }

    /// <summary>A value between two positions, by interpolation.</summary>
    public double At(double[] values, double units)
    {
        double index = (units / Lot) - Low;
        int below = Math.Min((int)index, Count - 2);
        return values[below] + ((index - below) * (values[below + 1] - values[below]));
    }
}
