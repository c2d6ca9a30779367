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

            SellAndCharge(step);
            periodService?.Count(step, Demand, Sold, Ledger);
            Observe(step);
        }
        else
        {
            ChargeHolding(step);
        }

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
    private void SellAndCharge(int step)
    {
        Span<double> onHand = OnHand, demand = Demand, soldNow = Sold, backorders = Backorders, shortageRate = rates.Shortage.At(step);
        Span<double> totalDemand = Ledger[Tally.Demand], totalSold = Ledger[Tally.Sold], cost = Ledger[Tally.ShortageCost];
        (bool wait, int mask) = (customersWait, rates.Shortage.Mask);
        var holding = new Holding(Ledger, rates.Holding, step);
        for (int i = 0; i < onHand.Length; i += Lanes.Stride)
        {
            Vector<double> stock = onHand.At(i), asked = demand.At(i), sold = Lanes.Min(asked, stock), unserved = asked - sold;
            onHand.At(i) = stock -= sold;
            soldNow.At(i) = sold;
            totalDemand.At(i) += asked;
            totalSold.At(i) += sold;
            holding.Charge(i, stock);
            if (wait)
            {
                unserved = backorders.At(i) += unserved;
            }

            cost.At(i) += unserved * shortageRate.At(i & mask);
        }
    }

    [MethodImpl(Lanes.Kernel)]
    private void ChargeHolding(int step)
    {
        Span<double> onHand = OnHand;
        var holding = new Holding(Ledger, rates.Holding, step);
        for (int i = 0; i < onHand.Length; i += Lanes.Stride)
        {
            holding.Charge(i, onHand.At(i));
        }
    }

    [method: MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly ref struct Holding(Ledger ledger, LaneRate rate, int step)
    {
        private readonly Span<double> stock = ledger[Tally.Stock], cost = ledger[Tally.HoldingCost], rates = rate.At(step);
        private readonly int mask = rate.Mask;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Charge(int lane, Vector<double> onHand)
        {
            stock.At(lane) += onHand;
            cost.At(lane) += onHand * rates.At(lane & mask);
        }
    }
}
