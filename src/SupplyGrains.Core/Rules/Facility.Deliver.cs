using System.Numerics;
using System.Runtime.CompilerServices;

namespace SupplyGrains.Core;

// The last event of a step: receive what is due, fill customers' backorders, then ship.
internal sealed partial class Facility
{
    private readonly HandlingCharges? handling;
    private double[]? nothing;

    public LeadTimes LeadTimes { get; }

    /// <summary>Regular shipments that left for this site in the latest step.</summary>
    public double[] ShippedToIt { get; private set; }

    /// <summary>Received in the latest step, in any mode.</summary>
    public double[] Received { get; }

    /// <summary>The sum of the pipeline; kept only where it has a cost.</summary>
    public double[]? InTransit { get; }

    private void Deliver(int step, IOutbox outbox)
    {
        TakeShipments(inbox[(int)Phase.Deliver]);
        LeadTimes.Dispatch(step, ShippedToIt, Pipeline);
        double[] due = Pipeline.Due(step, 0);
        ReplaceDue(step, due);
        InTransit?.Add(ShippedToIt);
        InTransit?.Subtract(due);
        Fast?.Arrive(step, due);
        Receive(due);
        if (OrderBook is not null)
        {
            Ship(step, OrderBook, outbox);
        }
    }

    private void TakeShipments(Message[] shipments)
    {
        if (routing is not null)
        {
            Array.Clear(ShippedToIt);
            if (orderedLastStep)
            {
                ShippedToIt.AddProduct(Ordered, routing.Outside);
            }
        }

        foreach (Message shipment in shipments)
        {
            if (routing is null)
            {
                ShippedToIt = shipment.Lines[0];
            }
            else if (!shipment.IsBlank)
            {
                ShippedToIt.Add(shipment.Lines[0]);
            }

            if (shipment is { IsBlank: false, Lines: [_, var cancelled] })
            {
                OnOrder.Subtract(cancelled);
            }
        }
    }

    [MethodImpl(Lanes.Kernel)]
    private void Receive(Span<double> due)
    {
        Span<double> onHand = OnHand, onOrder = OnOrder, received = Received, backorders = Backorders;
        bool wait = customersWait;
        for (int i = 0; i < due.Length; i += Lanes.Stride)
        {
            Vector<double> arrived = due.At(i), stock = onHand.At(i) + arrived;
            due.At(i) = Vector<double>.Zero;
            received.At(i) = arrived;
            onOrder.At(i) -= arrived;
            if (wait)
            {
                Vector<double> filled = Lanes.Min(stock, backorders.At(i));
                backorders.At(i) -= filled;
                stock -= filled;
            }

            onHand.At(i) = stock;
        }
    }

    private void Ship(int step, OrderBook book, IOutbox outbox)
    {
        book.Ship(IsOutAt(step) ? nothing ??= Spec.NewField() : OnHand, inbox[(int)Phase.Order], Ledger);
        if (!rates.Unfilled.IsFree && !book.Shipments[0].IsBlank && Spec.Site.UnfilledOrders == UnfilledOrders.Cancel)
        {
            Ledger[Tally.ShortageCost].AddProduct(book.Cancelled, rates.Unfilled.At(step));
        }

        foreach (Message shipment in book.Shipments)
        {
            outbox.Send(shipment);
        }
    }
}
