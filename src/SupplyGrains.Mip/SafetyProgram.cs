using Google.OrTools.Sat;

namespace SupplyGrains.Mip;

/// <summary>A site with its first-phase levels. Quantities are whole numbers of some unit.</summary>
internal sealed record SafetySite(SiteLevels Levels, int LeadTime, double OrderCost, double HoldingCost)
{
    /// <summary>At a retailer: by scenario, then by period.</summary>
    public long[][] Demand { get; init; } = [];

    public double PeriodFillRate { get; init; }

    /// <summary>The periods, over all scenarios, that may miss <see cref="PeriodFillRate"/>.</summary>
    public long MostMisses { get; init; }

    /// <summary>The share of all demand that may be lost.</summary>
    public double MostLostShare { get; init; } = 1;
}

/// <summary>
/// The second integer program of Sakulsom 2018 (equations 26 to 48): the safety stocks that meet the service targets in
/// sampled demand scenarios at the least cost. A safety stock raises both levels and the opening stock.
/// </summary>
internal sealed class SafetyProgram
{
    /// <summary>The most periods, over all sites and scenarios, that are worth building a model for.</summary>
    public const int MostSitePeriods = 100_000;

    private readonly CpModel model = new();
    private readonly LinearExprBuilder cost = LinearExpr.NewBuilder();
    private readonly double scale;

    private SafetyProgram(SafetySite[] sites) => scale = GoalSolver.ScaleOf(sites.SelectMany(site => new[] { site.OrderCost, site.HoldingCost }));

    /// <param name="sites">The warehouse, then the retailers.</param>
    /// <param name="start">A safety stock for each, which is the answer if nothing better is found in time.</param>
    public static Solved<long[]> Solve(SafetySite[] sites, long[] start, SolveLimit limit, CancellationToken cancellation)
    {
        var program = new SafetyProgram(sites);
        var solver = new GoalSolver(program.model, "num_workers:1 linearization_level:0 search_branching:FIXED_SEARCH", limit, cancellation);
        IntVar[] safety = program.Build(sites, start);
        double gap = solver.Minimize(program.cost);
        return new(solver.HasSolution ? [.. safety.Select(solver.ValueOf)] : start, gap);
    }

    private IntVar[] Build(SafetySite[] sites, long[] start)
    {
        (SafetySite warehouse, SafetySite[] retailers) = (sites[0], sites[1..]);
        long[] peaks = [.. retailers.Select(site => site.Demand.Max(scenario => scenario.Max()))];
        long[] enough = [(long)retailers.Sum(site => site.Levels.OrderUpTo) + Enough(warehouse, peaks.Sum()), .. retailers.Zip(peaks, Enough)];
        IntVar[] safety = [.. enough.Select((most, i) => model.NewIntVar(0, Math.Max(most, start[i]), ""))];
        Array.ForEach([.. safety.Index()], entry => model.AddHint(entry.Item, start[entry.Index]));

        // The safety stocks decide everything else, so the search halves their ranges, the warehouse's last.
        model.AddDecisionStrategy(
            [.. safety[1..], safety[0]], DecisionStrategyProto.Types.VariableSelectionStrategy.ChooseFirst, DecisionStrategyProto.Types.DomainReductionStrategy.SelectLowerHalf);
        Path[][] paths = [.. retailers.Select((site, i) => AddRetailer(site, safety[i + 1]))];
        for (int scenario = 0; scenario < paths[0].Length; scenario++)
        {
            AddWarehouse(warehouse, safety[0], [.. paths.Select(retailer => retailer[scenario])]);
        }

        return safety;
    }

    // With this much a site is never short, and more only costs more.
    private static long Enough(SafetySite site, long peak) => (long)site.Levels.OrderUpTo + ((site.LeadTime + 1) * peak);

