namespace SupplyGrains.Planning;

internal enum DemandPattern
{
    /// <summary>Nothing was sold.</summary>
    None,

    Regular,

    /// <summary>Most periods have no sale.</summary>
    Intermittent,
}

/// <summary>What was found in one series, and the demand model that follows from it.</summary>
/// <param name="PastMean">Per period, over all known periods.</param>
/// <param name="Cycle">The periods in its seasonal cycle; 1 without one.</param>
/// <param name="HalfLife">The age, in periods, at which history counts half toward the present level; null where the level has not moved.</param>
internal sealed record SeriesFit(string? Site, string? Item, DemandPattern Pattern, double PastMean, double ZeroShare, int Cycle, double? HalfLife, Distribution Demand);

/// <summary>Turns a sales history into demand models.</summary>
internal static class DemandFit
{
    /// <summary>A fit for each series, by item and then in the history's order.</summary>
    public static SeriesFit[] Of(History history) =>
        [.. history.Series.GroupBy(series => series.Item).AsParallel().AsOrdered().SelectMany(item => ItemFit.Of([.. item], history.Unit))];

    /// <summary>The scenario with the demand of its history's sites fitted to all but the holdout.</summary>
    public static Scenario Refit(Scenario scenario, History history, int holdout = 0)
    {
        Dictionary<(string?, string?), Distribution> fitted = Of(history.Take(history.Periods - holdout)).ToDictionary(fit => (fit.Site, fit.Item), fit => fit.Demand);
        return scenario with
        {
            History = history,
            Holdout = holdout,
            Networks = [.. scenario.Networks.Select(network => network with
            {
                Sites = [.. network.Sites.Select(site => fitted.TryGetValue((site.Id, network.Item), out Distribution? demand) ? site with { Demand = demand } : site)],
            })],
        };
    }
}
