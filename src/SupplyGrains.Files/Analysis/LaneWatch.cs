namespace SupplyGrains.Files;

/// <summary>Follows one replication of one site and item: the orders that it takes, and its own orders until they arrive.</summary>
internal sealed class LaneWatch(SiteAnalysis analysis, int replication, int lane)
{
    private Queue<Replenishment>? unshipped;
    private double ordersTaken;
    private double servedShares;
    private int outstanding;

    public int Lane => lane;

    public SiteAnalysis Analysis => analysis;

    /// <summary>How many more of its lead times to list one by one.</summary>
    public int ToList { get; set; }

    public void Take(double size, double served)
    {
        double share = analysis.Open[replication].Add(size, served);
        (ordersTaken, servedShares) = (ordersTaken + 1, servedShares + share);
        if (share < 1 && outstanding > 0)
        {
            analysis.UnitsShortInLeadTime += size - served;
        }
    }

    /// <param name="stockSoFar">Stock on hand, summed over the counted steps.</param>
    public void Order(int step, double quantity, double stockSoFar, bool counts)
    {
        outstanding++;
        (unshipped ??= new()).Enqueue(new Replenishment(this, step, quantity)
        {
            Counts = counts,
            Listed = counts && ToList-- > 0,
            OrdersBefore = ordersTaken,
            SharesBefore = servedShares,
            StockBefore = stockSoFar,
        });
    }

    /// <summary>Gives a shipment to the oldest orders, and files each that is now complete under the step of its arrival.</summary>
    public void Ship(double quantity, int dueStep, Replenishment?[] dueAt)
    {
        while (quantity > 0 && unshipped is { Count: > 0 })
        {
            Replenishment oldest = unshipped.Peek();
            double part = Math.Min(quantity, oldest.Unshipped);
            (quantity, oldest.Unshipped, oldest.DueStep) = (quantity - part, oldest.Unshipped - part, Math.Max(oldest.DueStep, dueStep));
            if (oldest.Unshipped <= Lanes.Tolerance)
            {
                unshipped.Dequeue();
                quantity = quantity > Lanes.Tolerance ? quantity : 0;
                if (oldest.DueStep < dueAt.Length)
                {
                    (oldest.AlsoDue, dueAt[oldest.DueStep]) = (dueAt[oldest.DueStep], oldest);
                }
            }
        }
    }

    public void Arrive(Replenishment order, double stockSoFar, double stepsPerPeriod)
    {
        outstanding--;
        if (!order.Counts)
        {
            return;
        }

        int steps = order.DueStep - order.Step;
        double service = (servedShares - order.SharesBefore) / (ordersTaken - order.OrdersBefore), stock = (stockSoFar - order.StockBefore) / steps;
        analysis.LeadTimeLengths.Add(steps / stepsPerPeriod);
        analysis.LeadTimeServiceLevels.Add(service);
        analysis.LeadTimeStocks.Add(stock);
        if (order.Listed)
        {
            analysis.LeadTimes.Add(new LeadTime(order.Step / stepsPerPeriod, order.Quantity, steps / stepsPerPeriod, service, stock));
        }
    }
}

/// <summary>A regular order on its way, with its lane's running sums as they stood when it was placed.</summary>
internal sealed record Replenishment(LaneWatch Watch, int Step, double Quantity)
{
    /// <summary>False for an order of the warm-up.</summary>
    public bool Counts { get; init; }

    public bool Listed { get; init; }

    public double OrdersBefore { get; init; }

    public double SharesBefore { get; init; }

    public double StockBefore { get; init; }

    public double Unshipped { get; set; } = Quantity;

    public int DueStep { get; set; }

    /// <summary>The next order that arrives in the same step.</summary>
    public Replenishment? AlsoDue { get; set; }
}
