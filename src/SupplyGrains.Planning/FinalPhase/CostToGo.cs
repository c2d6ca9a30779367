using System.Runtime.CompilerServices;

namespace SupplyGrains.Planning;

/// <summary>
/// One backward pass of dynamic programming over the step and the position. The position after step k decides the charge of
/// step k + L + 1, so no other state is needed. The cost to go is K-convex (Scarf), so each step's best rule is min-max.
/// </summary>
internal sealed class CostToGo
{
    // Costs closer than this share are equal. The smaller order wins a tie, and no order wins over any.
    private const double Tie = 1e-11;

    private readonly SparePart part;
    private readonly PositionGrid grid;
    private readonly double holding;
    private readonly double waiting;
    private readonly double[] costs;
    private double[] padded = [];

    // Below the grid the cost is a line: this much for each further lot of backorders.
    private double slope;

    /// <param name="reorders">False where each order is taken to be the last, so that no cost counts on a later one.</param>
    /// <param name="coversAll">Whether the grid reaches above all demand that can occur.</param>
    public CostToGo(SparePart part, PositionGrid grid, LotChances[] demand, bool reorders, bool coversAll, CancellationToken cancellation)
    {
        (this.part, this.grid) = (part, grid);

        // Without reorders, the lost sales are the shortfall at the end.
        bool lost = !reorders && part.Site.Shortage == Shortage.Lost;
        holding = part.HoldingCost * grid.Lot / part.Clock.StepsPerPeriod;
        waiting = lost ? 0 : part.BackorderCost * grid.Lot / part.Clock.StepsPerPeriod;
        slope = (lost ? part.BackorderCost : part.UnitCost) * grid.Lot;
        costs = [.. Enumerable.Range(grid.Low, grid.Count).Select(position => position >= 0 ? 0 : (lost ? 0 : part.OrderCost) - (slope * position))];
        Levels = new (int, int)?[part.Steps + 1];

        using IEnumerator<LotChances> runs = StepDemand.RunsBackward(demand, part.LeadSteps + 1).GetEnumerator();
        for (int step = part.Steps - 1; step >= 0; step--)
        {
            cancellation.ThrowIfCancellationRequested();
            Expect(demand[step]);
            if (step <= part.LastUsefulStep && runs.MoveNext())
            {
                Charge(runs.Current);
            }

            if (part.ReviewsAt(step) && !Review(step, reorders) && !coversAll)
            {
                return;
            }
        }

        LotChances soFar = LotChances.Nothing;
        foreach (LotChances early in demand.Take(part.LeadSteps))
        {
            Charge(soFar = soFar.Plus(early));
        }

        (OpeningStock, Cost) = BestOpening();
        IsHighEnough = coversAll || part.OpeningStock is not null || CostOfOpening(grid.High * grid.Lot) > Cost + part.OrderCost;
    }

    /// <summary>By step, in lots; null where no position of the grid orders.</summary>
    public (int ReorderPoint, int OrderUpTo)?[] Levels { get; }

    public double OpeningStock { get; }

    /// <summary>The expected cost of the whole final phase.</summary>
    public double Cost { get; }

    /// <summary>False where a position above the grid might be better. Nothing else is then valid.</summary>
    public bool IsHighEnough { get; }

    private void Expect(LotChances demand)
    {
        int below = demand.Last;
        padded = padded.Length >= below + grid.Count ? padded : new double[below + grid.Count];
        for (int i = 0; i < below; i++)
        {
            padded[i] = costs[0] + (slope * (below - i));
        }

        costs.CopyTo(padded, below);
        Array.Clear(costs);
        for (int i = 0; i < demand.Weights.Length; i++)
        {
            LotChances.AddMultiple(costs, padded.AsSpan(below - demand.First - i, grid.Count), demand.Weights[i]);
        }
    }

    private void Charge(LotChances demand)
    {
        demand.AddCosts(costs, grid.Low, holding, waiting);
        slope += waiting;
    }

    /// <returns>Whether K-convexity shows that no position above the grid is better.</returns>
    [MethodImpl(Lanes.Kernel)]
    private bool Review(int step, bool reorders)
    {
        double price = part.ReorderUnitCost * grid.Lot, least = double.PositiveInfinity;
        for (int i = 0; i < costs.Length; i++)
        {
            least = double.MinNative(least, costs[i] + (price * i));
        }

        double tie = Tie * (1 + Math.Abs(least)), ordering = least + part.OrderCost;
        int best = 0;
        while (costs[best] + (price * best) > least + tie)
        {
            best++;
        }

        int trigger = best - 1;
        while (trigger >= 0 && costs[trigger] + (price * trigger) <= ordering + tie)
        {
            trigger--;
        }

        Levels[step] = trigger < 0 ? null : (grid.Low + trigger, grid.Low + best);
        for (int i = 0; reorders && i <= trigger; i++)
        {
            (costs[i], slope) = (ordering - (price * i), price);
        }

        return costs[^1] + (price * (costs.Length - 1)) > ordering;
    }

    private double CostOfOpening(double stock) => (stock > 0 ? part.OrderCost : 0) + (part.UnitCost * stock) + grid.At(costs, stock);

    private (double Stock, double Cost) BestOpening()
    {
        Supply supply = part.Site.Supply;
        double Orderable(double wanted) => wanted <= 0 ? 0
            : supply.PackSize > 0 ? supply.PackSize * Math.Ceiling((Math.Max(wanted, supply.MinOrder) - Lanes.Tolerance) / supply.PackSize)
            : Math.Max(wanted, supply.MinOrder);

        double[] stocks = part.OpeningStock is { } given ? [given]
            : [.. Enumerable.Range(0, grid.High + 1).Select(lots => Orderable(lots * grid.Lot)).Where(stock => stock <= grid.High * grid.Lot)];
        double least = stocks.Min(CostOfOpening);
        return (stocks.First(stock => CostOfOpening(stock) <= least + (Tie * (1 + least))), least);
    }
}
