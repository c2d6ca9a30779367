namespace SupplyGrains.Files;

/// <summary>The policy of every site and item, with the service and the cost that it gave.</summary>
internal sealed class PolicySection : ISectionSource
{
    public int Order => 50;

    /// <summary>Columns that no row uses are left out.</summary>
    public static TextTable TableOf(Result result)
    {
        (string Header, Func<SiteResult, string> Cell)[] columns =
        [
            ("Site", row => row.Site.Id),
            ("Item", row => row.Item ?? ""),
            ("Policy", row => row.Site.Learning is null ? Describe(row.Site.Policy) : "min-max, learns"),
            ("Supplier", row => row.Site.ChosenSupply is { } chosen ? PolicyTable.SupplierName(row.Site, chosen) : ""),
            ("Reorder point", row => Wording.Level(row.Site.Policy.ReorderPoint)),
            ("Order up to", row => Wording.Level(row.Site.Policy.OrderUpTo)),
            ("Quantity", row => Wording.Level(row.Site.Policy.Quantity)),
            ("Max order", row => Wording.Level(row.Site.Policy.MaxOrder)),
            ("Opening stock", row => row.Site.InitialStock is { } stock ? Wording.Number(stock) : ""),
            ("Fill rate", row => Wording.Percent(row.Outcome.FillRate)),
            ("Target", row => Wording.Target(row.Site.Service) + (row.Site.Service.IsMetBy(row.Outcome) ? "" : " missed")),
            ($"Cost a {Wording.PeriodOf(result)}", row => Wording.Number(row.Outcome.Cost / result.Clock.Periods)),
        ];
        string[] Cells(SiteResult row, bool idle) => Array.ConvertAll(columns, column =>
            !idle || column.Header is "Site" or "Item" ? column.Cell(row) : column.Header == "Policy" ? "not chosen" : "");

        string[][] rows = [.. result.Sites.Zip(result.Items.SelectMany(Idleness), Cells)];
        int[] used = [.. Enumerable.Range(0, columns.Length).Where(column => rows.Any(row => row[column].Length > 0))];
        return new TextTable("", [.. used.Select(column => columns[column].Header)], [.. rows.Select(row => used.Select(column => row[column]).ToArray())]);
    }

    /// <summary>The sentence for a site that missed its target.</summary>
    public static string Shortfall(SiteResult site) =>
        $"Site \"{site.Site.Id}\"{(site.Item is null ? "" : $", item \"{site.Item}\",")} misses its target of {Wording.Target(site.Site.Service)}. The best policy found has a fill rate of {Wording.Percent(site.Outcome.FillRate.Mean, 2)}"
        + (site.Site.Service.PeriodFillRate is null ? "." : $", and misses the period target in {Wording.Percent(site.Outcome.MissedShare.Mean, 2)} of periods.");

    public Section Build(Result result, CancellationToken cancellation) => new("Policies")
    {
        Paragraphs =
        [
            "At a review, a site orders if its position is at or below the reorder point. The position is stock on hand and on order, less what the site owes."
            + (result.Sites.Any(row => row.Site.Policy.IsEchelon) ? " An echelon position also counts the positions of all sites below." : ""),
        ],
        Tables = [TableOf(result)],
    };

    private static IEnumerable<bool> Idleness(ItemResult item) => Enumerable.Range(0, item.Network.Sites.Count).Select(new SupplyTree(item.Network).IsIdle);

    private static string Describe(Policy policy) => string.Join(", ", new[]
    {
        policy.Rule is not null ? "custom rule" : policy.Type is { } type ? Names.Of(type) : "none",
        policy.Schedule is null ? null : "by time",
        policy.IsEchelon ? "echelon" : null,
        policy.ReviewPeriod switch { 1 => null, Policy.Continuous => PolicyReader.Continuous, var periods => $"every {Wording.Number(periods)}" },
    }.OfType<string>());
}
