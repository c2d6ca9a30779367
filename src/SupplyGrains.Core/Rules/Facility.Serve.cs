using System.Numerics;
using System.Runtime.CompilerServices;

namespace SupplyGrains.Core;

// The first two events of a step: serve, and charge.
internal sealed partial class Facility
{
    private readonly Customers? customers;
    private readonly PeriodService? periodService;
    private readonly Rates rates;
    private readonly bool customersWait;

    /// <summary>Asked for in the latest step.</summary>
    public double[] Demand { get; }

    /// <summary>Sold from stock in the latest step.</summary>
    public double[] Sold { get; }

    /// <summary>Set where the caller writes <see cref="Demand"/> before each step, from real sales.</summary>
    public bool DemandIsObserved { get; set; }

    private static bool HasCustomers(FacilitySpec spec) => spec.Segments.Any(segment => segment.Site.Demand is not null);

    private void Serve(int step)
    {
        if (customers is not null || DemandIsObserved)
        {
            if (!DemandIsObserved)
            {
                customers!.Draw(step, Demand);
            }

            Sell(rates.Shortage.At(step), rates.Shortage.Mask);
            periodService?.Count(step, Demand, Sold, Ledger);
            Observe(step);
        }

        ChargeHolding(rates.Holding.At(step), rates.Holding.Mask);
        if (InTransit is not null)
        {
            Ledger[Tally.TransitCost].AddProduct(InTransit, rates.Transit.At(step));
        }

        if (OrderBook is not null && !rates.Unfilled.IsFree && Spec.Site.UnfilledOrders == UnfilledOrders.Backorder)
        {
            Ledger[Tally.ShortageCost].AddProduct(OrderBook.TotalOwed, rates.Unfilled.At(step));
        }
    }

    [MethodImpl(Lanes.Kernel)]
    private void Sell(double[] shortageRate, int mask)
    {
        double[] onHand = OnHand, demand = Demand, soldNow = Sold, backorders = Backorders;
        double[] totalDemand = Ledger[Tally.Demand], totalSold = Ledger[Tally.Sold], cost = Ledger[Tally.ShortageCost];
        bool wait = customersWait;
        for (int i = 0; i < onHand.Length; i += Lanes.Stride)
        {
            Vector<double> stock = onHand.At(i), asked = demand.At(i), sold = Lanes.Min(asked, stock), unserved = asked - sold;
            onHand.At(i) = stock - sold;
            soldNow.At(i) = sold;
            totalDemand.At(i) += asked;
            totalSold.At(i) += sold;
            cost.At(i) += (wait ? backorders.At(i) += unserved : unserved) * shortageRate.At(i & mask);
        }
    }

    [MethodImpl(Lanes.Kernel)]
    private void ChargeHolding(double[] holdingRate, int mask)
    {
        double[] onHand = OnHand, stock = Ledger[Tally.Stock], cost = Ledger[Tally.HoldingCost];
        for (int i = 0; i < onHand.Length; i += Lanes.Stride)
        {
            stock.At(i) += onHand.At(i);
            cost.At(i) += onHand.At(i) * holdingRate.At(i & mask);
        }
    }
}
