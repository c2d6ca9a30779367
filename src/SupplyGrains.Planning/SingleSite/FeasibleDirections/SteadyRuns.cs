namespace SupplyGrains.Planning;

/// <summary>A long-run figure, and how it changes with the reorder point (at a fixed gap) and with the gap (at a fixed reorder point).</summary>
internal sealed record Sloped(Estimate Value, Estimate ByReorderPoint, Estimate ByGap);

/// <param name="Cost">A period.</param>
/// <param name="Unmet">The share of demand not sold from stock: 1 less the fill rate.</param>
internal sealed record CostAndService(Sloped Cost, Sloped Unmet);

/// <summary>A long run of one site in its steady state, cut into lanes that each have their own warm-up.</summary>
internal sealed class SteadyRuns
{
    public const int LaneCount = 32;

    /// <param name="periods">Over all lanes; more where a lane would hold too few order cycles.</param>
    public SteadyRuns(StockPoint point, double gap, int periods)
    {
        Point = point;
        double cycle = Math.Min(point.ReviewPeriod + (gap / point.Demand.Mean), 2000);
        LongLeadTime = point.LeadTime.Mean + (3 * Math.Sqrt(point.LeadTime.Variance));
        Clock = point.Clock with { Warmup = (int)(20 + (2 * (cycle + LongLeadTime))), Periods = (int)Math.Max(periods / LaneCount, 10 * cycle), SkippedPeriods = 0 };
    }

    public StockPoint Point { get; }

    public Clock Clock { get; }

    /// <summary>Periods within which nearly every order arrives.</summary>
    public double LongLeadTime { get; }

    /// <summary>Samples with different numbers are independent, of each other and of what <see cref="Problem.TryAsync"/> draws first.</summary>
    public LocalRun Open(MinMaxLevels levels, int sample, Clock? clock = null) =>
        Point.Open(clock ?? Clock, [.. Enumerable.Repeat(levels, LaneCount)], (2 * Problem.FirstSearchReplication) + ((long)sample * LaneCount));

    /// <summary>Each lane's cost a period and unmet share.</summary>
    public (double[] Cost, double[] Unmet) Measure(MinMaxLevels levels, int sample)
    {
        LocalRun run = Open(levels, sample);
        for (int step = Clock.FirstStep, last = Clock.LastStep; step <= last; step++)
        {
            run.Open(step);
            run.Close(step);
        }

        return Read(run.Facilities[0].Ledger);
    }

    public (double[] Cost, double[] Unmet) Read(Ledger ledger)
    {
        double demand = Math.Max(ByLane(lane => ledger.Read(Tally.Demand, lane)).Average(), Lanes.Tolerance);
        return (
            ByLane(lane => Ledger.Costs.Sum(cost => ledger.Read(cost, lane)) / Clock.Periods),
            ByLane(lane => (ledger.Read(Tally.Demand, lane) - ledger.Read(Tally.Sold, lane)) / demand));
    }

    /// <summary>Slopes by central differences on common random numbers. They need no density, so they serve any demand.</summary>
    public CostAndService Differences(MinMaxLevels levels, double width, int sample)
    {
        double narrower = Math.Min(width, levels.Gap);
        MinMaxLevels[] around = [levels, levels.Moved(width, width), levels.Moved(-width, -width), levels.Moved(0, width), levels.Moved(0, -narrower)];
        (double[] Cost, double[] Unmet)[] runs = [.. around.Select(moved => Measure(moved, sample))];
        Sloped SlopesOf(double[][] figures) => new(
            Estimate.Of(figures[0]),
            Estimate.Of(ByLane(lane => (figures[1][lane] - figures[2][lane]) / (2 * width))),
            Estimate.Of(ByLane(lane => (figures[3][lane] - figures[4][lane]) / (width + narrower))));

        return new CostAndService(SlopesOf([.. runs.Select(run => run.Cost)]), SlopesOf([.. runs.Select(run => run.Unmet)]));
    }

    public static double[] ByLane(Func<int, double> figure) => [.. Enumerable.Range(0, LaneCount).Select(figure)];
}
