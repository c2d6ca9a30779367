namespace SupplyGrains.Core;

/// <summary>The fields that no later phase reads. Sharing them leaves more of the cache to the state.</summary>
internal sealed record Scratch(double[] Demand, double[] Sold, double[] Position, double[] Received)
{
    public static Scratch For(FacilitySpec spec) => new(spec.NewField(), spec.NewField(), spec.NewField(), spec.NewField());
}

/// <summary>
/// The rules of one site, for many lanes at once. It knows no engine, clock or I/O: an engine hands it the messages that
/// a phase awaits, lets it act, and carries away what it sends.
/// </summary>
internal sealed partial class Facility
{
    private readonly Message[][] inbox;
    private readonly Change[] outages;
    private readonly int firstCountedStep;
    private readonly bool finalPhase;

    /// <param name="scratch">Where nobody looks at single steps, the facilities of one thread can share one.</param>
    public Facility(FacilitySpec spec, Scratch? scratch = null)
    {
        Spec = spec;
        (firstCountedStep, finalPhase, customersWait) = (spec.Clock.FirstCountedStep, spec.Site.FinalPhase, spec.Site.Shortage == Shortage.Backorder);
        Links links = spec.Links;
        OnHand = spec.NewField(segment => segment.OpeningStock);
        (OnOrder, Backorders, Ordered) = (spec.NewField(), spec.NewField(), spec.NewField());
        bool shares = spec.Site.Handling is null && spec.Segments.All(segment => segment.Site.Demand is null == spec.Site.Demand is null);
        (Demand, Sold, Position, Received) = (shares ? scratch : null) ?? Scratch.For(spec);
        Ledger = new Ledger(spec);
        Pipeline = new Pipeline(spec);
        LeadTimes = new LeadTimes(spec);
        Ordering = new Ordering(spec);
        reviewTimer = ReviewTimer.For(spec);
        OrderBook = links.Below.Count > 0 ? new OrderBook(spec) : null;
        outages = [.. spec.Site.Changes.Where(change => change.Outage)];

        (customers, periodService) = (HasCustomers(spec) ? new Customers(spec) : null, PeriodService.For(spec));
        rates = new Rates(spec);
        (orders, routing) = OrderMessages(spec);
        ShippedToIt = routing is null && links.Suppliers.Count == 0 ? Ordered : spec.NewField();
        InTransit = rates.Transit.IsFree ? null : spec.NewField();
        Fast = FastModes.For(this);
        handling = HandlingCharges.For(spec);
        observedDemand = spec.Site.Learning is null ? null : [];

        inbox = [.. Enum.GetValues<Phase>().Select(phase => new Message[phase switch
        {
            Phase.Order => links.Below.Count,
            Phase.Deliver => links.Suppliers.Count,
            _ => Fast?.InboxSize(phase) ?? 0,
        }])];
    }

    public FacilitySpec Spec { get; }

    public Ledger Ledger { get; }

    public double[] OnHand { get; }

    /// <summary>Ordered in any mode, and neither received nor cancelled.</summary>
    public double[] OnOrder { get; }

    /// <summary>What customers are waiting for.</summary>
    public double[] Backorders { get; }

    /// <summary>Regular shipments on their way.</summary>
    public Pipeline Pipeline { get; }

    public Ordering Ordering { get; }

    /// <summary>Null at a site with none below it.</summary>
    public OrderBook? OrderBook { get; }

    /// <summary>Null at a site that takes no part in emergency orders or transshipments.</summary>
    public FastModes? Fast { get; }

    /// <summary>How many messages must have been accepted before this phase can act.</summary>
    public int Awaits(Phase phase) => phase == Phase.Borrow ? Fast?.Lenders ?? 0 : inbox[(int)phase].Length;

    public void Accept(Message message)
    {
        foreach (double[] line in message.Lines)
        {
            // The loops over lanes do not check their bounds.
            ArgumentOutOfRangeException.ThrowIfNotEqual(line.Length, OnHand.Length);
        }

        inbox[(int)message.Phase][message.To.Slot] = message;
    }

    public void Act(Phase phase, int step, IOutbox outbox)
    {
        switch (phase)
        {
            case Phase.Serve:
                Open(step);
                Serve(step);
                Fast?.Request(step, outbox);
                break;
            case Phase.Order:
                Order(step, outbox);
                break;
            case Phase.Deliver:
                Deliver(step, outbox);
                Close(step);
                break;
            default:
                Fast?.Act(phase, step, inbox[(int)phase], outbox);
                break;
        }
    }

    public bool IsOutAt(int step)
    {
        foreach (Change outage in outages)
        {
            if (outage.Covers(Spec.Clock.PeriodOf(step)))
            {
                return true;
            }
        }

        return false;
    }

    private void Open(int step)
    {
        if (step == firstCountedStep)
        {
            Ledger.Clear();
        }

        if (finalPhase && step == Spec.Clock.FirstStep)
        {
            BuyOpeningStock(step);
        }
    }

    private void Close(int step)
    {
        handling?.Charge(step, this, inbox[(int)Phase.Order]);
        if (finalPhase && step == Spec.Clock.LastStep)
        {
            BuyLastBackorders(step);
        }
    }

    private sealed class Rates(FacilitySpec spec)
    {
        public LaneRate Holding { get; } = new(spec, "holding cost", site => site.HoldingCost, perPeriod: true);

        public LaneRate Shortage { get; } = new(
            spec, "shortage cost", site => site.Demand is null ? 0 : site.ShortageCost, perPeriod: spec.Site.Shortage == Core.Shortage.Backorder);

        public LaneRate Unfilled { get; } = new(
            spec, "shortage cost", site => site.Demand is null ? site.ShortageCost : 0, perPeriod: spec.Site.UnfilledOrders == UnfilledOrders.Backorder);

        public LaneRate Transit { get; } = new(spec, "transit cost", site => site.Supply.TransitHoldingCost, perPeriod: true);

        public LaneRate Order { get; } = new(spec, "order cost", site => site.Supply.OrderCost);

        public LaneRate Unit { get; } = new(spec, "unit cost", site => site.Supply.UnitCost);
    }
}
