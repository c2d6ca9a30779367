using System.Globalization;

namespace SupplyGrains.Files;

/// <summary>What the user said about a history. What is null is found from the file.</summary>
internal sealed record HistoryOptions
{
    public string? DateColumn { get; init; }

    public string? SiteColumn { get; init; }

    public string? ItemColumn { get; init; }

    public string? QuantityColumn { get; init; }

    public PeriodUnit? Period { get; init; }
}

/// <summary>Reads sales in the long layout: a row for each date, site and item.</summary>
internal static class HistoryReader
{
    /// <summary>Series come in order of item, then site, whatever the order of the rows.</summary>
    public static History Read(InputFile file, HistoryOptions options)
    {
        var table = new Table(file);
        int date = Column(table, options.DateColumn, "date", "day", "date_short") ?? throw Missing(table, "date");
        int quantity = Column(table, options.QuantityColumn, "quantity", "qty", "demand", "sales", "units") ?? throw Missing(table, "quantity");
        int? site = Column(table, options.SiteColumn, "site", "store", "shop", "location", "shop_no");
        int? item = Column(table, options.ItemColumn, "item", "sku", "product", "part", "product_no");

        Dictionary<(string? Site, string? Item), List<(DateOnly Date, double Quantity)>> sales = [];
        foreach (Row row in table.Rows)
        {
            DateOnly day = DateOnly.TryParseExact(row[date], "yyyy-MM-dd", CultureInfo.InvariantCulture, DateTimeStyles.None, out DateOnly parsed)
                ? parsed
                : throw new BadInputException(row.Place, $"\"{row[date]}\" is not a date. Write it like 2024-01-31.");
            (string?, string?) key = (site is null ? null : row[site], item is null ? null : row[item]);
            (sales.GetValueOrDefault(key) ?? (sales[key] = [])).Add((day, table.Number(row, quantity) ?? 0));
        }

        if (sales.Count == 0)
        {
            throw new BadInputException(table.Header.Place, "the file has a header but no rows. Add at least one sale.");
        }

        DateOnly first = sales.Values.Min(rows => rows.Min(row => row.Date)), last = sales.Values.Max(rows => rows.Max(row => row.Date));
        PeriodUnit unit = options.Period ?? PeriodUnit.Day;
        int IndexOf(DateOnly day) => unit == PeriodUnit.Month
            ? ((day.Year - first.Year) * 12) + day.Month - first.Month
            : (day.DayNumber - first.DayNumber) / (unit == PeriodUnit.Week ? 7 : 1);

        Series[] series = [.. sales.OrderBy(entry => entry.Key.Item, StringComparer.Ordinal).ThenBy(entry => entry.Key.Site, StringComparer.Ordinal).Select(entry =>
        {
            double[] values = new double[IndexOf(last) + 1];
            entry.Value.ForEach(sale => values[IndexOf(sale.Date)] += sale.Quantity);
            return new Series(entry.Key.Site, entry.Key.Item, values);
        })];
        return new History(first, last, unit, IndexOf(last) + 1, series, series.Sum(one => one.Values.Sum()), []);
    }

    private static int? Column(Table table, string? given, params string[] usual) => given is null ? table.Find(usual)
        : table.Find(given) ?? throw new BadInputException(table.Header.Place, $"there is no column \"{given}\". {Names.Suggest(given, table.Header.Cells)}");

    private static BadInputException Missing(Table table, string role) =>
        new(table.Header.Place, $"no column looks like the {role}. Name it with --{role}-column, or under history.columns.{role} in a scenario.");
}
