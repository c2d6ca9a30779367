using System.Collections.Concurrent;

namespace SupplyGrains.Studies;

/// <summary>
/// The cheapest min-max policy at any service level, over a grid of gaps, on random numbers that no search has seen.
/// Two facts keep it cheap. One run with a gap gives every order-up-to level, which only shifts the stock. And a run
/// with a mean demand of 100 gives every other mean, which only scales it.
/// </summary>
internal sealed class BruteForce(Lab lab, int periods)
{
    private const int Lanes = 64;
    private const double BaseMean = 100;
    private const int GapStep = 10;

    private readonly Clock clock = new() { Periods = periods / Lanes, Warmup = 200, Seed = 1998 };
    private readonly ConcurrentDictionary<(DemandShape, int, int), Lazy<Deficits>> runs = new();

    /// <summary>A policy's cost a period and its unmet share, on the brute force's own random numbers.</summary>
    public async Task<(double Cost, Estimate Unmet)> ScoreAsync(CrossingCase problem, Decision decision)
    {
        var run = new Run(clock, [problem.ToScenario().Networks[0].With([decision])], Lanes);
        Outcome outcome = (await lab.Engine.SimulateAsync(run, null, lab.Cancellation))[0];
        return (outcome.TotalCost.Mean / clock.Periods, outcome.Sites[0].FillRate with { Mean = 1 - outcome.Sites[0].FillRate.Mean });
    }

    /// <summary>The least cost a period with this unmet share, over gaps from 0 to twice the EOQ and a period's demand more.</summary>
    public double LeastCost(CrossingCase problem, double unmet)
    {
        StockPoint point = OneSite.Of(problem.ToScenario());
        double widest = (2 * Math.Sqrt(2 * point.OrderCost * problem.Mean / point.HoldingCost)) + problem.Mean;
        return Enumerable.Range(0, (int)(widest * BaseMean / problem.Mean / GapStep) + 1).AsParallel().Min(step => Cost(problem, point, step * GapStep, unmet));
    }

    /// <summary>The cost a period of one gap, with the reorder point that leaves this share unmet.</summary>
    public double CostAt(CrossingCase problem, double gap, double unmet) => Cost(problem, OneSite.Of(problem.ToScenario()), (int)Math.Round(gap * BaseMean / problem.Mean), unmet);

    private double Cost(CrossingCase problem, StockPoint point, int gap, double unmet)
    {
        Deficits run = runs.GetOrAdd((problem.Shape, problem.LeadTime, gap), _ => new(() => Watch(problem with { Mean = BaseMean }, gap))).Value;
        return (point.OrderCost * run.Orders) + (((point.HoldingCost * run.StockAt(unmet)) + (point.CostOfAUnit * run.Demand)) * problem.Mean / BaseMean);
    }

    // With an order-up-to level of 0, the backorders are the deficit below any other level.
    private Deficits Watch(CrossingCase problem, int gap)
    {
        const int Cells = 80 * (int)BaseMean;
        lab.Cancellation.ThrowIfCancellationRequested();
        LocalRun run = OneSite.Of(problem.ToScenario()).Open(clock, [.. Enumerable.Repeat(new MinMaxLevels(-gap, 0), Lanes)], firstReplication: 0);
        Facility site = run.Facilities[0];
        int[] before = new int[Cells], after = new int[Cells];
        for (int step = clock.FirstStep; step <= clock.LastStep; step++)
        {
            run.Open(step);
            if (step >= clock.FirstCountedStep)
            {
                Count(site.Backorders, site.Demand, before, after);
            }

            run.Close(step);
        }

        double count = (double)Lanes * clock.Periods;
        return new Deficits(before, after, count, site.Ledger[Tally.Orders].Sum() / count, site.Ledger[Tally.Demand].Sum() / count);
    }

    private static void Count(double[] deficits, double[] demand, int[] before, int[] after)
    {
        for (int lane = 0; lane < Lanes; lane++)
        {
            before[(int)(deficits[lane] - demand[lane] + 0.5)]++;
            after[(int)(deficits[lane] + 0.5)]++;
        }
    }

    /// <summary>How often each deficit stood before and after a period's demand. Orders and demand are means a period.</summary>
    private sealed record Deficits(int[] Before, int[] After, double Periods, double Orders, double Demand)
    {
        /// <summary>The mean stock under the order-up-to level that leaves this share unmet, raising the level from 0.</summary>
        public double StockAt(double unmet)
        {
            double missed = Enumerable.Range(0, After.Length).Sum(cell => (double)cell * (After[cell] - Before[cell])), allowed = unmet * Demand * Periods;
            double stock = 0, coveredAfter = 0, coveredBefore = 0;
            for (int level = 0; level < After.Length && missed > allowed; level++)
            {
                (coveredBefore, coveredAfter) = (coveredBefore + Before[level], coveredAfter + After[level]);
                double saved = coveredBefore - coveredAfter, share = Math.Min(1, (missed - allowed) / saved);
                (missed, stock) = (missed - saved, stock + (share * coveredAfter));
            }

            return stock / Periods;
        }
    }
}
