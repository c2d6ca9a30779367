using MathNet.Numerics.Statistics;

namespace SupplyGrains.Planning;

/// <param name="Cost">Holding, shortage and order cost over the whole path.</param>
/// <param name="Unit">The step between the gaps that were tried. At 1, the answer is exact for whole units.</param>
internal sealed record HindsightBest(MinMaxLevels Levels, double Cost, double Unit);

/// <summary>
/// The min-max levels that would have cost least on a path. The gap alone fixes the orders, and the best order-up-to
/// level for it is then a quantile of the deficits. Gaps are tried in rising order, until a bound rules out all larger ones.
/// </summary>
internal sealed class HindsightSearch(StockPoint point)
{
    private readonly PathRehearsal rehearsal = new(point);
    private readonly double holding = point.HoldingCost / point.Clock.StepsPerPeriod;
    private readonly double shortage = point.ShortageCost / point.Clock.StepsPerPeriod;
    private readonly int leadSteps = point.LeadSteps;

    /// <param name="mostGaps">About how many gaps to try; where more are possible, they are spaced out.</param>
    public HindsightBest Best(ObservedPath path, int mostGaps, CancellationToken cancellation = default)
    {
        double[] asked = RunningSums(path.Steps), askedSums = RunningSums(asked.Skip(1));
        double span = Math.Min(asked[^1], 5 * (point.Reach(path.Demand) + path.Demand.Mean));
        double unit = path.Demand.Whole ? Math.Max(1, Math.Ceiling(span / mostGaps)) : span / Math.Min(mostGaps, 1000);
        int atOnce = path.Steps.Length > 100_000 ? Lanes.Padding : 32;
        var best = new HindsightBest(default, double.PositiveInfinity, unit);

        // The first gap above the whole path's demand never orders, and all larger ones are the same.
        for (long tried = 0; tried * unit <= asked[^1] && LeastCostFrom((tried + 1) * unit, asked, askedSums) < best.Cost; tried += atOnce)
        {
            cancellation.ThrowIfCancellationRequested();
            double[] gaps = [.. Enumerable.Range(1, atOnce).Select(i => (tried + i) * unit)];
            foreach ((double gap, (double cost, double[] deficits)) in gaps.Zip(rehearsal.Deficits(path.Steps, gaps)))
            {
                double orderUpTo = ArrayStatistics.OrderStatisticInplace(deficits, CriticalRank(deficits.Length)), total = cost;
                foreach (double deficit in deficits)
                {
                    total += Math.Max(holding * (orderUpTo - deficit), shortage * (deficit - orderUpTo));
                }

                best = total < best.Cost * (1 - 1e-12) ? new HindsightBest(new MinMaxLevels(orderUpTo - gap, orderUpTo), total, unit) : best;
            }
        }

        return best;
    }

    private static double[] RunningSums(IEnumerable<double> values)
    {
        double sum = 0;
        return [0, .. values.Select(value => sum += value)];
    }

    private int CriticalRank(int count) => Math.Clamp((int)Math.Ceiling(count * shortage / (holding + shortage)), 1, count);

    // Orders are at least a gap of demand apart. So cut the path into blocks that can hold one delivery at most, and
    // give each block the best time for it and the best stock before and after it, with no charge for the order.
    private double LeastCostFrom(double gap, double[] asked, double[] askedSums)
    {
        double AskedBefore(int step) => asked[Math.Max(0, step - leadSteps)];

        double WithoutDelivery(int after, int last)
        {
            if (last == after)
            {
                return 0;
            }

            int empty = after + CriticalRank(last - after);
            return (holding * ((asked[empty] * (empty - after)) - (askedSums[empty] - askedSums[after])))
                + (shortage * (askedSums[last] - askedSums[empty] - (asked[empty] * (last - empty))));
        }

        double bound = 0;
        for (int after = 0, last = 1; last < asked.Length; (after, last) = (last, last + 1))
        {
            while (last + 1 < asked.Length && AskedBefore(last) - AskedBefore(after + 1) < gap - (2 * Lanes.Tolerance))
            {
                last++;
            }

            double least = double.PositiveInfinity;
            for (int delivery = after; delivery < last; delivery++)
            {
                least = Math.Min(least, WithoutDelivery(after, delivery) + WithoutDelivery(delivery, last));
            }

            bound += least;
        }

        return bound;
    }
}
