namespace SupplyGrains.Planning;

/// <summary>What the two seasonal methods assume of a network.</summary>
internal static class SeasonalAssumptions
{
    private const int LongestCycle = 60;

    public static bool HoldFor(Network network) => FirstBroken(network) is null;

    public static void Require(Problem problem, string method)
    {
        if (FirstBroken(problem.Network) is var (site, assumption))
        {
            throw problem.Refuse(site, $"{method} assumes {assumption}. Use --method {MethodCatalog.Default}, which plans any network.");
        }
    }

    /// <summary>The periods after which the demand of all sites repeats.</summary>
    public static int CycleOf(IEnumerable<Site> sites) => Cycle.CommonLength(sites.Select(site => site.Demand?.CycleLength ?? 1));

    private static (Site Site, string Assumption)? FirstBroken(Network network)
    {
        const string Shape = "one warehouse without customers that buys from outside and supplies every other site";
        Site warehouse = network.Sites.FirstOrDefault(site => site.Supply.From is null) ?? network.Sites[0];
        if (network.Sites.Count == 1 || warehouse.Demand is not null)
        {
            return (warehouse, $"{Shape}, and this site {(warehouse.Demand is null ? "supplies none" : "has customers and buys from outside")}");
        }

        int cycle = 1;
        foreach (Site site in network.Sites)
        {
            cycle = Cycle.CommonLength(cycle, CycleOf([site]));
            string? broken = site.Supplies.Count > 1 ? "one supplier for each site, and this site has several candidates"
                : ReferenceEquals(site, warehouse) ? OfAnySite(site) ?? OfWarehouse(site)
                : site.Supply.From != warehouse.Id ? $"{Shape}, and this site is not supplied from \"{warehouse.Id}\""
                : cycle > LongestCycle ? $"that the demand of all retailers repeats within {LongestCycle} periods, and with this site's it does not"
                : OfRetailer(site) ?? OfAnySite(site);
            if (broken is not null)
            {
                return (site, broken);
            }
        }

        return null;
    }

    private static string? OfWarehouse(Site site) =>
        site.Policy.Position == Position.Installation ? "that the warehouse orders by its echelon position, and this one is set to installation" : null;

    private static string? OfRetailer(Site site) => site switch
    {
        { Demand: null } => "two echelons, with customers at every site below the warehouse, and this site has none",
        _ when Enumerable.Range(1, site.Demand.CycleLength).All(period => site.Demand.Mean(period) <= 0) => "demand at every retailer, and this site's is 0",
        { Shortage: Shortage.Backorder } => "that unserved demand is lost, and this site backorders it",
        { Service.HasTarget: false } => "a fill_rate or period_fill_rate target at every retailer, and this site has none",
        _ => null,
    };

    private static string? OfAnySite(Site site) => site switch
    {
        _ when site.Supply is not { LeadTime: Constant { Values.Values: [var periods] }, HandlingTime: null } || !double.IsInteger(periods) =>
            "a constant lead time of whole periods, and this site has another",
        { Policy.Type: not (null or PolicyType.MinMax) } => $"min-max policies, and this site's is {Names.Of(site.Policy.Type.Value)}",
        { Policy.ReviewPeriod: not 1 } => "a review at the end of every period, and this site has another review_period",
        { Supply.MinOrder: > 0 } or { Supply.PackSize: > 0 } or { Policy.MaxOrder: not null } => "orders of any size, and this site has a min_order, max_order or pack_size",
        { HoldingCost.Mean: 0, Supply.OrderCost.Mean: > 0 } => "a holding cost to weigh against the order cost, and this site has none",
        { Changes.Count: > 0 } or { Learning: not null } or { FinalPhase: true } => "that every cycle is like the last, and this site has changes, learning or a final phase",
        _ => null,
    };
}
