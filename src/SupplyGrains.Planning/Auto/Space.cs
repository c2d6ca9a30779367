namespace SupplyGrains.Planning;

/// <summary>Levels for every site, and how they did on a sample.</summary>
/// <param name="SiteCosts">Each site's cost, with the stock that it used up charged as if it had been replaced.</param>
internal sealed record Point(double[][] Levels, Outcome Outcome, double[] SiteCosts, int Replications);

/// <summary>Sites with no site in common below them. One simulation can try a move at all of them, and judge each by its own branch.</summary>
internal sealed record Tier(int[] Sites, int MoveCount);

/// <summary>The levels that a search can choose under one shape of policy.</summary>
internal sealed class Space
{
    // Up to this many, the sites of one height are moved one by one and judged by the total.
    private const int MostMovedAlone = 3;

    private readonly Network network;

    public Space(Problem problem, Network network, Func<int, Site, SiteShape> shapeOf, int phases = 1)
    {
        (Problem, this.network, Tree) = (problem, network, new SupplyTree(network));
        DemandProfile[] demand = DemandProfile.Of(network, problem.Clock);
        Sites = new SiteSpace[demand.Length];
        int[] heights = new int[demand.Length];
        foreach (int index in Tree.Upward)
        {
            Sites[index] = new SiteSpace(
                network.Sites[index], shapeOf(index, network.Sites[index]), new Exposure(network, Tree, index, demand[index], Sites, problem.Clock), phases);
            heights[index] = Tree.Below(index).Select(lower => heights[lower] + 1).DefaultIfEmpty(0).Max();
        }

        int[][] byHeight = [.. Enumerable.Range(0, Sites.Length).Where(site => Sites[site].Moves.Count > 0).GroupBy(site => heights[site]).OrderBy(group => group.Key).Select(group => group.ToArray())];
        Tiers = [.. byHeight.SelectMany(sites => sites.Length > MostMovedAlone ? [sites] : sites.Select(site => new[] { site }))
            .Select(sites => new Tier(sites, sites.Max(site => Sites[site].Moves.Count)))];
        Genes = [.. Tiers.SelectMany(tier => Enumerable.Range(0, tier.Sites.Max(site => Sites[site].Axes.Count)).Select(axis => (tier, axis)))];
        HasTargets = network.Sites.Any(site => site.Service.HasTarget);
    }

    public Problem Problem { get; }

    public SupplyTree Tree { get; }

    public SiteSpace[] Sites { get; }

    public IReadOnlyList<Tier> Tiers { get; }

    /// <summary>The directions of the wide search: one axis of all the sites of a tier.</summary>
    public IReadOnlyList<(Tier Tier, int Axis)> Genes { get; }

    public bool HasTargets { get; }

    /// <summary>Whether decisions keep what the scenario says of type and position.</summary>
    public static bool Allows(Problem problem, Decision[] decisions) => problem.Network.Sites.Zip(decisions).All(site =>
        (site.First.Policy.Type ?? site.Second.Policy.Type) == site.Second.Policy.Type && (site.First.Policy.Position is null || site.First.Policy.IsEchelon == site.Second.Policy.IsEchelon));

    /// <summary>Whether allowed decisions are plain levels at the scenario's reviews, so that a search can start from them.</summary>
    public static bool CanHold(Problem problem, Decision[] decisions) => Allows(problem, decisions) && problem.Network.Sites.Zip(decisions).All(site =>
        site.Second.Policy is { Schedule: null, Rule: null } && site.Second.Policy.ReviewPeriod == site.First.Policy.ReviewPeriod);

    /// <summary>The space in which these decisions lie.</summary>
    /// <param name="steady">Whether to hold one level for all periods even if the decisions have a cycle.</param>
    public static Space Of(Problem problem, Decision[] decisions, bool steady = false)
    {
        Network network = problem.Network with
        {
            Sites = [.. problem.Network.Sites.Zip(decisions, (site, decision) => site with { InitialStock = decision.InitialStock, ChosenSupply = decision.ChosenSupply })],
        };
        var tree = new SupplyTree(network);
        SiteShape ShapeOf(int index, Site site)
        {
            Policy policy = decisions[index].Policy;
            PolicyType type = policy.Type ?? PolicyType.MinMax;
            bool batches = Shapes.Batches(network, tree, index, type) || (!steady && policy.OrderUpTo?.At(1) > policy.ReorderPoint?.At(1) + 1);
            return new SiteShape(type, policy.Position ?? Position.Installation, batches, policy.MaxOrder is not null && site.Policy.MaxOrder is null);
        }

        return new Space(problem, network, ShapeOf, steady ? 1 : decisions.Max(decision => (decision.Policy.ReorderPoint ?? decision.Policy.OrderUpTo)?.Length ?? 1));
    }

    public bool HasShapeOf(Space other) => Sites.Zip(other.Sites).All(pair =>
        pair.First.Shape == pair.Second.Shape && pair.First.Site.ChosenSupply == pair.Second.Site.ChosenSupply && pair.First.Site.InitialStock == pair.Second.Site.InitialStock);

    /// <summary>This space with a level for each period of the demand's cycle; null without a cycle of a workable length.</summary>
    public Space? ByPeriod()
    {
        const int LongestCycle = 53;
        int cycle = Cycle.CommonLength(network.Sites.Select(site => site.Demand?.CycleLength ?? 1));
        return cycle is > 1 and <= LongestCycle ? new Space(Problem, network, (index, _) => Sites[index].Shape, cycle) : null;
    }

    public Decision[] Decide(double[][] levels) => [.. Sites.Select((site, index) => site.Decide(levels[index]))];

    public double[][] Read(Decision[] decisions) => [.. Sites.Select((site, index) => site.Read(decisions[index]))];

    public async Task<Point[]> TryAsync(IReadOnlyList<double[][]> candidates, Sample sample)
    {
        // Candidates share most of their sites' levels, and so the decisions made from them.
        Dictionary<double[], Decision> decided = [];
        Decision DecisionOf(double[] levels, int site) => decided.GetValueOrDefault(levels) ?? (decided[levels] = Sites[site].Decide(levels));

        Outcome[] outcomes = candidates.Count == 0 ? [] : await Problem.TryAsync([.. candidates.Select(levels => levels.Select(DecisionOf).ToArray())], sample.Replications, sample.Skip);
        return [.. candidates.Zip(outcomes, (levels, outcome) =>
            new Point(levels, outcome, [.. Sites.Select((site, index) => site.LastingCost(levels[index], outcome.Sites[index]))], sample.Replications))];
    }

    /// <summary>New levels at some sites. Echelon levels above them follow, so that the stock of the sites above stays as it was.</summary>
    public double[][] WithBuffersKept(double[][] levels, IEnumerable<(int Site, double[] Levels)> changes)
    {
        double[][] changed = [.. levels];
        double[] rise = new double[levels.Length];
        foreach ((int site, double[] own) in changes)
        {
            changed[site] = own;
            double change = Sites[site].MeanPosition(own) - Sites[site].MeanPosition(levels[site]);
            for (int above = Tree.SupplierOf(site); above != SupplyTree.Outside; above = Tree.SupplierOf(above))
            {
                rise[above] += change;
            }
        }

        for (int site = 0; site < levels.Length; site++)
        {
            changed[site] = rise[site] != 0 && Sites[site].Shape.Position == Position.Echelon ? Sites[site].Shifted(changed[site], rise[site]) : changed[site];
        }

        return changed;
    }
}
