namespace SupplyGrains.Files;

/// <summary>An item table in a file of its own, or in the columns beside a history's sales.</summary>
/// <param name="HoldingRate">The holding cost of a period, as a share of the price.</param>
internal sealed record ItemFile(string File, TableOptions Format, string? ItemName = null, string? SiteName = null, double? HoldingRate = null)
{
    public static ItemFile? Read(YamlMap map)
    {
        map.Label = "items";
        map.Require("file", "items.csv");
        YamlMap? columns = map.Map("columns");
        var file = new ItemFile(map.Text("file") ?? "", HistoryBlock.ReadFormat(map), columns?.Text("item"), columns?.Text("site"), map.Number("holding_rate", 0, 1000));
        columns?.Done();
        map.Done();
        return file.File.Length > 0 ? file : null;
    }

    /// <summary>A lead time in periods, rounded up to whole steps where its column names another unit than the history's.</summary>
    public static double InPeriods(double leadTime, string header, PeriodUnit? period, int stepsPerPeriod = 1) => UnitOf(header) is { } unit && period is { } wanted && unit != wanted
        ? Math.Ceiling((leadTime * PeriodGrid.DaysIn(unit) / PeriodGrid.DaysIn(wanted) * stepsPerPeriod) - 1e-9) / stepsPerPeriod
        : leadTime;

    /// <param name="period">The history's, where there is one.</param>
    public IEnumerable<ItemRow> Rows(InputFile input, PeriodUnit? period, Clock clock, Problems problems, ReadingNotes notes)
    {
        var table = new Table(input, Format, ItemColumn.All.Select(column => column.Name).Concat(new[] { ItemName, SiteName }.OfType<string>()));
        (int? item, int? site) = (Find(table, ItemName, ColumnNames.Item), Find(table, SiteName, ColumnNames.Site));
        Dictionary<ItemColumn, int> columns = ItemColumn.In(table);
        if (item is null || columns.Count == 0)
        {
            throw new BadInputException(table.Header.Place, $"an item table needs the column \"item\", and one or more of: {string.Join(", ", ItemColumn.All.Select(column => column.Name))}.");
        }

        long blanks = 0;
        foreach (Row row in table.Rows)
        {
            var entry = ItemRow.Of(row.Place, row[item], row[site] is { Length: > 0 } id ? id : null, columns.Keys, column => problems.Try(() => table.Number(row, columns[column])) switch
            {
                { } leadTime when column == ItemColumn.LeadTime => InPeriods(leadTime, table.Header[columns[column]], period, clock.StepsPerPeriod),
                var value => value,
            });
            if (entry.Item.Length > 0 || entry.Values.Length > 0)
            {
                blanks += columns.Count - entry.Values.Length;
                yield return Priced(entry);
            }
        }

        table.Notes.Add(blanks, "cell", "A blank leaves the site's own value");
        Explain(table, columns, period, [item, site, .. columns.Values.Cast<int?>()]);
        notes.Include(table.Notes, input.Name);
    }

    private static PeriodUnit? UnitOf(string header) =>
        Enum.GetValues<PeriodUnit>().Where(unit => Table.Plain(header).Contains(Names.Of(unit), StringComparison.Ordinal)).Cast<PeriodUnit?>().FirstOrDefault();

    private static int? Find(Table table, string? given, string[] usual) => given switch { null => table.Find(usual), HistoryOptions.NoColumn => null, _ => table.Require(given) };

    // An item without a price keeps its site's holding cost: were it free to hold, any stock would do.
    private ItemRow Priced(ItemRow row) => row.ValueOf(ItemColumn.HoldingCost) is null && (row.ValueOf(ItemColumn.Price) ?? row.ValueOf(ItemColumn.UnitCost)) * HoldingRate is > 0 and double cost
        ? row with { Values = [.. row.Values, (ItemColumn.HoldingCost, cost)] }
        : row;

    private void Explain(Table table, Dictionary<ItemColumn, int> columns, PeriodUnit? period, HashSet<int?> used)
    {
        table.Notes.Add($"Each item's own values: {string.Join(", ", columns.Select(column => $"{column.Key.Name} from {CellText.Quote(table.Header[column.Value])}"))}.");
        if (columns.TryGetValue(ItemColumn.LeadTime, out int leadTime) && UnitOf(table.Header[leadTime]) is { } unit && unit != period)
        {
            table.Notes.Warn(period is { } wanted ? $"Lead times are in {Names.Of(unit)}s, and were rounded up to {Names.Of(wanted)}s." : $"Lead times are in {Names.Of(unit)}s, so a period is taken to be a {Names.Of(unit)}.");
        }

        if (columns.ContainsKey(ItemColumn.Price) && HoldingRate is null && !columns.ContainsKey(ItemColumn.HoldingCost))
        {
            table.Notes.Warn("The prices are not used. To make holding cost a share of them, add \"holding_rate\" beside \"file\".");
        }

        foreach (string name in table.Header.Cells.Where((name, column) => name.Length > 5 && !used.Contains(column)).Take(100))
        {
            if (Names.Suggest(name, ItemColumn.All.Except(columns.Keys).Select(column => column.Name)) is ['D', ..] nearMiss)
            {
                table.Notes.Warn($"The column {CellText.Quote(name)} is not used. {nearMiss}");
            }
        }
    }
}
