namespace SupplyGrains.Planning;

/// <summary>The choices that are not levels: suppliers, installation or echelon positions, and caps on orders.</summary>
internal static class Shapes
{
    public static async Task<IEnumerable<Space>> ForAsync(Problem problem, Effort effort)
    {
        IReadOnlyList<Site> sites = problem.Network.Sites;
        double count = sites.Aggregate(1.0, (product, site) => product * site.Supplies.Count);
        IEnumerable<int[]> suppliers = count <= effort.SupplierChoices
            ? sites.Aggregate((IEnumerable<int[]>)[[]], (choices, site) => choices.SelectMany(choice => Enumerable.Range(0, site.Supplies.Count).Select(next => (int[])[.. choice, next])))
            : await PromisingSuppliersAsync(problem, effort);
        List<Space> spaces = [];
        foreach (int[] choice in suppliers)
        {
            Space[] variants = [Of(problem, choice, false, false), Of(problem, choice, true, false), Of(problem, choice, false, true)];
            spaces.AddRange(variants.Where((variant, i) => !variants.Take(i).Any(variant.HasShapeOf)));
        }

        return spaces;
    }

    public static bool Batches(Network network, SupplyTree tree, int site, PolicyType type) => type == PolicyType.FixedQuantity
        || (type == PolicyType.MinMax && (PaysToWait(network, tree, site) || network.Sites[site].Policy is { HasLevels: false } and ({ ReorderPoint: not null } or { OrderUpTo: not null })));

    private static Space Of(Problem problem, int[] suppliers, bool echelon, bool capped)
    {
        Network network = problem.Network with
        {
            Sites = [.. problem.Network.Sites.Select((site, i) => site.Supplies.Count > 1 ? site with { ChosenSupply = suppliers[i] } : site)],
        };
        var tree = new SupplyTree(network);
        return new Space(problem, network, (index, site) =>
        {
            PolicyType type = site.Policy.Type ?? (PaysToWait(network, tree, index) ? PolicyType.MinMax : PolicyType.BaseStock);

            // A cap pays where sales are lost over a long lead time. On a history it would bet on the level staying put.
            bool worthACap = site is { Policy: { Type: null, MaxOrder: null }, Shortage: Shortage.Lost, Demand.IsFitted: false }
                && type == PolicyType.BaseStock && problem.Items <= 20 && DemandProfile.MeanOf(site.Supply.LeadTime) > 0;
            Position position = site.Policy.Position ?? (echelon && tree.Below(index).Count > 0 ? Position.Echelon : Position.Installation);
            return new SiteShape(type, position, Batches(network, tree, index, type), capped && worthACap);
        });
    }

    // Without a fixed cost to spread, or a supplier's minimum to reach, there is no reason to hold an order back.
    private static bool PaysToWait(Network network, SupplyTree tree, int site) => network.Sites[site].Supply is { OrderCost.High: > 0 } or { MinOrder: > 0 }
        || (tree.SupplierOf(site) is not SupplyTree.Outside and int supplier && network.Sites[supplier].Handling is not null);

    // Too many to list: start with everyone at the same supplier, which pools stock, and move one site at a time.
    private static async Task<IEnumerable<int[]>> PromisingSuppliersAsync(Problem problem, Effort effort)
    {
        const int Kept = 8, Sweeps = 2;
        IReadOnlyList<Site> sites = problem.Network.Sites;
        var sample = new Sample(effort.Replications(0.1, Sweeps * 6.0 * sites.Sum(site => site.Supplies.Count), 1e4, 1), 0);
        Dictionary<string, (int[] Choice, double Score)> tried = [];
        Merit? merit = null;
        async Task TryAsync(IEnumerable<int[]> choices)
        {
            int[][] fresh = [.. choices.DistinctBy(Key).Where(choice => !tried.ContainsKey(Key(choice)))];
            Point[][] points = await Task.WhenAll(fresh.Select(choice => Of(problem, choice, false, false)).Select(space => space.TryAsync([.. Starts.Analytic(space).Take(3)], sample)));
            merit ??= Merit.For(problem, points.SelectMany(some => some), sample.Replications);
            foreach ((int[] choice, Point[] some) in fresh.Zip(points))
            {
                tried[Key(choice)] = (choice, some.Min(merit.Of));
            }
        }

        await TryAsync(sites.Where(site => site.Supplies.Count > 1).SelectMany(site => site.Supplies).Select(supply => supply.From).Distinct().Select(from =>
            sites.Select(site => Math.Max(0, site.Supplies.Select(supply => supply.From).ToList().IndexOf(from))).ToArray()));
        for (int sweep = 0; sweep < Sweeps; sweep++)
        {
            foreach (int site in Enumerable.Range(0, sites.Count).Where(site => sites[site].Supplies.Count > 1))
            {
                int[] best = tried.Values.MinBy(entry => entry.Score).Choice;
                await TryAsync(Enumerable.Range(0, sites[site].Supplies.Count).Select(supply => (int[])[.. best[..site], supply, .. best[(site + 1)..]]));
            }
        }

        return tried.Values.OrderBy(entry => entry.Score).Take(Kept).Select(entry => entry.Choice);
    }

    private static string Key(int[] choice) => string.Join(',', choice);
}
