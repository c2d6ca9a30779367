using YamlDotNet.RepresentationModel;

namespace SupplyGrains.Files;

/// <summary>A scenario's <c>items</c>: values that replace a site's own, by item or by item and site.</summary>
internal sealed class ItemTable(Clock clock)
{
    private static readonly Column[] Columns =
    [
        new("holding_cost", (site, value) => site with { HoldingCost = value }),
        new("shortage_cost", (site, value) => site with { ShortageCost = value }, ForCustomers: true),
        new("initial_stock", (site, value) => site with { InitialStock = value }, ForCustomers: true),
        new("fill_rate", (site, value) => site with { Service = site.Service with { FillRate = value } }, ForCustomers: true, Max: 1),
        new("period_fill_rate", (site, value) => site with { Service = site.Service with { PeriodFillRate = value } }, ForCustomers: true, Max: 1),
        new("reorder_point", (site, value) => site with { Policy = site.Policy with { ReorderPoint = value } }, ForCustomers: true, Min: -YamlMap.Largest),
        new("order_up_to", (site, value) => site with { Policy = site.Policy with { OrderUpTo = value } }, ForCustomers: true),
        OfSupply("lead_time", (supply, value) => supply with { LeadTime = new Constant(value) }),
        OfSupply("order_cost", (supply, value) => supply with { OrderCost = value }),
        OfSupply("unit_cost", (supply, value) => supply with { UnitCost = value }),
        OfSupply("transit_holding_cost", (supply, value) => supply with { TransitHoldingCost = value }),
        OfSupply("min_order", (supply, value) => supply with { MinOrder = value }),
        OfSupply("pack_size", (supply, value) => supply with { PackSize = value }),
    ];

    private readonly Dictionary<(string Item, string? Site), Entry> entries = [];

    public IReadOnlyList<string> Items => [.. entries.Keys.Select(key => key.Item).Distinct()];

    /// <param name="node">A file's name, a mapping with a <c>file</c>, or a list of rows.</param>
    public static ItemTable Read(YamlMap top, YamlNode? node, FileFinder files, IReadOnlyList<Site> sites, Clock clock)
    {
        var items = new ItemTable(clock);
        HashSet<string> siteIds = [.. sites.Select(site => site.Id)];
        IEnumerable<Entry> rows = node switch
        {
            null => [],
            YamlSequenceNode => top.Maps("items").Select(FromMap),
            _ => FileOf(top, node) is { } file ? FromTable(new Table(files(file, top.PlaceOf("items"))), top.Problems) : [],
        };
        foreach (Entry row in rows)
        {
            if ((row.Item.Length == 0 ? "the row names no item. Fill it in, or remove the row."
                : row.Site is not null && !siteIds.Contains(row.Site) ? $"site \"{row.Site}\" does not exist. {Names.Suggest(row.Site, siteIds)}"
                : !items.entries.TryAdd((row.Item, row.Site), row) ? $"item \"{row.Item}\" is listed twice, first on line {items.entries[(row.Item, row.Site)].Place.Line}. Remove one."
                : row.Values.Select(cell => items.WhyInvalid(cell.Column, cell.Value)).FirstOrDefault(found => found is not null)) is { } reason)
            {
                top.Problems.Add(row.Place, reason);
            }
        }

        return items;
    }

    /// <summary>A row without a site holds at every site, except that what concerns customers holds only where there are some.</summary>
    public Site Apply(string? item, Site site, Problems problems)
    {
        foreach (Entry row in new[] { null, site.Id }.Select(id => entries.GetValueOrDefault((item ?? "", id))).OfType<Entry>())
        {
            site = row.Values.Where(cell => row.Site is not null || !cell.Column.ForCustomers || site.Demand is not null)
                .Aggregate(site, (changed, cell) => cell.Column.Set(changed, cell.Value));
            site = site with { Policy = PolicyReader.Typed(site.Policy) };
            if (PolicyReader.WhyInvalid(site.Policy, clock) is var (_, reason))
            {
                problems.Add(row.Place, $"item \"{item}\" at site \"{site.Id}\": {reason}");
            }
        }

        return site;
    }

    private static Column OfSupply(string name, Func<Supply, double, Supply> set) =>
        new(name, (site, value) => site with { Supplies = [.. site.Supplies.Select(supply => set(supply, value))] });

    private static string? FileOf(YamlMap top, YamlNode node)
    {
        YamlMap? map = node is YamlMappingNode ? top.Map("items") : null;
        string? file = map is null ? top.Text("items") : map.Require("file", "items.csv") ? map.Text("file") : null;
        map?.Done();
        return file;
    }

    private static Entry FromMap(YamlMap map)
    {
        var entry = new Entry(map.Place, map.Text("item") ?? "", map.Text("site"), Given(column => map.Number(column.Name, -YamlMap.Largest)));
        map.Done();
        return entry;
    }

    private static IEnumerable<Entry> FromTable(Table table, Problems problems)
    {
        (int? item, int? site) = (table.Find("item"), table.Find("site"));
        Dictionary<Column, int?> places = Columns.ToDictionary(column => column, column => table.Find(column.Name));
        if (item is null || places.Values.All(place => place is null))
        {
            problems.Add(table.Header.Place, $"an item table needs the column \"item\", and one or more of: {string.Join(", ", Columns.Select(column => column.Name))}.");
            return [];
        }

        return table.Rows.Select(row => new Entry(row.Place, row[item], row[site] is { Length: > 0 } id ? id : null, Given(column => table.Number(row, places[column]))));
    }

    private static (Column Column, double Value)[] Given(Func<Column, double?> valueOf) =>
        [.. Columns.Select(column => (column, Value: valueOf(column))).Where(cell => cell.Value is not null).Select(cell => (cell.column, cell.Value!.Value))];

    private string? WhyInvalid(Column column, double value) =>
        value < column.Min || value > column.Max ? $"{column.Name} is {value}. Give a number from {column.Min:#,0} to {column.Max:#,0}."
        : column.Name == "lead_time" ? SiteReader.WhyNotWholeSteps(column.Name, value, clock)
        : null;

    private sealed record Column(string Name, Func<Site, double, Site> Set, bool ForCustomers = false, double Min = 0, double Max = YamlMap.Largest);

    private sealed record Entry(Place Place, string Item, string? Site, (Column Column, double Value)[] Values);
}
