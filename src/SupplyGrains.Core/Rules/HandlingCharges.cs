using System.Numerics;
using System.Runtime.CompilerServices;

namespace SupplyGrains.Core;

/// <summary>Charges a site for the orders that it takes and the units that it puts away.</summary>
internal sealed class HandlingCharges(FacilitySpec spec)
{
    private readonly LaneRate orderRate = new(spec, "order taking cost", site => site.Handling!.OrderCost);
    private readonly LaneRate processingRate = new(spec, "processing cost", site => site.Handling!.ProcessingCost);
    private readonly LaneRate unitRate = new(spec, "handling cost", site => site.Handling!.UnitCost);
    private readonly CustomerOrders? customers = CustomerOrders.For(spec);
    private readonly double[] taken = spec.NewField();

    public static HandlingCharges? For(FacilitySpec spec) => spec.Site.Handling is null ? null : new HandlingCharges(spec);

    public void Charge(int step, Facility facility, Message[] ordersFromBelow)
    {
        Array.Clear(taken);
        if (facility.Demand.AnyPositive())
        {
            if (!facility.DemandIsObserved)
            {
                customers?.Count(step, taken);
            }

            KeepWhereAsked(facility.Demand);
        }

        foreach (Message order in ordersFromBelow)
        {
            if (!order.IsBlank)
            {
                CountOrders(order.Lines[0]);
            }
        }

        if (taken.AnyPositive())
        {
            facility.Ledger[Tally.OrderTakingCost].AddProduct(taken, orderRate.At(step));
            facility.Ledger[Tally.ProcessingCost].AddProduct(taken, processingRate.At(step));
        }

        if (facility.Received.AnyPositive())
        {
            facility.Ledger[Tally.HandlingCost].AddProduct(facility.Received, unitRate.At(step));
        }
    }

    // A step with demand has at least one order, and a step without has none.
    [MethodImpl(Lanes.Kernel)]
    private void KeepWhereAsked(double[] demand)
    {
        for (int i = 0; i < taken.Length; i += Lanes.Stride)
        {
            taken.At(i) = Lanes.Positive(demand.At(i)) & Lanes.Max(taken.At(i), Vector<double>.One);
        }
    }

    [MethodImpl(Lanes.Kernel)]
    private void CountOrders(double[] quantities)
    {
        for (int i = 0; i < taken.Length; i += Lanes.Stride)
        {
            taken.At(i) += Lanes.Positive(quantities.At(i)) & Vector<double>.One;
        }
    }
}
