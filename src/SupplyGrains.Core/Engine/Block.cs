namespace SupplyGrains.Core;

/// <summary>Successive replications of the run's network number <paramref name="Network"/>.</summary>
internal sealed record LaneRange(int Network, Opening Opening, long FirstReplication, int FirstLane, int Count);

/// <summary>Lanes that are stepped together, and the facilities that hold them.</summary>
internal sealed class Block
{
    private Block(Clock clock, LaneRange[] ranges, FieldStore? store = null)
    {
        Clock = clock;
        Ranges = ranges;
        IReadOnlyList<Site> sites = ranges[0].Opening.Network.Sites;
        int[][] suppliers = [.. sites.Select((_, site) => ranges
            .Select(range => range.Opening.Tree.SupplierOf(site)).Where(supplier => supplier != SupplyTree.Outside).Distinct().Order().ToArray())];
        Upward = SupplyTree.UpwardOrder(sites.Count, site => suppliers[site]);
        Links[] links = [.. sites.Select(_ => new Links())];
        LinkSuppliers(links, suppliers);
        LinkFastModes(links, sites, ranges[0].Opening.Tree);
        Facilities = [.. links.Select((own, site) => new FacilitySpec(site, clock, own, [.. ranges.Select(range => new Segment(
            range.Opening.Network.Sites[site],
            range.Opening.Network.Item,
            range.FirstReplication,
            range.FirstLane,
            range.Count,
            range.Opening.Stock[site],
            range.Opening.Tree.IsIdle(site),
            Array.IndexOf(suppliers[site], range.Opening.Tree.SupplierOf(site))))])
        { Store = store })];
    }

    public Clock Clock { get; }

    public IReadOnlyList<LaneRange> Ranges { get; }

    public IReadOnlyList<FacilitySpec> Facilities { get; }

    /// <summary>Every site, each before its suppliers.</summary>
    public int[] Upward { get; }

    public int LaneCount => Facilities[0].LaneCount;

    /// <summary>The whole run as one block: lanes go by network, then by replication.</summary>
    public static Block Of(Run run) => new(run.Clock, Split(run, checked((int)run.LaneCount)).Single());

    public static Block Of(Clock clock, LaneRange[] ranges, FieldStore? store = null) => new(clock, ranges, store);

    /// <summary>Cuts a run into the ranges of blocks with at most this many lanes, in the order of <see cref="Of(Run)"/>.</summary>
    public static IEnumerable<LaneRange[]> Split(Run run, int lanesPerBlock)
    {
        List<LaneRange> ranges = [];
        int lanes = 0;
        foreach ((int index, Network network) in run.Networks.Index())
        {
            var opening = new Opening(network, run.Clock);
            for (int done = 0; done < run.Replications;)
            {
                int count = Math.Min(run.Replications - done, lanesPerBlock - lanes);
                ranges.Add(new LaneRange(index, opening, run.FirstReplication + done, lanes, count));
                (done, lanes) = (done + count, lanes + count);
                if (lanes == lanesPerBlock)
                {
                    yield return [.. ranges];
                    (ranges, lanes) = ([], 0);
                }
            }
        }

        if (lanes > 0)
        {
            yield return [.. ranges];
        }
    }

    /// <summary><see cref="Upward"/> in parts that no regular order joins. Lanes with different suppliers make it one part.</summary>
    public IEnumerable<int[]> Trees()
    {
        int[] root = new int[Upward.Length];
        foreach (int site in Upward.Reverse())
        {
            root[site] = Facilities[site].Links.Suppliers is [var supplier, ..] ? root[supplier.Site] : site;
        }

        return Facilities.Any(facility => facility.Links.Suppliers.Count > 1) ? [Upward] : Upward.GroupBy(site => root[site]).Select(tree => tree.ToArray());
    }

    private static void LinkFastModes(Links[] links, IReadOnlyList<Site> sites, SupplyTree tree)
    {
        Dictionary<string, List<int>> pools = [];
        foreach ((int index, Site site) in sites.Index())
        {
            if (site.Emergency?.From is { } from)
            {
                List<int> clients = links[tree.IndexOf(from)].EmergencyClients;
                links[index].EmergencySource = new Link(tree.IndexOf(from), clients.Count);
                clients.Add(index);
            }

            if (site.Transshipment is { Pool: var name })
            {
                List<int> pool = pools.GetValueOrDefault(name) ?? (pools[name] = []);
                pool.Add(index);
                links[index].Pool = pool;
            }
        }
    }

    private void LinkSuppliers(Links[] links, int[][] suppliers)
    {
        for (int site = 0; site < links.Length; site++)
        {
            foreach ((int slot, int supplier) in suppliers[site].Index())
            {
                links[site].Suppliers.Add(new Link(supplier, links[supplier].Below.Count));
                links[supplier].Below.Add(new Link(site, slot));
            }
        }

        foreach (int site in Upward.Reverse())
        {
            links[site].NeedsEchelon = suppliers[site].Any(supplier => links[supplier].NeedsEchelon)
                || Ranges.Any(range => range.Opening.Network.Sites[site].Policy.IsEchelon);
        }
    }
}
