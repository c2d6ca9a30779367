namespace SupplyGrains.Mip;

/// <summary>Which of the reorder points that order in the same periods a policy takes.</summary>
internal enum Alternative
{
    Lower,
    Upper,

    /// <summary>Each retailer's levels lie as nearly as possible its EOQ apart.</summary>
    Eoq,
}

/// <summary>A warehouse and its retailers under mean demand, over a horizon whose end joins its start.</summary>
/// <param name="Warehouse">Its demand is that of all retailers' customers.</param>
internal sealed record CycleNetwork(CycleSite Warehouse, CycleSite[] Retailers, int CycleLength)
{
    public int Horizon => Warehouse.Horizon;
}

/// <summary>One site. Quantities are whole numbers of some unit, and periods count from 0 and wrap round.</summary>
internal sealed class CycleSite
{
    private readonly double[] demandBefore;

    public CycleSite(double[] demand, int leadTime, double orderCost, double holdingCost)
    {
        (Horizon, LeadTime, OrderCost, HoldingCost) = (demand.Length, leadTime, orderCost, holdingCost);
        demandBefore = new double[demand.Length + 1];
        for (int period = 0; period < demand.Length; period++)
        {
            demandBefore[period + 1] = demandBefore[period] + demand[period];
        }
    }

    public int Horizon { get; }

    public int LeadTime { get; }

    public double OrderCost { get; }

    public double HoldingCost { get; }

    public double TotalDemand => demandBefore[^1];

    public double EconomicQuantity => OrderCost > 0 ? Math.Round(Math.Sqrt(2 * OrderCost * TotalDemand / Horizon / HoldingCost)) : 0;

    public CycleSite WithLeadTime(int leadTime) => new([.. Enumerable.Range(-1, Horizon).Select(period => DemandAfter(period, 1))], leadTime, OrderCost, HoldingCost);

    public int Wrap(int period) => ((period % Horizon) + Horizon) % Horizon;

    /// <summary>The demand of the <paramref name="count"/> periods that follow <paramref name="period"/>.</summary>
    public double DemandAfter(int period, int count)
    {
        int first = Wrap(period + 1), end = first + count;
        return (end / Horizon * TotalDemand) + demandBefore[end % Horizon] - demandBefore[first];
    }
}
