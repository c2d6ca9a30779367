namespace SupplyGrains.Files;

/// <summary>The rows of policies.csv: all that was decided for each site and item.</summary>
internal static class PolicyTable
{
    public static IReadOnlyList<string> Columns { get; } =
    [
        "site", "item", "type", "reorder_point", "order_up_to", "quantity", "max_order", "review_period", "position", "initial_stock", "supplier",
        "emergency_reorder_point", "emergency_order_up_to", "transshipment_reorder_point", "transshipment_order_up_to", "schedule",
    ];

    /// <summary>A header and a row for each site and item. A later column that no row uses is left out.</summary>
    public static object?[][] Rows(IEnumerable<Network> networks)
    {
        object?[][] rows = [.. networks.SelectMany(network => network.Sites.Select(site => Row(network.Item, site)))];
        int[] used = [.. Enumerable.Range(0, Columns.Count).Where(column => column < 5 || rows.Any(row => row[column] is not null))];
        return [.. rows.Prepend([.. Columns]).Select(row => used.Select(column => row[column]).ToArray())];
    }

    /// <summary>A candidate by the site that it names, or by its number where that is not enough.</summary>
    public static string SupplierName(Site site, int supply) =>
        site.Supplies[supply].From is { } from && !from.StartsWith('#') && site.Supplies.Count(other => other.From == from) == 1 ? from : $"#{supply + 1}";

    private static object?[] Row(string? item, Site site) =>
    [
        site.Id,
        item,
        site.Policy.Type is { } type ? Names.Of(type) : null,
        Cell(site.Policy.ReorderPoint),
        Cell(site.Policy.OrderUpTo),
        Cell(site.Policy.Quantity),
        Cell(site.Policy.MaxOrder),
        site.Policy.ReviewPeriod == Policy.Continuous ? PolicyReader.Continuous : site.Policy.ReviewPeriod,
        Names.Of(site.Policy.Position ?? Position.Installation),
        site.InitialStock,
        site.ChosenSupply is { } chosen ? SupplierName(site, chosen) : null,
        Cell(site.Emergency?.Levels?.ReorderPoint),
        Cell(site.Emergency?.Levels?.OrderUpTo),
        Cell(site.Transshipment?.Levels?.ReorderPoint),
        Cell(site.Transshipment?.Levels?.OrderUpTo),
        site.Policy.Schedule is { } stages ? string.Concat(stages.Select(stage => List(StageFormat.ToNumbers(stage)))) : null,
    ];

    private static object? Cell(Cycle? level) => level switch
    {
        null => null,
        { Length: 1 } => level.Values[0],
        _ => List(level.Values),
    };

    private static string List(double[] values) => $"[{string.Join(' ', values.Select(SpreadsheetText.Number))}]";
}
