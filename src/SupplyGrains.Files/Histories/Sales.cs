using System.Runtime.InteropServices;

namespace SupplyGrains.Files;

/// <summary>One figure of a history. Its quantity is NaN where the cell is blank.</summary>
/// <param name="Date">An id of the <see cref="DateColumn"/>.</param>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal readonly record struct Sale(int Date, double Quantity, bool OutOfStock = false);

/// <summary>The figures of a history as they are read, by site and item.</summary>
internal sealed class Sales
{
    /// <summary>The name of a site or item whose cell is empty, so that its sales are not lost.</summary>
    public const string Unnamed = "(blank)";

    private readonly Dictionary<(string Site, string Item), List<Sale>> series = [];
    private readonly HashSet<string> sites = [];
    private readonly HashSet<string> items = [];
    private long count;

    public DateColumn Dates { get; } = new();

    public bool IsEmpty => count == 0;

    public int SeriesCount => series.Count;

    public List<Sale> Of(string site, string item, Place place)
    {
        if (!series.TryGetValue((site, item), out List<Sale>? sales))
        {
            series[(site, item)] = sales = [];
            sites.Add(site);
            items.Add(item);
            InputLimits.Check(sites.Count, InputLimits.Sites, "sites", place, "Check that the site column holds the sites, or split the file.");
            InputLimits.Check(items.Count, InputLimits.Items, "items", place, "Check that the item column holds the items, or split the file.");
            InputLimits.Check(series.Count, InputLimits.SiteItems, "pairs of a site and an item", place, "Split the file by item.");
        }

        return sales;
    }

    public void Add(List<Sale> sales, Sale sale, Place place)
    {
        InputLimits.Check(++count, InputLimits.Rows, "quantities", place, "Split the file by item.");
        sales.Add(Math.Abs(sale.Quantity) > YamlMap.Largest
            ? throw new BadInputException(place, $"the quantity {sale.Quantity} is above {YamlMap.Largest:N0}, which is the limit. Check that it is no code that slipped a column.")
            : sale);
    }

    /// <summary>Drops the series of some sites and items, and says how many figures they had.</summary>
    public long Remove(Func<string, string, bool> unwanted)
    {
        long before = count;
        foreach ((string, string) key in series.Keys.Where(key => unwanted(key.Site, key.Item)).ToArray())
        {
            count -= series[key].Count;
            series.Remove(key);
        }

        sites.IntersectWith(series.Keys.Select(key => key.Site));
        items.IntersectWith(series.Keys.Select(key => key.Item));
        return before - count;
    }

    public long RemoveTotals() => Remove((site, item) => (sites.Count > 1 && ColumnNames.IsTotal(site)) || (items.Count > 1 && ColumnNames.IsTotal(item)));

    /// <summary>In order of item, then site. A site or item is null where no row names one.</summary>
    public IEnumerable<(string? Site, string? Item, List<Sale> Sales)> InOrder(ReadingNotes notes)
    {
        Func<string, string?> site = Naming(sites, "site", key => key.Site, notes), item = Naming(items, "item", key => key.Item, notes);
        return series.Select(entry => (Site: site(entry.Key.Site), Item: item(entry.Key.Item), Sales: entry.Value))
            .OrderBy(entry => entry.Item, NaturalOrder.Instance).ThenBy(entry => entry.Site, NaturalOrder.Instance);
    }

    private Func<string, string?> Naming(HashSet<string> names, string role, Func<(string Site, string Item), string> nameOf, ReadingNotes notes)
    {
        string? unnamed = names.Count == 1 ? null : Unnamed;
        while (unnamed is not null && names.Contains(unnamed))
        {
            unnamed += "'";
        }

        notes.Add(unnamed is null ? 0 : series.Where(entry => nameOf(entry.Key).Length == 0).Sum(entry => entry.Value.Count), "row", $"Rows without a name count as the {role} \"{unnamed}\"");
        if (names.GroupBy(CellText.Looks).FirstOrDefault(alike => alike.Count() > 1) is { } twins)
        {
            notes.Warn($"The {role}s {CellText.Some(twins)} are spelled almost alike, and count as different. If they are one, spell them one way.");
        }

        return name => name.Length > 0 ? name : unnamed;
    }
}
