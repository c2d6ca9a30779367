namespace SupplyGrains.Studies;

/// <summary>Short ways into a scenario with one site and one item.</summary>
internal static class OneSite
{
    public static StockPoint Of(Scenario scenario) => new(scenario.Networks[0].Sites[0], null, scenario.Clock);

    /// <summary>The levels that a result chose. A base-stock policy orders at any shortfall, which is one unit below for whole units.</summary>
    public static MinMaxLevels Levels(Result result)
    {
        Site site = result.Items[0].Network.Sites[0];
        (double reorderPoint, double orderUpTo) = site.Policy.LevelsAt(1, result.Clock);
        return new MinMaxLevels(site.Demand!.IsWhole ? Math.Min(reorderPoint, orderUpTo - 1) : reorderPoint, orderUpTo);
    }
}
