namespace SupplyGrains.Files;

/// <summary>Checks how a scenario's sites fit together.</summary>
internal static class NetworkCheck
{
    /// <summary>What can be checked before the history has named its sites.</summary>
    public static void Links(List<Site> sites, Problems problems, bool hasHistory)
    {
        Dictionary<string, int> indexOf = [];
        foreach ((int index, Site site) in sites.Index())
        {
            if (!indexOf.TryAdd(site.Id, index))
            {
                problems.Add(site.Place, $"site \"{site.Id}\" is listed twice, first on line {sites[indexOf[site.Id]].Place?.Line}. Rename or remove one.");
            }

            if (site.Id == SiteReader.EveryOtherSite && !hasHistory)
            {
                problems.Add(site.Place, "site \"*\" stands for the sites of a history, and there is none. Add \"history\", or list the sites by name.");
            }
        }

        bool Exists(string id) => id != SiteReader.EveryOtherSite && indexOf.ContainsKey(id);
        string Suggest(string id) => Names.Suggest(id, indexOf.Keys.Where(Exists));
        foreach (Site site in sites)
        {
            foreach (Supply supply in site.Supplies.Where(supply => supply.From is not null && !Exists(supply.From)))
            {
                problems.Add(supply.Place, $"site \"{site.Id}\" is supplied from \"{supply.From}\", which does not exist. {Suggest(supply.From!)}");
            }

            if (site.Emergency is { From: { } from } emergency && (from == site.Id || (!Exists(from) && from != site.Supply.From)))
            {
                problems.Add(emergency.Place, from == site.Id
                    ? $"site \"{site.Id}\" sends emergency orders to itself. Name another site, or \"{FastModeReader.Outside}\"."
                    : $"site \"{site.Id}\" sends emergency orders to \"{from}\", which does not exist. {Suggest(from)}");
            }
        }

        FindCycle(sites, site => [.. sites[site].Supplies.Select(supply => supply.From).OfType<string>().Where(Exists).Select(from => indexOf[from])], problems);
    }

    /// <summary>Retailers that have no customers and supply no one.</summary>
    public static IEnumerable<Site> ShopsWithoutDemand(List<Site> sites)
    {
        HashSet<string?> sources = [.. sites.SelectMany(site => site.Supplies.Select(supply => supply.From).Append(site.Emergency?.From))];
        return sites.Where(site => site is { Demand: null, Kind: SiteKind.Retailer } && !sources.Contains(site.Id));
    }

    /// <summary>What can be checked once every site and its demand are known.</summary>
    public static void Whole(List<Site> sites, Problems problems)
    {
        HashSet<Site> shops = [.. ShopsWithoutDemand(sites)];
        foreach (Site site in sites.Where(site => site.Demand is null))
        {
            if (shops.Contains(site))
            {
                problems.Add(site.Place, $"retailer \"{site.Id}\" has no demand, and no history has sales for it. Give it a demand, such as {{ type: poisson, mean: 10 }}, or check its spelling.");
            }
            else if (site.Changes.Any(change => change.Demand is not null || change.DemandFactor != 1) || site.Service.PeriodFillRate is not null || site.Learning is not null)
            {
                problems.Add(site.Place, $"site \"{site.Id}\" has no customers, so it can have no change in demand, period_fill_rate or learning. Move that to a site with demand.");
            }
        }
    }

    /// <summary>Every step of every lead time needs memory for the goods that are due in it.</summary>
    public static void Size(Scenario scenario, Place place) => InputLimits.Check(
        scenario.Networks.Max(network => network.Sites.Sum(site => site.Supplies.Max(supply => (long)Math.Min(scenario.Clock.StepsIn(supply.LeadTime.Mean(1)), LeadTimes.MostSteps)))),
        InputLimits.StepsInTransit,
        "steps in the lead times of all sites together",
        place,
        "Use longer periods, or fewer steps_per_period.");

    private static void FindCycle(List<Site> sites, Func<int, int[]> suppliersOf, Problems problems)
    {
        HashSet<int> stuck = [.. Enumerable.Range(0, sites.Count).Except(SupplyTree.UpwardOrder(sites.Count, suppliersOf))];
        if (stuck.Count == 0)
        {
            return;
        }

        // Every stuck site supplies another stuck site, so walking down must come round.
        ILookup<int, int> below = stuck.SelectMany(site => suppliersOf(site).Select(supplier => (supplier, site))).ToLookup(link => link.supplier, link => link.site);
        List<int> walk = [stuck.Min()];
        for (HashSet<int> seen = []; seen.Add(walk[^1]);)
        {
            walk.Add(below[walk[^1]].First());
        }

        Site[] cycle = [.. walk.Skip(walk.IndexOf(walk[^1])).Select(site => sites[site])];
        problems.Add(
            cycle[0].Supply.Place,
            $"supply runs in a cycle: {string.Join(" supplies ", cycle.Select(site => $"\"{site.Id}\""))}. Remove one \"from\", so that goods enter from outside.");
    }
}
