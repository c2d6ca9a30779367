namespace SupplyGrains.Core;

/// <summary>Who supplies whom, by site index, under the suppliers that a network has chosen.</summary>
internal sealed class SupplyTree
{
    /// <summary>The supplier of a site that buys from outside the network.</summary>
    public const int Outside = -1;

    private readonly Dictionary<string, int> indexOf;
    private readonly int[] supplierOf;
    private readonly List<int>?[] below;
    private readonly bool[] idle;

    public SupplyTree(Network network)
    {
        IReadOnlyList<Site> sites = network.Sites;
        indexOf = sites.Index().ToDictionary(entry => entry.Item.Id, entry => entry.Index);
        supplierOf = [.. sites.Select(site => IndexOf(site.Supply.From))];
        below = new List<int>?[sites.Count];
        foreach ((int site, int supplier) in supplierOf.Index().Where(link => link.Item != Outside))
        {
            (below[supplier] ??= []).Add(site);
        }

        Upward = UpwardOrder(sites.Count, site => supplierOf[site] == Outside ? [] : [supplierOf[site]]);
        idle = new bool[sites.Count];
        if (sites.Any(site => site.Supplies.Count > 1))
        {
            FindIdle(sites);
        }
    }

    /// <summary>Every site, each before its supplier.</summary>
    public int[] Upward { get; }

    /// <summary>Orders sites so that each comes before all its suppliers. Sites on or above a cycle are left out.</summary>
    public static int[] UpwardOrder(int count, Func<int, int[]> suppliersOf)
    {
        int[][] suppliers = [.. Enumerable.Range(0, count).Select(suppliersOf)];
        int[] waiting = new int[count];
        foreach (int supplier in suppliers.SelectMany(list => list))
        {
            waiting[supplier]++;
        }

        List<int> order = [.. Enumerable.Range(0, count).Where(site => waiting[site] == 0)];
        for (int done = 0; done < order.Count; done++)
        {
            order.AddRange(suppliers[order[done]].Where(supplier => --waiting[supplier] == 0));
        }

        return [.. order];
    }

    public int IndexOf(string? id) => id is null ? Outside : indexOf[id];

    public int SupplierOf(int site) => supplierOf[site];

    public IReadOnlyList<int> Below(int site) => (IReadOnlyList<int>?)below[site] ?? [];

    /// <summary>A candidate supplier that no one has chosen: it holds nothing, orders nothing and costs nothing.</summary>
    public bool IsIdle(int site) => idle[site];

    private void FindIdle(IReadOnlyList<Site> sites)
    {
        HashSet<string?> candidates = [.. sites.SelectMany(site => site.Supplies).Select(supply => supply.From)];
        HashSet<string?> emergencySources = [.. sites.Select(site => site.Emergency?.From)];
        foreach (int index in Upward)
        {
            Site site = sites[index];
            idle[index] = site.Demand is null && candidates.Contains(site.Id) && !emergencySources.Contains(site.Id) && Below(index).All(IsIdle);
        }
    }
}
