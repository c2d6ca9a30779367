namespace SupplyGrains.Planning;

/// <summary>
/// The long-run cost of min-max levels, and Zheng and Federgruen's (1991) search for the best. In their notation, the
/// cost of a review is (K + Σ m(j) G(S − j)) / M(S − s). Levels here count cells from the least demand that an order must cover.
/// </summary>
internal sealed class RenewalCost
{
    private readonly StockPoint point;
    private readonly GridLaw betweenReviews;
    private readonly long origin;
    private readonly double holding;
    private readonly double shortage;

    // G: the holding and shortage cost that follows from each position after a review.
    private readonly double[] stockCosts;

    // m: how many reviews of an order cycle leave the position this far below the order-up-to level.
    private readonly List<double> visits = [];

    /// <param name="mostCells">Levels that could lie further apart than this many units get a coarser grid.</param>
    public RenewalCost(StockPoint point, int mostCells = 10_000)
    {
        this.point = point;
        PeriodDemand demand = point.Demand;
        double fine = demand.Whole ? Math.Ceiling(Math.Max(1, 4 * Math.Sqrt(demand.Variance) / mostCells)) : demand.Unit / point.Clock.StepsPerPeriod;
        GridLaw step = DemandGrid.OfStep(point.Site.Demand!, point.Clock.StepsPerPeriod, fine);
        double coarser = Math.Ceiling(Math.Max(point.Reach(demand) / fine, step.Chances.Length / 4.0) / mostCells);
        (Unit, step) = coarser > 1 ? (fine * coarser, step.Select(cell => cell / coarser)) : (fine, step);

        betweenReviews = step.Times(point.ReviewSteps);
        GridLaw exposed = GridLaw.Mix(step.SumsFrom(point.LeadSteps + 1).Take(point.ReviewSteps).Select(sum => (sum, 1.0)));
        (origin, holding, shortage) = (exposed.First, point.HoldingCost * point.ReviewPeriod * Unit, point.ShortageCost * point.ReviewPeriod * Unit);
        stockCosts = new double[exposed.Chances.Length];
        double cost = shortage * (exposed.Mean - origin), covered = 0;
        for (int cell = 0; cell < stockCosts.Length; cell++)
        {
            stockCosts[cell] = cost;
            covered += exposed.Chances[cell];
            cost += (holding * covered) - (shortage * (1 - covered));
        }
    }

    /// <summary>The step between two levels: 1, unless demand is continuous or very large.</summary>
    public double Unit { get; }

    public double PerPeriod(MinMaxLevels levels) => (Cost(CellOf(levels.ReorderPoint), CellOf(levels.OrderUpTo)) + (point.CostOfAUnit * Unit * betweenReviews.Mean)) / point.ReviewPeriod;

    public MinMaxLevels Best(CancellationToken cancellation = default)
    {
        int high = Array.IndexOf(stockCosts, stockCosts.Min()), low = high - 1;
        while (Cost(low, high) > StockCost(low))
        {
            low--;
        }

        double best = Cost(low, high);
        for (int higher = high + 1; StockCost(higher) <= best; higher++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (Cost(low, higher) < best)
            {
                high = higher;
                while (low + 1 < high && Cost(low, high) <= StockCost(low + 1))
                {
                    low++;
                }

                best = Cost(low, high);
            }
        }

        return new MinMaxLevels((origin + low) * Unit, (origin + high) * Unit);
    }

    private int CellOf(double level) => (int)(Math.Round(level / Unit) - origin);

    private double StockCost(int cell) =>
        cell < 0 ? stockCosts[0] - (shortage * cell)
        : cell < stockCosts.Length ? stockCosts[cell]
        : stockCosts[^1] + (holding * (cell - stockCosts.Length + 1));

    private double Cost(int reorderPoint, int orderUpTo)
    {
        while (visits.Count < orderUpTo - reorderPoint)
        {
            visits.Add(NextVisits());
        }

        double cost = point.OrderCost, reviews = 0;
        for (int below = 0; below < orderUpTo - reorderPoint; below++)
        {
            cost += visits[below] * StockCost(orderUpTo - below);
            reviews += visits[below];
        }

        return cost / reviews;
    }

    private double NextVisits()
    {
        (long first, double[] chances) = betweenReviews;
        double arrivals = visits.Count == 0 ? 1 : 0;
        for (long demand = Math.Max(1, first); demand <= visits.Count && demand < first + chances.Length; demand++)
        {
            arrivals += chances[demand - first] * visits[visits.Count - (int)demand];
        }

        // A demand that always rounds to nothing would divide by 0.
        return arrivals / (first == 0 ? Math.Max(1 - chances[0], 1e-15) : 1);
    }
}