    private Path[] AddRetailer(SafetySite site, IntVar safety)
    {
        List<IntVar> losses = [];
        List<BoolVar> misses = [];
        List<Path> paths = [];
        foreach (long[] scenario in site.Demand)
        {
            var path = new Path(site, site.Levels.OpeningStock);
            foreach (long demand in scenario)
            {
                // Equations 27, 29 to 32, and 42.
                long tolerated = (long)Math.Floor((demand * (1 - site.PeriodFillRate)) + Lanes.Tolerance);
                LinearExpr shelf = safety + path.Arrived(site.LeadTime);
                IntVar lost = model.NewIntVar(0, site.MostMisses > 0 ? demand : tolerated, "");
                model.AddMaxEquality(lost, [demand - shelf, LinearExpr.Constant(0)]);
                if (site.MostMisses > 0)
                {
                    misses.Add(model.NewBoolVar(""));
                    model.Add(lost <= tolerated).OnlyEnforceIf(misses[^1].Not());
                    model.Add(lost > tolerated).OnlyEnforceIf(misses[^1]);
                }

                losses.Add(lost);
                Charge(site.HoldingCost, shelf - demand + lost);
                Review(path, demand - lost);
            }

            paths.Add(path);
        }

        model.Add(LinearExpr.Sum(misses) <= site.MostMisses);
        model.Add(LinearExpr.Sum(losses) <= (long)Math.Floor((site.MostLostShare * site.Demand.Sum(scenario => scenario.Sum())) + Lanes.Tolerance));
        return [.. paths];
    }

    // Equation 28. The retailers' safety stocks raise the echelon levels and their own positions alike, so they cancel.
    private void AddWarehouse(SafetySite site, IntVar safety, Path[] retailers)
    {
        var path = new Path(site, site.Levels.OpeningStock + retailers.Sum(retailer => retailer.Site.Levels.OpeningStock));
        LinearExpr stock = safety + (long)site.Levels.OpeningStock;
        for (int period = 0; period < retailers[0].Sales.Count; period++)
        {
            Charge(site.HoldingCost, stock);
            Review(path, LinearExpr.Sum(retailers.Select(retailer => retailer.Sales[period])));
            stock = safety + path.Arrived(site.LeadTime) - LinearExpr.Sum(retailers.Select(retailer => retailer.Positions[period + 1]));
            model.Add(stock >= 0);
        }
    }

    // Equations 33 to 41.
    private void Review(Path path, LinearExpr sold)
    {
        long orderUpTo = (long)path.Site.Levels.OrderUpTo, reorderPoint = Math.Min((long)path.Site.Levels.ReorderPoint, orderUpTo - 1);
        LinearExpr seen = path.Positions[^1] - sold;
        BoolVar orders = model.NewBoolVar("");
        IntVar position = model.NewIntVar(reorderPoint + 1, Math.Max(orderUpTo, path.Opening), "");
        model.Add(seen <= reorderPoint).OnlyEnforceIf(orders);
        model.Add(position == orderUpTo).OnlyEnforceIf(orders);
        model.Add(position == seen).OnlyEnforceIf(orders.Not());
        Charge(path.Site.OrderCost, orders);
        path.Sales.Add(sold);
        path.Positions.Add(position);
    }

    private void Charge(double rate, LinearExpr amount) => cost.AddTerm(amount, (long)Math.Round(rate * scale));

    /// <summary>One site in one scenario, so far. Positions leave out the safety stock, and start with the opening one (equations 43 to 46).</summary>
    private sealed class Path(SafetySite site, double opening)
    {
        public SafetySite Site => site;

        public long Opening => (long)opening;

        public List<LinearExpr> Positions { get; } = [LinearExpr.Constant((long)opening)];

        public List<LinearExpr> Sales { get; } = [];

        /// <summary>The position without what is still on its way: the position one lead time ago, less the sales since.</summary>
        public LinearExpr Arrived(int leadTime)
        {
            int ordered = Math.Max(0, Sales.Count - leadTime);
            return Positions[ordered] - LinearExpr.Sum(Sales.Skip(ordered));
        }
    }
}
