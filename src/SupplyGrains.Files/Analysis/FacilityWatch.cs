namespace SupplyGrains.Files;

/// <summary>Reads one facility after each step of a replay, and tells its lanes' watches what happened.</summary>
internal sealed class FacilityWatch
{
    private readonly Facility[] all;
    private readonly Facility facility;
    private readonly Clock clock;
    private readonly LaneWatch[] lanes;
    private readonly int replications;
    private readonly CustomerOrders? customers;
    private readonly bool[] supplierCancels;
    private readonly Replenishment?[] dueAt;

    /// <param name="lanes">By item, then by replication.</param>
    public FacilityWatch(Facility[] all, int site, LaneWatch[] lanes, int lastStep)
    {
        (this.all, this.lanes, facility) = (all, lanes, all[site]);
        FacilitySpec spec = facility.Spec;
        (clock, replications, dueAt) = (spec.Clock, spec.Segments[0].Count, new Replenishment?[lastStep + 1]);
        customers = CustomerOrders.For(spec);
        supplierCancels = new bool[spec.Segments.Length];
        for (int item = 0; item < supplierCancels.Length; item++)
        {
            int supplier = spec.Segments[item].Supplier;
            supplierCancels[item] = supplier != SupplyTree.Outside && all[spec.Links.Suppliers[supplier].Site].Spec.Site.UnfilledOrders == UnfilledOrders.Cancel;
        }
    }

    public void Read(int step)
    {
        bool counts = step >= clock.FirstCountedStep;
        if (counts && facility.Demand.AnyPositive())
        {
            ReadCustomers(step);
        }

        for (int slot = 0; counts && slot < facility.Spec.Links.Below.Count; slot++)
        {
            ReadSiteBelow(slot);
        }

        double[] stockSoFar = facility.Ledger[Tally.Stock];
        if (facility.Ordered.AnyPositive() || facility.ShippedToIt.AnyPositive())
        {
            ReadOwnOrders(step, stockSoFar, counts);
        }

        for (Replenishment? order = dueAt[step]; order is not null; order = order.AlsoDue)
        {
            order.Watch.Arrive(order, stockSoFar[order.Watch.Lane], clock.StepsPerPeriod);
        }

        dueAt[step] = null;
    }

    /// <summary>Closes a reporting period in each analysis that this facility feeds. The lanes of one analysis are adjacent.</summary>
    public void ClosePeriod(int from, int to, bool fullLength)
    {
        for (int first = 0, end = 0; first < lanes.Length; first = end)
        {
            while (end < lanes.Length && lanes[end].Analysis == lanes[first].Analysis)
            {
                end += replications;
            }

            double[] costs = new double[Ledger.CostCount];
            for (int cost = 0; cost < costs.Length; cost++)
            {
                double[]? tally = facility.Ledger.Tallies[cost];
                for (int lane = first; tally is not null && lane < end; lane++)
                {
                    costs[cost] += tally[lane] / replications;
                }
            }

            lanes[first].Analysis.ClosePeriod(from, to, costs, fullLength);
        }
    }

    private void ReadCustomers(int step)
    {
        double[] demand = facility.Demand, sold = facility.Sold;
        for (int lane = 0; lane < lanes.Length; lane++)
        {
            if (demand[lane] > 0 && (customers is null || !ReadOrderByOrder(customers, step, lane)))
            {
                lanes[lane].Take(demand[lane], sold[lane]);
            }
        }
    }

    // Customers are served in turn, so what the step sold went to the first of them.
    private bool ReadOrderByOrder(CustomerOrders source, int step, int lane)
    {
        Arrivals orders = source.At(step, lane / replications, lane);
        if (orders.Total is not (> 0 and var drawn))
        {
            return false;
        }

        // A demand factor, or rounding, stretches every order of the step alike.
        double stretch = facility.Demand[lane] / drawn, left = facility.Sold[lane];
        for (int order = 0; order < orders.Count; order++)
        {
            double size = orders[order] * stretch, served = Math.Min(size, left);
            lanes[lane].Take(size, served);
            left -= served;
        }

        return true;
    }

    private void ReadSiteBelow(int slot)
    {
        Link link = facility.Spec.Links.Below[slot];
        Facility lower = all[link.Site];
        double[] ordered = lower.Ordered;
        if (!ordered.AnyPositive())
        {
            return;
        }

        double[] unshipped = facility.OrderBook!.Shipments[slot].Lines is [_, var cancelled] ? cancelled : facility.OrderBook.Owed[slot];
        for (int lane = 0; lane < lanes.Length; lane++)
        {
            if (ordered[lane] > 0 && lower.Spec.Segments[lane / replications].Supplier == link.Slot)
            {
                lanes[lane].Take(ordered[lane], Math.Max(0, ordered[lane] - unshipped[lane]));
            }
        }
    }

    private void ReadOwnOrders(int step, double[] stockSoFar, bool counts)
    {
        double[] ordered = facility.Ordered, shipped = facility.ShippedToIt;
        for (int lane = 0; lane < lanes.Length; lane++)
        {
            if (ordered[lane] > 0 && (supplierCancels[lane / replications] ? shipped[lane] : ordered[lane]) is > 0 and var coming)
            {
                lanes[lane].Order(step, coming, stockSoFar[lane], counts);
            }

            if (shipped[lane] > 0)
            {
                lanes[lane].Ship(shipped[lane], step + facility.LeadTimes.StepsOf(lane), dueAt);
            }
        }
    }
}
