using Google.OrTools.Sat;

namespace SupplyGrains.Mip;

/// <summary>
/// The first integer program of Sakulsom 2018 (equations 1 to 25): the cheapest min-max policies under mean demand. A binary
/// for each interval between two orders replaces the study's big-M rows. The solutions are the same, and the bound is tighter.
/// </summary>
internal static class CycleProgram
{
    /// <summary>The most binaries that are worth building a model for.</summary>
    public const int MostIntervals = 300_000;

    /// <param name="start">The answer if nothing better is found in time. Left out, every site orders in every period.</param>
    public static Solved<CyclePlan> Solve(CycleNetwork network, Alternative alternative, CyclePlan? start, SolveLimit limit, CancellationToken cancellation)
    {
        var model = new CpModel();
        var solver = new GoalSolver(model, "num_workers:1 linearization_level:2", limit, cancellation);

        // No level need exceed the demand of a whole horizon and a lead time, at both echelons together.
        long most = (long)network.Retailers.Append(network.Warehouse).Sum(site => site.TotalDemand * (2 + (site.LeadTime / site.Horizon)));
        var warehouse = new SiteVariables(model, network.Warehouse, most, start?.Warehouse);
        SiteVariables[] retailers = [.. network.Retailers.Select((site, i) => new SiteVariables(model, site, most, start?.Retailers[i]))];
        SiteVariables[] sites = [warehouse, .. retailers];
        LinearExpr[] stock = [WarehouseStock(model, warehouse, retailers), .. retailers.Select(RetailerStock)];
        double scale = GoalSolver.ScaleOf(sites.SelectMany(site => new[] { site.Site.OrderCost, site.Site.HoldingCost }));
        LinearExpr cost = LinearExpr.Sum(sites.Select((site, i) =>
            (site.Orders * (long)Math.Round(site.Site.OrderCost * scale)) + (stock[i] * (long)Math.Round(site.Site.HoldingCost * scale))));

        // Equations 22, 23 and 25 weigh one goal far above the other. Taking them in turn needs no weight.
        if (alternative == Alternative.Eoq)
        {
            solver.Minimize(LinearExpr.Sum(retailers.Select(site => DistanceFromEoq(model, site, most))));
        }

        double gap = solver.Minimize(cost);
        if (alternative != Alternative.Eoq && gap == 0)
        {
            solver.Minimize(LinearExpr.Sum(sites.Select(site => alternative == Alternative.Lower ? site.ReorderPoint : most - site.ReorderPoint)));
        }

        return new(new CyclePlan(warehouse.PatternIn(solver), [.. retailers.Select(site => site.PatternIn(solver))]), gap);
    }

    /// <summary>Loses no demand, and returns the stock summed over the horizon (equation 2).</summary>
    private static LinearExpr RetailerStock(SiteVariables retailer)
    {
        CycleSite site = retailer.Site;
        retailer.RequireCover((start, length) => site.DemandAfter(start, length + site.LeadTime));
        return (retailer.OrderUpTo * site.Horizon) - LinearExpr.Sum(retailer.Drawn) - (long)((site.LeadTime + 1) * site.TotalDemand);
    }

    /// <summary>Is never short, and returns the stock summed over the horizon (equation 3).</summary>
    private static LinearExpr WarehouseStock(CpModel model, SiteVariables warehouse, SiteVariables[] retailers)
    {
        CycleSite site = warehouse.Site;
        LinearExpr[] stock = [.. Enumerable.Range(0, site.Horizon).Select(period =>
            warehouse.OrderUpTo - warehouse.Drawn[site.Wrap(period - site.LeadTime)] - (long)site.DemandAfter(period - site.LeadTime, site.LeadTime)
            - LinearExpr.Sum(retailers.Select(retailer => retailer.OrderUpTo - retailer.Drawn[period])))];
        Array.ForEach(stock, left => model.Add(left >= 0));

        // Implied, but it tightens the bound: until the next order arrives, the retailers must still cover their own lead times.
        warehouse.RequireCover((start, length) => site.DemandAfter(start, length - 1 + site.LeadTime)
            + retailers.Sum(retailer => retailer.Site.DemandAfter(start + length - 1 + site.LeadTime, retailer.Site.LeadTime + 1)));
        return LinearExpr.Sum(stock);
    }

    // Equation 24, with the two deviations added.
    private static IntVar DistanceFromEoq(CpModel model, SiteVariables site, long most)
    {
        IntVar distance = model.NewIntVar(0, most, "");
        model.AddAbsEquality(distance, site.Spread - (long)Math.Min(site.Site.EconomicQuantity, most));
        return distance;
    }

