using System.Numerics;
using System.Runtime.CompilerServices;

namespace SupplyGrains.Core;

/// <summary>
/// A site's part in emergency orders and transshipments (Sakulsom 2018, chapter 5), between charging and the regular
/// review. Each decision waits for all requests and takes them in file order, so timing cannot change the outcome.
/// </summary>
internal sealed class FastModes
{
    private readonly Facility facility;
    private readonly Message? request;
    private readonly Message[] answers;
    private readonly Message? offer;
    private readonly int placeInPool;

    private FastModes(Facility facility)
    {
        this.facility = facility;
        (FacilitySpec spec, Links links) = (facility.Spec, facility.Spec.Links);
        OnOrder = spec.NewField();
        Pipeline = new Pipeline(spec);
        answers = [.. links.EmergencyClients.Select(client => new Message(Phase.Offer, spec.Index, new Link(client, 0), [spec.NewField()]))];
        if (spec.Site.Emergency is not null)
        {
            Emergency = new FastChannel(facility, site => site.Emergency!, Tally.EmergencyCost, Tally.EmergencyOrders, Tally.EmergencyUnits);
            request = links.EmergencySource is { } source ? new Message(Phase.Grant, spec.Index, source, [Emergency.Wanted]) : null;
        }

        if (spec.Site.Transshipment is not null)
        {
            Transshipment = new FastChannel(facility, site => site.Transshipment!, Tally.TransshipmentCost, Tally.Transshipments, Tally.TransshippedUnits);
            placeInPool = links.Pool.Index().First(member => member.Item == spec.Index).Index;
            offer = new Message(Phase.Match, spec.Index, new Link(links.Pool[0], placeInPool), [Transshipment.Wanted, spec.NewField(), spec.NewField()]);
        }
    }

    public FastChannel? Emergency { get; }

    public FastChannel? Transshipment { get; }

    /// <summary>Goods on their way in either mode.</summary>
    public Pipeline Pipeline { get; }

    /// <summary>The sum of <see cref="Pipeline"/>.</summary>
    public double[] OnOrder { get; }

    /// <summary>All transshipments of the pool in the latest step.</summary>
    public Transfer[] Transfers { get; private set; } = [];

    /// <summary>How many peers lend to this site in the open step.</summary>
    public int Lenders { get; private set; }

    public static FastModes? For(Facility facility) =>
        facility.Spec is { Site: { Emergency: null, Transshipment: null }, Links.EmergencyClients.Count: 0 } ? null : new FastModes(facility);

    public int InboxSize(Phase phase) => phase switch
    {
        Phase.Grant => answers.Length,
        Phase.Offer when request is not null => 1,
        Phase.Match when offer is not null && placeInPool == 0 => facility.Spec.Links.Pool.Count,
        Phase.Lend when offer is not null => 1,
        Phase.Borrow => facility.Spec.Links.Pool.Count,
        _ => 0,
    };

    public void Request(int step, IOutbox outbox)
    {
        Emergency?.Review(step, OnOrder);
        if (request is not null)
        {
            outbox.Send(request);
        }
    }

    public void Act(Phase phase, int step, Message[] inbox, IOutbox outbox)
    {
        switch (phase)
        {
            case Phase.Grant:
                Grant(step, inbox, outbox);
                break;
            case Phase.Offer:
                TakeEmergency(step, inbox);
                Offer(step, outbox);
                break;
            case Phase.Match when inbox.Length > 0:
                Announce(Pool.Match(inbox), outbox);
                break;
            case Phase.Lend when inbox.Length > 0:
                Lend(inbox[0].Transfers!, outbox);
                break;
            case Phase.Borrow when Transshipment is not null:
                Borrow(step, Transshipment, inbox);
                break;
        }
    }

    /// <summary>Adds the fast deliveries of this step to the regular ones.</summary>
    public void Arrive(int step, double[] due)
    {
        double[] arrived = Pipeline.Due(step, 0);
        due.Add(arrived);
        OnOrder.Subtract(arrived);
        Array.Clear(arrived);
    }

