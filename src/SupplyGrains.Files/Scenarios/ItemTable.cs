using YamlDotNet.RepresentationModel;

namespace SupplyGrains.Files;

/// <summary>A scenario's <c>items</c>: values that replace a site's own, by item or by item and site.</summary>
internal sealed class ItemTable(Clock clock)
{
    private readonly Dictionary<(string Item, string? Site), ItemRow> entries = [];

    public IReadOnlyList<string> Items => [.. entries.Keys.Select(key => key.Item).Distinct()];

    /// <summary>Reads <c>items</c>: a file's name, a mapping with a <c>file</c>, or a list of rows.</summary>
    /// <param name="siteIds">Null where an error has left them unknown.</param>
    public static ItemTable Read(YamlMap top, FileFinder files, IReadOnlySet<string>? siteIds, Clock clock, History? history, ReadingNotes notes)
    {
        var items = new ItemTable(clock);
        ItemFile? file = top.Node("items") switch
        {
            YamlMappingNode => ItemFile.Read(top.Map("items")!),
            YamlScalarNode when top.Text("items") is { } name => new ItemFile(name, new TableOptions()),
            _ => null,
        };
        IEnumerable<ItemRow> rows = file is not null ? file.Rows(files(file.File, top.PlaceOf("items")), history?.Unit, clock, top.Problems, notes)
            : top.Node("items") is YamlSequenceNode ? top.Maps("items").Select(FromMap)
            : [];
        foreach (ItemRow row in rows)
        {
            InputLimits.Check(items.entries.Count + 1, InputLimits.SiteItems, "rows of items", row.Place, "Split the scenario by item.");
            if ((row.Item.Length == 0 ? "the row names no item. Fill it in, or remove the row."
                : row.Site is not null && siteIds?.Contains(row.Site) == false ? $"site \"{row.Site}\" does not exist. {Names.Suggest(row.Site, siteIds)}"
                : !items.entries.TryAdd((row.Item, row.Site), row) && items.entries[(row.Item, row.Site)] is var first && !first.Values.SequenceEqual(row.Values)
                    ? $"item \"{row.Item}\" is listed twice with different values, first on line {first.Place.Line}. Remove one."
                : row.Values.Select(cell => items.WhyInvalid(cell.Column, cell.Value)).FirstOrDefault(found => found is not null)) is { } reason)
            {
                top.Problems.Add(row.Place, reason);
            }
        }

        if (file is not null && items.entries.Count == 0 && top.Problems.Count == 0)
        {
            top.Fail("items", $"\"{file.File}\" has a header but no rows. Add a row for each item, or remove \"items\".");
        }

        items.Match(top, history, notes);
        return items;
    }

    /// <summary>A row without a site holds at every site, except that what concerns customers holds only where there are some.</summary>
    public Site Apply(string? item, Site site, Problems problems)
    {
        ItemRow[] rows = [.. new[] { null, site.Id }.Select(id => entries.GetValueOrDefault((item ?? "", id))).OfType<ItemRow>()];
        if (rows.Length == 0)
        {
            return site;
        }

        bool hasCustomers = site.Demand is not null;
        site = rows.SelectMany(row => row.Values.Where(cell => row.Site is not null || !cell.Column.ForCustomers || hasCustomers)).Aggregate(site, (changed, cell) => cell.Column.Set(changed, cell.Value));
        site = site with { Policy = PolicyReader.Typed(site.Policy) };
        if (PolicyReader.WhyInvalid(site.Policy, clock) is var (_, reason))
        {
            problems.Add(rows[^1].Place, $"item \"{item}\" at site \"{site.Id}\": {reason}");
        }

        return site;
    }

    private static ItemRow FromMap(YamlMap map)
    {
        var row = ItemRow.Of(map.Place, map.Text("item") ?? "", map.Text("site"), ItemColumn.All.Except([ItemColumn.Price]), column => map.Number(column.Name, -YamlMap.Largest));
        map.Done();
        return row;
    }

    // Codes that lost their leading zeros in one of the two files would otherwise match nothing, in silence.
    private void Match(YamlMap top, History? history, ReadingNotes notes)
    {
        string[] sold = [.. (history?.Series ?? []).Select(series => series.Item ?? "").Distinct()], unlisted = [.. sold.Except(Items)];
        if (entries.Count == 0 || unlisted.Length == 0)
        {
            return;
        }

        if (unlisted.Length == sold.Length)
        {
            top.Fail("items", sold is [""]
                ? "the history has no item column, so no row of items applies. Name the column under history.columns.item, or give the values at the sites."
                : $"the items ({CellText.Some(Items, 3)}) are none of the history's ({CellText.Some(sold, 3)}). Spell them the same way, with any leading zeros.");
        }

        notes.Warn($"The item table has no row for {CellText.Some(unlisted)}, so the sites' own values hold there.");
    }

    private string? WhyInvalid(ItemColumn column, double value) =>
        value < column.Min || value > column.Max ? $"{column.Name} is {value}. Give a number from {column.Min:#,0} to {column.Max:#,0}."
        : column == ItemColumn.LeadTime ? SiteReader.WhyNotWholeSteps(column.Name, value, clock)
        : null;
}
