namespace SupplyGrains.Planning;

/// <summary>What one site must cover, in rough figures. They place the search's starts, scale its steps and bound its levels.</summary>
internal sealed class Exposure
{
    private readonly double lumpiness;

    /// <param name="known">Filled in for the sites below this one.</param>
    public Exposure(Network network, SupplyTree tree, int index, DemandProfile demand, SiteSpace[] known, Clock clock)
    {
        Site site = network.Sites[index];
        Exposure[] below = [.. tree.Below(index).Select(lower => known[lower].Exposure)];
        (Demand, Clock) = (demand, clock);
        IsActive = !tree.IsIdle(index) && (demand.Mean > 0 || site.Changes.Count > 0 || below.Any(lower => lower.IsActive) || IsEmergencySource(network, site));
        Review = (double)site.Policy.ReviewSteps(clock) / clock.StepsPerPeriod;

        // The supplier's charges for taking an order are a fixed cost of placing it.
        Handling? handling = tree.SupplierOf(index) == SupplyTree.Outside ? null : network.Sites[tree.SupplierOf(index)].Handling;
        double orderCost = site.Supply.OrderCost.Mean + (handling is null ? 0 : handling.OrderCost.Mean + handling.ProcessingCost.Mean);
        Batch = Math.Min(demand.EconomicQuantity(orderCost, site.HoldingCost.Mean, clock), demand.Mean * Math.Max(4.0 * clock.Periods, 1000));
        double order = Math.Max(Math.Max(Batch, demand.Mean * Review), Math.Max(site.Supply.MinOrder, site.Supply.PackSize));
        LeadTime = DemandProfile.MeanOf(site.Supply.LeadTime) + (site.Supply.HandlingTime is { } perUnit ? order * DemandProfile.MeanOf(perUnit) : 0);

        // Customers are served a step after a delivery; the sites below, in the same step.
        Periods = LeadTime + Review - (site.Demand is null ? 1.0 / clock.StepsPerPeriod : 0);
        Deviation = Math.Sqrt((Periods * demand.Variance) + (demand.Mean * demand.Mean * site.Supply.LeadTime.Variance(1) / 2) + below.Sum(lower => lower.lumpiness));
        lumpiness = order > demand.Mean * Review ? order * order / 6 : 0;
        Order = order;

        double unit = demand.Whole ? 1 : 1e-6;
        SafetyScale = Math.Max(Math.Max(Deviation, 0.3 * Math.Sqrt(demand.Variance)), Math.Max(0.1 * order, unit));
        BatchScale = Math.Max(0.5 * order, unit);
        Decimals = demand.Whole ? 0 : Math.Clamp(2 - (int)Math.Floor(Math.Log10(SafetyScale)), 0, 9);

        double upstream = 0;
        for (int above = tree.SupplierOf(index); above != SupplyTree.Outside; above = tree.SupplierOf(above))
        {
            upstream += DemandProfile.MeanOf(network.Sites[above].Supply.LeadTime) + network.Sites[above].Policy.ReviewPeriod;
        }

        double disrupted = network.Sites.Any(any => any.Changes.Count > 0) || IsEmergencySource(network, site) ? 100 : 1;
        Most = (disrupted * ((3 * demand.Mean * (Periods + upstream + 1)) + (25 * SafetyScale) + (5 * order))) + below.Sum(lower => lower.Most);
    }

    public DemandProfile Demand { get; }

    public Clock Clock { get; }

    /// <summary>False where nothing passes through the site, so that there is nothing to choose.</summary>
    public bool IsActive { get; }

    public double Review { get; }

    public double LeadTime { get; }

    /// <summary>The periods of demand that an order must cover.</summary>
    public double Periods { get; }

    /// <summary>Of the demand over <see cref="Periods"/>, with the lumpiness of the orders from below.</summary>
    public double Deviation { get; }

    /// <summary>The EOQ.</summary>
    public double Batch { get; }

    /// <summary>The size of a usual order.</summary>
    public double Order { get; }

    public double SafetyScale { get; }

    public double BatchScale { get; }

    /// <summary>Levels are rounded to this many decimals.</summary>
    public int Decimals { get; }

    /// <summary>No sensible level is higher. Without a bound, a hopeless target would be met from the free opening stock.</summary>
    public double Most { get; }

    private static bool IsEmergencySource(Network network, Site site) => site.Kind != SiteKind.Retailer && network.Sites.Any(other => other.Emergency?.From == site.Id && other.Supply.From != site.Id);
}