    // All or nothing, from what is on hand.
    [MethodImpl(Lanes.Kernel)]
    private void Grant(int step, Message[] requests, IOutbox outbox)
    {
        double[] onHand = facility.OnHand;
        Vector<double> open = facility.IsOutAt(step) ? Vector<double>.Zero : Vector<double>.AllBitsSet;
        for (int client = 0; client < requests.Length; client++)
        {
            double[] wanted = requests[client].Lines[0], granted = answers[client].Lines[0];
            for (int i = 0; i < onHand.Length; i += Lanes.Stride)
            {
                granted.At(i) = Vector.AndNot(wanted.At(i) & open, Lanes.Above(wanted.At(i), onHand.At(i)));
                onHand.At(i) -= granted.At(i);
            }

            outbox.Send(answers[client]);
        }
    }

    private void TakeEmergency(int step, Message[] answer)
    {
        if (Emergency is not null)
        {
            (request is null ? Emergency.Wanted : answer[0].Lines[0]).CopyTo(Emergency.Placed, 0);
            Emergency.Book(step, Pipeline, OnOrder);
        }
    }

    [MethodImpl(Lanes.Kernel)]
    private void Offer(int step, IOutbox outbox)
    {
        if (Transshipment is null || offer is null)
        {
            return;
        }

        Transshipment.Review(step, OnOrder);
        double[] wanted = Transshipment.Wanted, lendable = offer.Lines[Pool.Stock];
        Vector<double> open = facility.IsOutAt(step) ? Vector<double>.Zero : Vector<double>.AllBitsSet;
        for (int i = 0; i < wanted.Length; i += Lanes.Stride)
        {
            wanted.At(i) = Emergency is null ? wanted.At(i) : Vector.AndNot(wanted.At(i), Lanes.Positive(Emergency.Placed.At(i)));
            lendable.At(i) = Vector.AndNot(facility.OnHand.At(i) & open, Lanes.Positive(wanted.At(i)));
        }

        facility.Ordering.LevelsAt(step).ReorderPoint.CopyTo(offer.Lines[Pool.ReorderPoint], 0);
        outbox.Send(offer);
    }

    private void Announce(Transfer[] transfers, IOutbox outbox)
    {
        foreach (int member in facility.Spec.Links.Pool)
        {
            outbox.Send(new Message(Phase.Lend, facility.Spec.Index, new Link(member, 0), [], transfers));
        }
    }

    private void Lend(Transfer[] transfers, IOutbox outbox)
    {
        (Transfers, Lenders) = (transfers, 0);
        if (transfers.Length == 0)
        {
            return;
        }

        Lenders = transfers.Where(transfer => transfer.Borrower == placeInPool).DistinctBy(transfer => transfer.Lender).Count();
        foreach (IGrouping<int, Transfer> loan in transfers.Where(transfer => transfer.Lender == placeInPool).GroupBy(transfer => transfer.Borrower))
        {
            foreach (Transfer transfer in loan)
            {
                facility.OnHand[transfer.Lane] -= transfer.Quantity;
                facility.Ledger[Tally.LentUnits][transfer.Lane] += transfer.Quantity;
            }

            outbox.Send(new Message(Phase.Borrow, facility.Spec.Index, new Link(facility.Spec.Links.Pool[loan.Key], placeInPool), [], [.. loan]));
        }
    }

    private void Borrow(int step, FastChannel transshipment, Message?[] loans)
    {
        Array.Clear(transshipment.Placed);
        if (Lenders == 0)
        {
            return;
        }

        foreach (Message? loan in loans)
        {
            foreach (Transfer transfer in loan?.Transfers ?? [])
            {
                transshipment.Placed[transfer.Lane] = transfer.Quantity;
            }
        }

        Array.Clear(loans);
        transshipment.Book(step, Pipeline, OnOrder);
    }
}
