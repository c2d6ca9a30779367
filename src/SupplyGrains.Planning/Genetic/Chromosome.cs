namespace SupplyGrains.Planning;

/// <summary>What the genes mean: a supplier for each site that has candidates, then each site's opening stock and levels.</summary>
internal sealed class Chromosome
{
    private readonly Network network;
    private readonly Bounds[] bounds;
    private readonly List<Gene> genes = [];
    private readonly int?[] supplierAt;
    private readonly int[] stockAt;

    public Chromosome(Network network, Bounds[] bounds)
    {
        (this.network, this.bounds) = (network, bounds);
        supplierAt = [.. network.Sites.Select(site => site.Supplies.Count > 1 ? Add(new Gene(0, site.Supplies.Count - 1, Whole: true)) : (int?)null)];
        stockAt = [.. network.Sites.Zip(bounds, (site, own) => site.Policy.Type switch
        {
            PolicyType.BaseStock => Add(own.InitialStock, own.OrderUpTo),
            PolicyType.FixedQuantity => Add(own.InitialStock, own.ReorderPoint, own.Quantity),
            _ => Add(own.InitialStock, own.ReorderPoint, own.OrderUpTo),
        })];
    }

    public IReadOnlyList<Gene> Genes => genes;

    /// <summary>A supplier that no one chooses is left without levels and without stock.</summary>
    public Decision[] Decode(double[] values)
    {
        Decision[] empty = [.. network.Sites.Select((site, i) => site.Decision with
        {
            Policy = site.Policy with { ReorderPoint = null, OrderUpTo = null, Quantity = null, Schedule = null, Rule = null },
            InitialStock = null,
            ChosenSupply = supplierAt[i] is { } at ? (int)values[at] : null,
        })];
        var tree = new SupplyTree(network.With(empty));
        return [.. empty.Select((decision, i) => tree.IsIdle(i) ? decision : Filled(decision, values.AsSpan(stockAt[i]), bounds[i]))];
    }

    /// <summary>The sites in use with a level in the top twentieth of its range, where a wider range may hold a cheaper policy.</summary>
    public IEnumerable<Site> PressedAgainstBounds(double[] values)
    {
        Decision[] decisions = Decode(values);
        bool Pressed(int at) => values[at] > genes[at].High - ((genes[at].High - genes[at].Low) / 20);
        return network.Sites.Where((site, i) =>
            decisions[i].Policy.HasLevels && (Pressed(stockAt[i] + 1) || (site.Policy.Type != PolicyType.BaseStock && Pressed(stockAt[i] + 2))));
    }

    private static Decision Filled(Decision decision, ReadOnlySpan<double> genes, Bounds bounds)
    {
        Policy policy = WithLevels(decision.Policy, genes[1..]);
        double highest = policy.OrderUpTo?.At(1) ?? (genes[1] + genes[2]);
        return decision with { Policy = policy, InitialStock = bounds.StockStaysWithinPolicy ? Math.Min(genes[0], Math.Max(0, highest)) : genes[0] };
    }

    private static Policy WithLevels(Policy policy, ReadOnlySpan<double> levels) => policy.Type switch
    {
        PolicyType.BaseStock => policy with { OrderUpTo = levels[0] },
        PolicyType.FixedQuantity => policy with { ReorderPoint = levels[0], Quantity = levels[1] },

        // A reorder point above the order-up-to level would order exactly as one at that level does.
        _ => policy with { Type = PolicyType.MinMax, ReorderPoint = Math.Min(levels[0], levels[1]), OrderUpTo = levels[1] },
    };

    private int Add(params Gene[] more)
    {
        genes.AddRange(more);
        return genes.Count - more.Length;
    }
}
