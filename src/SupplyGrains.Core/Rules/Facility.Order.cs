using System.Numerics;
using System.Runtime.CompilerServices;

namespace SupplyGrains.Core;

// The third event of a step: book the orders of the sites below, review, and order.
internal sealed partial class Facility
{
    // Line 0 of an order is its quantity, and line 1, where a site above needs it, the echelon position.
    private readonly Message[] orders;
    private readonly Routing? routing;
    private readonly ReviewTimer? reviewTimer;
    private (double[] Below, double[] Counts, double[] Own)? echelon;
    private bool orderedLastStep;

    /// <summary>The position that the latest review saw, before it ordered.</summary>
    public double[] Position { get; }

    /// <summary>The regular order of the latest step.</summary>
    public double[] Ordered { get; }

    /// <summary>On hand, plus on order, minus backorders, minus what the site owes the sites below.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void InstallationPosition(double[] into)
    {
        Span<double> position = into, onHand = OnHand, onOrder = OnOrder, backorders = Backorders;
        int mask = customersWait ? -1 : 0;
        for (int i = 0; i < into.Length; i += Lanes.Stride)
        {
            position.At(i) = onHand.At(i) + onOrder.At(i) - backorders.At(i & mask);
        }

        if (OrderBook is not null)
        {
            into.Subtract(OrderBook.TotalOwed);
        }
    }

    private (Message[] Orders, Routing? Routing) OrderMessages(FacilitySpec spec)
    {
        if (spec.Links.NeedsEchelon)
        {
            echelon = (spec.NewField(), spec.NewField(segment => segment.Site.Policy.IsEchelon ? 1 : 0), spec.NewField());
        }

        double[][] lines = echelon is { } fields ? [Ordered, fields.Own] : [Ordered];
        bool oneSource = spec.Segments.All(segment => segment.Supplier == spec.Segments[0].Supplier);
        Message[] messages = [.. spec.Links.Suppliers.Select(link => new Message(Phase.Order, spec.Index, link, oneSource ? lines : [.. lines.Select(_ => spec.NewField())]))];
        return (messages, oneSource ? null : new Routing(
            lines,
            [.. messages.Select((_, supplier) => spec.NewField(segment => segment.Supplier == supplier ? 1 : 0))],
            spec.NewField(segment => segment.Supplier == SupplyTree.Outside ? 1 : 0)));
    }

    private void Order(int step, IOutbox outbox)
    {
        Message[] fromBelow = inbox[(int)Phase.Order];
        OrderBook?.Book(fromBelow, Ledger);
        if (echelon is { } sums && fromBelow.Length > 0)
        {
            Array.Clear(sums.Below);
            foreach (Message order in fromBelow)
            {
                sums.Below.Add(order.Lines[1]);
            }
        }

        Review(step, hasSitesBelow: fromBelow.Length > 0);
        if (echelon is { } report && orders.Length > 0)
        {
            InstallationPosition(report.Own);
            report.Own.Add(report.Below);
        }

        bool blank = !orderedLastStep && echelon is null;
        if (routing is not null && !(blank && orders[0].IsBlank))
        {
            routing.Split(orders);
        }

        foreach (Message order in orders)
        {
            order.IsBlank = blank;
            outbox.Send(order);
        }
    }

    private void Review(int step, bool hasSitesBelow)
    {
        bool reviews = Ordering.ReviewsAt(step);
        if (reviews)
        {
            InstallationPosition(Position);
            if (hasSitesBelow && echelon is var (below, counts, _))
            {
                Position.AddProduct(below, counts);
            }

            Ordering.Review(step, Position, OnHand, Ordered);
            reviewTimer?.Apply(step, Position, Ordered);
            ChargeOrders(step, Ordered);
            OnOrder.Add(Ordered);
        }
        else if (orderedLastStep)
        {
            Array.Clear(Ordered);
        }

        orderedLastStep = reviews;
    }

    [MethodImpl(Lanes.Kernel)]
    private void ChargeOrders(int step, double[] quantities)
    {
        Span<double> rate = rates.Order.At(step), cost = Ledger[Tally.OrderCost], count = Ledger[Tally.Orders], units = Ledger[Tally.OrderedUnits];
        int mask = rates.Order.Mask;
        for (int i = 0; i < quantities.Length; i += Lanes.Stride)
        {
            Vector<double> quantity = quantities.At(i), placed = Lanes.Positive(quantity);
            cost.At(i) += placed & rate.At(i & mask);
            count.At(i) += placed & Vector<double>.One;
            units.At(i) += quantity;
        }

        if (!rates.Unit.IsFree)
        {
            Ledger[Tally.UnitCost].AddProduct(quantities, rates.Unit.At(step));
        }
    }

    /// <summary>For lanes that have chosen different suppliers: 1 in the lanes of each, and 0 in the others.</summary>
    private sealed record Routing(double[][] Lines, double[][] Chosen, double[] Outside)
    {
        public void Split(Message[] orders)
        {
            for (int supplier = 0; supplier < orders.Length; supplier++)
            {
                for (int line = 0; line < Lines.Length; line++)
                {
                    Array.Clear(orders[supplier].Lines[line]);
                    orders[supplier].Lines[line].AddProduct(Lines[line], Chosen[supplier]);
                }
            }
        }
    }
}
