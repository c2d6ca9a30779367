using SupplyGrains.Mip;

namespace SupplyGrains.Planning;

/// <summary>The policies worth trying at each site under mean demand, cheapest on their own first (Sakulsom 2018, section 4.4.1.1).</summary>
internal sealed record CandidatePolicies(OrderPattern[] Warehouse, OrderPattern[][] Retailers)
{
    // Only long cycles have more, and the dearest of those are never chosen.
    private const int MostKept = 512;

    public static CandidatePolicies Of(CycleNetwork network)
    {
        (int shortest, int longest) = SpanRange(network);

        // A span of whole cycles repeats only if it divides the horizon, so the range widens to the nearest that do.
        int cycles = network.Horizon / network.CycleLength;
        int[] divisors = [.. Enumerable.Range(1, cycles).Where(count => cycles % count == 0)];
        int from = Math.Max(1, divisors.LastOrDefault(count => count <= shortest) * network.CycleLength);
        int to = divisors.FirstOrDefault(count => count >= longest, cycles) * network.CycleLength;
        return new(Of(network.Warehouse, network.CycleLength, 1, to), [.. network.Retailers.Select(site => Of(site, network.CycleLength, from, to))]);
    }

    /// <summary>
    /// The whole cycles that one order may cover (equations 53 and 54): from the retailers' least EOQ, rounded down, to their
    /// greatest with the warehouse's order cost added, or the warehouse's own, rounded up.
    /// </summary>
    public static (int Shortest, int Longest) SpanRange(CycleNetwork network)
    {
        double Cycles(CycleSite site, double orderCost) =>
            orderCost <= 0 ? 0 : Math.Min(1e6, Math.Sqrt(2 * orderCost * site.Horizon / site.TotalDemand / site.HoldingCost) / network.CycleLength);

        CycleSite warehouse = network.Warehouse;
        return (
            (int)Math.Floor(network.Retailers.Min(site => Cycles(site, site.OrderCost))),
            (int)Math.Ceiling(Math.Max(Cycles(warehouse, warehouse.OrderCost), network.Retailers.Max(site => Cycles(site, site.OrderCost + warehouse.OrderCost)))));
    }

    // Figure 15: the spread is the demand of a span of periods at some shift (equation 51), and any period may place the first order.
    private static OrderPattern[] Of(CycleSite site, int cycle, int shortestSpan, int longestSpan)
    {
        IEnumerable<double> spreads = Enumerable.Range(shortestSpan, longestSpan - shortestSpan + 1)
            .SelectMany(span => Enumerable.Range(0, cycle).Select(shift => site.DemandAfter(shift, span)));
        return [.. spreads.Where(spread => spread > 0).Distinct()
            .SelectMany(spread => RepeatingOrders(site, cycle, spread))
            .DistinctBy(periods => string.Join(' ', periods))
            .Select(periods => new OrderPattern(site, periods))
            .OrderBy(pattern => pattern.Cost)
            .Take(MostKept)];
    }

    private static IEnumerable<int[]> RepeatingOrders(CycleSite site, int cycle, double spread)
    {
        int[] wait = [.. Enumerable.Range(0, cycle).Select(ordered => Enumerable.Range(1, site.Horizon).First(periods => site.DemandAfter(ordered, periods) >= spread))];
        for (int first = 0, longestWait = wait.Max(); first < longestWait; first++)
        {
            List<int> periods = [];
            int next = first;
            for (; next < site.Horizon; next += wait[next % cycle])
            {
                periods.Add(next);
            }

            if (next == first + site.Horizon)
            {
                yield return [.. periods];
            }
        }
    }
}
