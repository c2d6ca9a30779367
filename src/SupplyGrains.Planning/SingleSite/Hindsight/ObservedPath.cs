namespace SupplyGrains.Planning;

/// <summary>A stretch of demand that has happened, by step.</summary>
internal sealed record ObservedPath(double[] Steps, PeriodDemand Demand)
{
    private const int MostSteps = 2_000_000;

    /// <summary>Each period's demand is shared evenly among its steps.</summary>
    public static ObservedPath OfPeriods(double[] periods, int stepsPerPeriod) => new(
        stepsPerPeriod == 1 ? periods : [.. periods.SelectMany(demand => Enumerable.Repeat(demand / stepsPerPeriod, stepsPerPeriod))], PeriodDemand.Of(periods));

    /// <summary>One path of a site's demand: a trace as it stands, or else a draw that verification never uses.</summary>
    /// <param name="windowKey">The setting that gives its length in periods.</param>
    public static ObservedPath Draw(StockPoint point, Problem problem, string windowKey, int usualPeriods)
    {
        Clock clock = point.Clock;
        int most = Math.Max(2, MostSteps / clock.StepsPerPeriod);
        int periods = problem.Integer(windowKey, 2, most) ?? Math.Min(point.Site.Demand is Constant { CycleLength: > 1 } ? clock.Warmup + clock.Periods : usualPeriods, most);
        Sampler sampler = Sampler.OfDemand(point.Site.Demand!, clock);
        ulong[] key = [RandomStream.Key(RandomStream.Family(clock.Seed, point.Item, point.Site.Id, Customers.Purpose), Problem.FirstSearchReplication)];
        double[] steps = new double[periods * clock.StepsPerPeriod];
        for (int step = 1; step <= steps.Length; step++)
        {
            sampler.Draw(step, key, steps.AsSpan(step - 1, 1));
        }

        return new ObservedPath(steps, PeriodDemand.Of([.. steps.Chunk(clock.StepsPerPeriod).Select(period => period.Sum())]));
    }
}
