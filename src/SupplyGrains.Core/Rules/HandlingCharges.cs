using System.Numerics;
using System.Runtime.CompilerServices;

namespace SupplyGrains.Core;

/// <summary>Charges a site for the orders that it takes and the units that it puts away.</summary>
internal sealed class HandlingCharges(FacilitySpec spec)
{
    private readonly LaneRate orderRate = new(spec, "order taking cost", site => site.Handling!.OrderCost);
    private readonly LaneRate processingRate = new(spec, "processing cost", site => site.Handling!.ProcessingCost);
    private readonly LaneRate unitRate = new(spec, "handling cost", site => site.Handling!.UnitCost);

    // The demand's own random numbers give the count behind a compound demand.
    private readonly LaneDraws arrivals = new(spec, Customers.Purpose, segment => (segment.Site.Demand as Compound)?.Count, Sampler.OfDemand);
    private readonly double[] taken = spec.NewField();

    public static HandlingCharges? For(FacilitySpec spec) => spec.Site.Handling is null ? null : new HandlingCharges(spec);

    public void Charge(int step, Facility facility, Message[] ordersFromBelow)
    {
        Array.Clear(taken);
        CountOrders(facility.Demand);
        arrivals.Draw(step, taken);
        foreach (Message order in ordersFromBelow)
        {
            CountOrders(order.Lines[0]);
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

    [MethodImpl(Lanes.Kernel)]
    private void CountOrders(double[] quantities)
    {
        for (int i = 0; i < taken.Length; i += Lanes.Stride)
        {
            taken.At(i) += Lanes.Positive(quantities.At(i)) & Vector<double>.One;
        }
    }
}
