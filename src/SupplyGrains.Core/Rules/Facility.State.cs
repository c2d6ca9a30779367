namespace SupplyGrains.Core;

// Between two steps, a facility is its spec and these fields. Random numbers have no state.
internal sealed partial class Facility
{
    public LaneFields Save(int closedStep)
    {
        LaneFields state = LaneFields.Empty;
        foreach ((string name, double[]? field) in FixedFields())
        {
            state.Add(name, field, Spec.LaneCount);
        }

        foreach (Tally tally in Enum.GetValues<Tally>())
        {
            state.Add(Field.Total(tally), Ledger.Tallies[(int)tally], Spec.LaneCount);
        }

        foreach ((string prefix, Pipeline? pipeline) in Pipelines())
        {
            for (int ahead = 0; ahead < pipeline?.Horizon; ahead++)
            {
                if (pipeline.Peek(closedStep + 1, ahead) is { } due)
                {
                    state.Add(Field.Numbered(prefix, closedStep + 1 + ahead), due, Spec.LaneCount);
                }
            }
        }

        return state;
    }

    /// <summary>Gives a new facility a saved state. Every lane of a segment gets the same saved lane, which forks it into replications.</summary>
    /// <param name="savedLanes">For each segment; by default they are the saved lanes in order.</param>
    public void Restore(LaneFields state, int closedStep, IReadOnlyList<int>? savedLanes = null)
    {
        Array.Clear(OnHand);
        Dictionary<string, double[]?> known = FixedFields().ToDictionary();
        foreach ((string name, double[] saved) in state.All)
        {
            // A facility of some items lacks the fields that only other items use.
            double[]? field = known.GetValueOrDefault(name) ?? VariableField(name, closedStep);
            foreach ((int index, Segment segment) in Spec.Segments.Index())
            {
                if (saved[savedLanes?[index] ?? index] is not 0 and double value)
                {
                    segment.Of(field ?? Unplaced(name)).Fill(value);
                }
            }
        }
    }

    /// <summary>What happened in the step that has just closed.</summary>
    public LaneFields Report(int step)
    {
        LaneLevels levels = Ordering.LevelsAt(step);
        LaneFields report = LaneFields.Empty;
        foreach ((string name, double[]? field) in new[]
        {
            (Field.Demand, Demand), (Field.Sold, Sold), (Field.OnHand, OnHand), (Field.OnOrder, OnOrder), (Field.Received, Received), (Field.Ordered, Ordered),
            (Field.Position, Ordered.AnyPositive() ? Position : null), (Field.ReorderPoint, levels.ReorderPoint), (Field.OrderUpTo, levels.OrderUpTo),
            (Field.Emergency, Fast?.Emergency?.Placed), (Field.Transshipped, Fast?.Transshipment?.Placed), (Field.Unexpected, dock?.Unexpected),
        })
        {
            report.Add(name, field, Spec.LaneCount);
        }

        AddLevels(Field.Emergency, site => site.Emergency, Field.EmergencyReorderPoint, Field.EmergencyOrderUpTo);
        AddLevels(Field.Transshipped, site => site.Transshipment, Field.TransshipmentReorderPoint, Field.TransshipmentOrderUpTo);
        foreach (Transfer transfer in (Fast?.Transfers ?? []).Where(transfer => Spec.Links.Pool[transfer.Borrower] == Spec.Index))
        {
            report.Edit(Field.Lender, Spec.LaneCount)[transfer.Lane] = Spec.Links.Pool[transfer.Lender];
        }

        return report;

        void AddLevels(string placed, Func<Site, FastMode?> modeOf, string reorderPoint, string orderUpTo)
        {
            if (report.Find(placed) is not null)
            {
                int period = Spec.Clock.PeriodOf(step);
                report.Add(reorderPoint, Spec.NewField(segment => modeOf(segment.Site)?.Levels?.ReorderPoint.At(period) ?? 0), Spec.LaneCount);
                report.Add(orderUpTo, Spec.NewField(segment => modeOf(segment.Site)?.Levels?.OrderUpTo.At(period) ?? 0), Spec.LaneCount);
            }
        }
    }

    private IEnumerable<(string Name, double[]? Field)> FixedFields() =>
    [
        (Field.OnHand, OnHand), (Field.OnOrder, OnOrder), (Field.Backorders, Backorders), (Field.InTransit, InTransit),
        (Field.TotalOwed, OrderBook?.TotalOwed), (Field.FastOnOrder, Fast?.OnOrder), (Field.PeriodSurplus, periodService?.Surplus),
        (Field.NextReview, reviewTimer?.NextReview), (Field.Overdue, dock?.Overdue), (Field.OverdueSince, dock?.OverdueSince),
        .. (OrderBook?.Owed ?? []).Select((owed, below) => (Field.Numbered(Field.Owed, Spec.Links.Below[below].Site), (double[]?)owed)),
    ];

    // These are kept for all items as soon as one item, or one policy, needs them.
    private double[] Unplaced(string name) => name is Field.InTransit or Field.PeriodSurplus or Field.NextReview
        ? Spec.NewField()
        : throw new InvalidOperationException($"Site \"{Spec.Site.Id}\" has no place for the saved field \"{name}\".");

    private (string Prefix, Pipeline? Pipeline)[] Pipelines() => [(Field.Due, Pipeline), (Field.FastDue, Fast?.Pipeline)];

    private double[]? VariableField(string name, int closedStep)
    {
        foreach ((string prefix, Pipeline? pipeline) in Pipelines())
        {
            if (Field.NumberIn(name, prefix) is { } due)
            {
                return pipeline?.Due(closedStep + 1, due - closedStep - 1);
            }
        }

        return Enum.GetValues<Tally>().Where(tally => Field.Total(tally) == name).Select(tally => Ledger[tally]).FirstOrDefault();
    }
}
