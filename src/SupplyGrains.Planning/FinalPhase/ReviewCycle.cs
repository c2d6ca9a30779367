namespace SupplyGrains.Planning;

/// <summary>One candidate of the myopic heuristic: the steps from one delivery to the next (Çay, section 3.2.2.2).</summary>
internal sealed class ReviewCycle
{
    private const int MostMoments = 32;

    private readonly SparePart part;
    private readonly CoverDemand[] soFar;

    public ReviewCycle(SparePart part, int arrival, int steps)
    {
        CoverDemand Over(int length) => new(part.Mean(arrival, arrival + length), part.Variance(arrival, arrival + length));

        (this.part, Steps) = (part, steps);
        int moments = Math.Min(steps, MostMoments);
        soFar = [.. Enumerable.Range(0, moments).Select(moment => Over(1 + (int)((moment + 0.5) * steps / moments)))];
        OrderUpTo = Over(steps).StockForChance(part.CriticalRatio);
    }

    public int Steps { get; }

    /// <summary>The newsvendor level of equation 18.</summary>
    public double OrderUpTo { get; }

    /// <summary>The cycle that is cheapest when it starts with the stock that is given for it.</summary>
    public static ReviewCycle Best(ReviewCycle[] cycles, Func<ReviewCycle, double> stockOf) => cycles.MinBy(cycle => cycle.CostPerPeriod(stockOf(cycle)))!;

    /// <summary>Equation 20 without the purchases. Stock that a cycle leaves over serves the next, so they do not depend on the choice.</summary>
    public double CostPerPeriod(double stock) => (part.OrderCost / part.TimeOf(Steps))
        + soFar.Average(demand => (part.HoldingCost * (stock - demand.Mean)) + ((part.HoldingCost + part.BackorderCost) * demand.Shortfall(stock)));
}