    /// <summary>One site's min-max rule (equations 8 to 16). Its intervals form one ring, which gives the end conditions 20 and 21.</summary>
    private sealed class SiteVariables
    {
        private readonly CpModel model;
        private readonly (int Start, int Length, BoolVar Used)[] intervals;
        private readonly ILookup<int, (int Start, int Length, BoolVar Used)> starting;
        private readonly ILookup<int, (int Start, int Length, BoolVar Used)> ending;

        public SiteVariables(CpModel model, CycleSite site, long most, OrderPattern? start)
        {
            (this.model, Site) = (model, site);
            (OrderUpTo, Spread) = (model.NewIntVar(0, most, ""), model.NewIntVar(1, (long)site.TotalDemand, ""));

            // A position reaches the reorder point only in a period with demand.
            int[] selling = [.. Enumerable.Range(0, site.Horizon).Where(period => site.DemandAfter(period - 1, 1) > 0)];
            intervals = [.. selling.SelectMany(from => selling.Select(to => (from, site.Wrap(to - from - 1) + 1, model.NewBoolVar(""))))];
            (starting, ending) = (intervals.ToLookup(interval => interval.Start), intervals.ToLookup(interval => site.Wrap(interval.Start + interval.Length)));
            model.AddExactlyOne(intervals.Where(CoversPeriodZero).Select(interval => interval.Used));
            Array.ForEach(selling, period => model.Add(Total(starting[period], (_, _) => 1) == Total(ending[period], (_, _) => 1)));

            Drawn = [.. Enumerable.Range(0, site.Horizon).Select(_ => model.NewIntVar(0, (long)site.TotalDemand, ""))];
            model.Add(Drawn[0] == Total(intervals.Where(CoversPeriodZero), (from, _) => site.DemandAfter(from, site.Wrap(-from))));
            for (int period = 1; period < site.Horizon; period++)
            {
                model.Add(Drawn[period] == Drawn[period - 1] + (long)site.DemandAfter(period - 1, 1) - Total(ending[period], site.DemandAfter));
            }

            Array.ForEach(InForce(site.DemandAfter), quantity => model.Add(Spread <= quantity));
            Array.ForEach(InForce((from, length) => site.DemandAfter(from, length - 1)), drawn => model.Add(Spread > drawn));
            HashSet<(int, int)> hinted = [.. (start ?? new OrderPattern(site, selling)).Intervals];
            foreach ((int from, int length, BoolVar used) in intervals)
            {
                model.AddLinearConstraint(Spread, (long)site.DemandAfter(from, length - 1) + 1, (long)site.DemandAfter(from, length)).OnlyEnforceIf(used);
                model.AddHint(used, hinted.Contains((from, length)));
            }
        }

        public CycleSite Site { get; }

        public IntVar OrderUpTo { get; }

        public IntVar Spread { get; }

        public LinearExpr ReorderPoint => OrderUpTo - Spread;

        /// <inheritdoc cref="OrderPattern.Drawn"/>
        public IntVar[] Drawn { get; }

        public LinearExpr Orders => Total(intervals, (_, _) => 1);

        public void RequireCover(Func<int, int, double> need) => Array.ForEach(InForce(need), level => model.Add(OrderUpTo >= level));

        public OrderPattern PatternIn(GoalSolver solver) => new(Site, [.. intervals.Where(interval => solver.ValueOf(interval.Used) == 1).Select(interval => interval.Start)]);

        private static LinearExpr Total(IEnumerable<(int Start, int Length, BoolVar Used)> some, Func<int, int, double> value) =>
            LinearExpr.WeightedSum(some.Select(interval => interval.Used), some.Select(interval => (long)value(interval.Start, interval.Length)));

        private bool CoversPeriodZero((int Start, int Length, BoolVar Used) interval) => Site.Wrap(-interval.Start) < interval.Length;

        /// <summary>For each period, a value of the interval that it lies in.</summary>
        private IntVar[] InForce(Func<int, int, double> value)
        {
            long highest = (long)intervals.Max(interval => value(interval.Start, interval.Length));
            IntVar[] values = [.. Enumerable.Range(0, Site.Horizon).Select(_ => model.NewIntVar(0, highest, ""))];
            model.Add(values[0] == Total(intervals.Where(CoversPeriodZero), value));
            for (int period = 1; period < values.Length; period++)
            {
                model.Add(values[period] == values[period - 1] + Total(starting[period], value) - Total(ending[period], value));
            }

            return values;
        }
    }
}
