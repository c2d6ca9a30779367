namespace SupplyGrains.Mip;

/// <summary>
/// The periods in which a min-max policy orders under mean demand. They depend on the spread between its two levels and on
/// the opening stock alone, so the least order-up-to level that loses no demand, and the cost, follow from them.
/// </summary>
internal sealed class OrderPattern
{
    /// <param name="periods">Ascending, and within the horizon.</param>
    public OrderPattern(CycleSite site, int[] periods)
    {
        (Site, Periods, Drawn, WidestSpread) = (site, periods, new double[site.Horizon], double.PositiveInfinity);
        foreach ((int start, int length) in Intervals)
        {
            for (int since = 0; since < length; since++)
            {
                Drawn[site.Wrap(start + since)] = site.DemandAfter(start, since);
            }

            WidestSpread = Math.Min(WidestSpread, site.DemandAfter(start, length));
            OrderUpTo = Math.Max(OrderUpTo, site.DemandAfter(start, length + site.LeadTime));
        }

        Positions = Array.ConvertAll(Drawn, drawn => OrderUpTo - drawn);
        Cost = (site.OrderCost * periods.Length) + (site.HoldingCost * (Positions.Sum() - ((site.LeadTime + 1) * site.TotalDemand)));
    }

    public CycleSite Site { get; }

    public int[] Periods { get; }

    /// <summary>Each order's period, and the periods until the next.</summary>
    public IEnumerable<(int Start, int Length)> Intervals =>
        Periods.Select((start, i) => (start, (i + 1 < Periods.Length ? Periods[i + 1] : Periods[0] + Site.Horizon) - start));

    /// <summary>After each period's review, how far the position lies below the order-up-to level.</summary>
    public double[] Drawn { get; }

    /// <summary>The least level with which a site that sells to customers loses no demand (equation 50).</summary>
    public double OrderUpTo { get; }

    /// <summary>After each period's review, at that level.</summary>
    public double[] Positions { get; }

    /// <summary>Ordering and holding over the horizon, at that level.</summary>
    public double Cost { get; }

    /// <summary>Any wider, and an order would come later.</summary>
    public double WidestSpread { get; }

    /// <summary>Any narrower, and an order would come sooner.</summary>
    public double NarrowestSpread => Drawn.Max() is > 0 and double most ? most + 1 : 0;

    /// <summary>For a warehouse: the part of its echelon order-up-to level that, after each period's deliveries, is sold or still on its way.</summary>
    public double[] Absent() => [.. Enumerable.Range(-Site.LeadTime, Site.Horizon).Select(ordered => Drawn[Site.Wrap(ordered)] + Site.DemandAfter(ordered, Site.LeadTime))];
}
