using System.Numerics;
using System.Runtime.CompilerServices;

namespace SupplyGrains.Core;

/// <summary>What a site owes the sites below it, and how it shares its stock among them.</summary>
internal sealed class OrderBook
{
    private readonly bool cancels;
    private readonly (double[] Share, double[] Whole, double[] OwedSoFar, double[] SharedSoFar, double[] Total)? rationing;

    public OrderBook(FacilitySpec spec)
    {
        cancels = spec.Site.UnfilledOrders == UnfilledOrders.Cancel;
        Owed = [.. spec.Links.Below.Select(_ => spec.NewField())];
        TotalOwed = spec.NewField();
        Cancelled = spec.NewField();
        Shipments = [.. spec.Links.Below.Select(link => new Message(Phase.Deliver, spec.Index, link, cancels ? [spec.NewField(), spec.NewField()] : [spec.NewField()]))];
        if (spec.Site.Allocation == Allocation.Proportional && Owed.Length > 1)
        {
            rationing = (spec.NewField(), spec.NewField(), spec.NewField(), spec.NewField(), spec.NewField());
        }
    }

    /// <summary>By site below, then by lane.</summary>
    public double[][] Owed { get; }

    public double[] TotalOwed { get; }

    /// <summary>The units cancelled in the latest step.</summary>
    public double[] Cancelled { get; }

    /// <summary>The latest step's answers. Line 0 is what was shipped, and line 1, if any, what was cancelled.</summary>
    public Message[] Shipments { get; }

    [MethodImpl(Lanes.Kernel)]
    public void Book(Message[] orders, Ledger ledger)
    {
        Span<double> requested = ledger[Tally.Requested], total = TotalOwed;
        for (int site = 0; site < orders.Length; site++)
        {
            if (orders[site].IsBlank)
            {
                continue;
            }

            Span<double> order = orders[site].Lines[0], owed = Owed[site];
            for (int i = 0; i < total.Length; i += Lanes.Stride)
            {
                Vector<double> quantity = order.At(i);
                owed.At(i) += quantity;
                total.At(i) += quantity;
                requested.At(i) += quantity;
            }
        }
    }

    /// <summary>Fills <see cref="Shipments"/> from the stock, which may be all or none of what the site has.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void Ship(Span<double> stock, Message[] orders, Ledger ledger)
    {
        if (!TotalOwed.AnyPositive())
        {
            ShipNothing();
            return;
        }

        bool rationed = rationing is not null && IsShort(stock);
        if (rationed)
        {
            Ration(stock);
        }

        Span<double> late = ledger[Tally.Late], total = TotalOwed;
        total.Clear();
        for (int site = 0; site < orders.Length; site++)
        {
            Span<double> order = orders[site].Lines[0], owed = Owed[site], shipped = Shipments[site].Lines[0], claim = rationed ? shipped : owed;
            Shipments[site].IsBlank = false;
            for (int i = 0; i < total.Length; i += Lanes.Stride)
            {
                Vector<double> quantity = Lanes.Min(claim.At(i), stock.At(i)), left = owed.At(i) - quantity;
                stock.At(i) -= quantity;
                shipped.At(i) = quantity;
                owed.At(i) = left;
                total.At(i) += left;
                late.At(i) += Lanes.Min(order.At(i), left);
            }
        }

        if (cancels)
        {
            Cancel();
        }
    }

    private void ShipNothing()
    {
        if (Shipments[0].IsBlank)
        {
            return;
        }

        Array.Clear(Cancelled);
        foreach (Message shipment in Shipments)
        {
            Array.ForEach(shipment.Lines, Array.Clear);
            shipment.IsBlank = true;
        }
    }

    [MethodImpl(Lanes.Kernel)]
    private bool IsShort(Span<double> stock)
    {
        for (int i = 0; i < stock.Length; i += Lanes.Stride)
        {
            if (Vector.LessThanAny(stock.At(i), TotalOwed.At(i)))
            {
                return true;
            }
        }

        return false;
    }

    // Writes each site's share into its shipment. Rounding the running sum keeps whole units whole and their total exact.
    [MethodImpl(Lanes.Kernel)]
    private void Ration(Span<double> stock)
    {
        var fields = rationing!.Value;
        Span<double> share = fields.Share, whole = fields.Whole, owedSoFar = fields.OwedSoFar, sharedSoFar = fields.SharedSoFar, total = fields.Total, totalOwed = TotalOwed;
        for (int i = 0; i < stock.Length; i += Lanes.Stride)
        {
            whole.At(i) = Vector.Equals<double>(stock.At(i), Vector.Floor(stock.At(i)));
            total.At(i) = owedSoFar.At(i) = sharedSoFar.At(i) = Vector<double>.Zero;
        }

        foreach (Span<double> owed in Owed)
        {
            for (int i = 0; i < stock.Length; i += Lanes.Stride)
            {
                whole.At(i) &= Vector.Equals<double>(owed.At(i), Vector.Floor(owed.At(i)));
                total.At(i) += owed.At(i);
            }
        }

        for (int i = 0; i < stock.Length; i += Lanes.Stride)
        {
            share.At(i) = Lanes.Positive(total.At(i)) & (stock.At(i) / total.At(i));
        }

        for (int site = 0; site < Owed.Length; site++)
        {
            Span<double> owed = Owed[site], claim = Shipments[site].Lines[0];
            for (int i = 0; i < stock.Length; i += Lanes.Stride)
            {
                Vector<double> exact = share.At(i) * (owedSoFar.At(i) += owed.At(i));
                Vector<double> shared = Vector.ConditionalSelect(whole.At(i), Vector.Floor(exact + new Vector<double>(0.5)), exact);
                claim.At(i) = Vector.ConditionalSelect(Lanes.Above(totalOwed.At(i), stock.At(i)), Lanes.Min(shared - sharedSoFar.At(i), owed.At(i)), owed.At(i));
                sharedSoFar.At(i) = shared;
            }
        }
    }

    private void Cancel()
    {
        TotalOwed.CopyTo(Cancelled, 0);
        Array.Clear(TotalOwed);
        for (int site = 0; site < Owed.Length; site++)
        {
            Owed[site].CopyTo(Shipments[site].Lines[1], 0);
            Array.Clear(Owed[site]);
        }
    }
}
