namespace SupplyGrains.Core;

// A twin's facility is told what really happened: sales, receipts and stock counts.
internal sealed partial class Facility
{
    private Dock? dock;

    /// <summary>From now on, regular shipments arrive when a receipt says so, and not when they are due.</summary>
    public void ObserveReceipts() => dock ??= new Dock(Spec);

    /// <summary>Takes in the events of the step that comes next.</summary>
    public void TakeObserved(LaneFields observed)
    {
        if (DemandIsObserved)
        {
            Fill(Demand, observed.Find(Field.Demand));
        }

        if (dock is not null)
        {
            Fill(dock.Received, observed.Find(Field.Received));
            Fill(dock.WrittenOff, observed.Find(Field.WrittenOff));
        }

        double[] counted = observed.Find(Field.Counted) ?? [];
        for (int lane = 0; lane < counted.Length; lane++)
        {
            if (counted[lane] > 0)
            {
                double opening = observed[Field.Opening, lane];
                OnHand[lane] = Math.Max(0, opening);
                if (opening < 0 && dock is not null)
                {
                    // The count missed some of this step's own receipts: they came, and are gone.
                    dock.Received[lane] += opening;
                    dock.WrittenOff[lane] -= opening;
                }
            }
        }
    }

    private static void Fill(double[] field, double[]? values)
    {
        Array.Clear(field);
        values?.CopyTo(field, 0);
    }

    private void ReplaceDue(int step, double[] due)
    {
        if (dock is not null)
        {
            Unload(dock, step, due);
        }
    }

    private void Unload(Dock dock, int step, double[] due)
    {
        for (int lane = 0; lane < Spec.LaneCount; lane++)
        {
            double earlier = dock.Overdue[lane];
            dock.Overdue[lane] += due[lane];
            double unexpected = dock.Received[lane] - TakeOldest(dock, step, lane, dock.Received[lane]);
            double writtenOff = TakeOldest(dock, step, lane, dock.WrittenOff[lane]);
            bool caughtUp = dock.Received[lane] + writtenOff >= earlier - Lanes.Tolerance;
            dock.OverdueSince[lane] = dock.Overdue[lane] <= Lanes.Tolerance ? 0 : caughtUp ? step : dock.OverdueSince[lane];
            (due[lane], dock.Unexpected[lane]) = (dock.Received[lane], unexpected);

            // Receiving takes all of a receipt off the books, so what was never on them goes on first.
            OnOrder[lane] += unexpected - writtenOff;
            InTransit?[lane] += unexpected - writtenOff;
        }
    }

    // Overdue goods first, then those that are early. Returns how much of the quantity was on its way.
    private double TakeOldest(Dock dock, int step, int lane, double quantity)
    {
        double left = quantity;
        for (int ahead = 0; left > 0 && ahead < Pipeline.Horizon; ahead++)
        {
            if ((ahead == 0 ? dock.Overdue : Pipeline.Peek(step, ahead)) is { } goods)
            {
                double taken = Math.Min(left, goods[lane]);
                (goods[lane], left) = (goods[lane] - taken, left - taken);
            }
        }

        return quantity - left;
    }

    private sealed class Dock(FacilitySpec spec)
    {
        public double[] Overdue { get; } = spec.NewField();

        public double[] OverdueSince { get; } = spec.NewField();

        public double[] Received { get; } = spec.NewField();

        public double[] WrittenOff { get; } = spec.NewField();

        public double[] Unexpected { get; } = spec.NewField();
    }
}
