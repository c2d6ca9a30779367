namespace SupplyGrains.Core;

/// <summary>The sites of one item, in file order. Every item of a scenario has the same sites in the same order.</summary>
internal sealed record Network(string? Item, IReadOnlyList<Site> Sites)
{
    public Network With(IReadOnlyList<Decision> decisions) => this with { Sites = [.. Sites.Select((site, i) => site.With(decisions[i]))] };

    public Decision[] Decisions() => [.. Sites.Select(site => site.Decision)];

    /// <summary>The words that name a site of this item in a message.</summary>
    public string Describe(Site site) => Item is null ? $"site \"{site.Id}\"" : $"site \"{site.Id}\", item \"{Item}\"";

    /// <summary>What stands in the way of simulating this network as it is, or null.</summary>
    public BadInputException? WhyNotRunnable()
    {
        var tree = new SupplyTree(this);
        foreach ((int index, Site site) in Sites.Index().Where(entry => !tree.IsIdle(entry.Index)))
        {
            string? missing =
                !site.Policy.HasLevels && site.Learning is null ? "has no policy with levels. Give it a policy, such as { type: min-max, reorder_point: 10, order_up_to: 30 }"
                : site.Supplies.Count > 1 && site.ChosenSupply is null ? "has several candidate suppliers. Mark one with \"chosen: true\""
                : LacksLevels(site, site.Emergency) ? $"has emergency orders without levels. {FastRemedy(site)}"
                : LacksLevels(site, site.Transshipment) ? $"has transshipments without levels. {FastRemedy(site)}"
                : null;
            if (missing is not null)
            {
                return new BadInputException(site.Place, $"{Describe(site)} {missing}, or run \"supplygrains optimize\" and pass its policies.csv with --policies.");
            }
        }

        return null;
    }

    // Levels are derived from a site's own customers.
    private static bool LacksLevels(Site site, FastMode? mode) => mode is { Levels: null } && (mode.Derived is null || site.Demand is null);

    private static string FastRemedy(Site site) => "Give them a reorder_point and an order_up_to"
        + (site.Demand is null ? " (a site without customers cannot derive them)" : ", or \"levels: static\" or \"levels: dynamic\"");
}
