namespace SupplyGrains.Files;

internal enum HistoryLayout
{
    /// <summary>A row for each date, site and item, or for each sale.</summary>
    Long,

    ColumnPerItem,

    ColumnPerDate,
}

/// <summary>Which column of a history holds what.</summary>
internal sealed class HistoryColumns
{
    private static readonly HashSet<string> NotDemand = [.. ColumnNames.Words(
        " year month week day hour minute quarter weekday dayofweek dow dayofmonth dayofyear weekofyear weeknumber weekno monthnumber jahr monat kw index id row no unnamed0 "
        + "holiday isholiday weekend isweekend promo promotion temperature price unitprice cost unitcost revenue discount leadtime")];

    private static readonly string[] QuantityParts = ColumnNames.Words("qty quantity units demand sold sales menge");
    private static readonly string[] OtherFigures = ColumnNames.Words("price cost total revenue lead invoice transaction receipt customer");

    private readonly Table table;
    private readonly HashSet<int?> taken = [];

    public HistoryColumns(Table table, HistoryOptions options)
    {
        this.table = table;
        taken.UnionWith(options.NamedColumns.Select(table.Require).Cast<int?>());
        Site = Role("site", options.SiteColumn, table.FindAll(ColumnNames.Site));
        Item = Role("item", options.ItemColumn, table.FindAll(ColumnNames.Item));
        Figures = options.DateColumn is null && options.QuantityColumn is null ? DateHeaders() : [];
        if (Figures.Length > 0)
        {
            Layout = HistoryLayout.ColumnPerDate;
            taken.UnionWith(Figures.Cast<int?>());
            Item ??= Role("item", options.ItemColumn, Free.Where(column => column < Figures[0] && !IsOtherFigure(column)).OrderBy(column => NotDemand.Contains(Name(column))).Take(1));
            return;
        }

        Date = Role("date", options.DateColumn, DateColumns()) is { } date ? [date] : DateParts();
        if (table.Header[Date[0]] is var name && DateText.Of(name).IsDate)
        {
            throw new BadInputException(table.Header.Place, $"the table starts with the date \"{name}\", so it has no header. Add a first line such as \"date,site,item,quantity\".");
        }

        taken.UnionWith(Date.Cast<int?>());
        OutOfStock = Role("out-of-stock", options.OutOfStockColumn, table.FindAll([.. ColumnNames.OutOfStock, .. ColumnNames.InStock]));
        Quantity = Role("quantity", options.QuantityColumn, QuantityColumns());
        int[] others = [.. Free.Where(column => !NotDemand.Contains(Name(column)) && !ColumnNames.IsTotal(table.Header[column]))];
        if (Quantity is null && Item is null && options.ItemColumn is null && others.Any(column => !Mostly(column, cell => !IsNumber(cell))))
        {
            (Layout, Figures) = (HistoryLayout.ColumnPerItem, others);
            return;
        }

        Quantity ??= options.QuantityColumn is null ? OnlyFigure(others) : null;
        if (Item is null && options.ItemColumn is null)
        {
            WarnOfOneItem(others);
        }
    }

    public HistoryLayout Layout { get; }

    /// <summary>One column, or those of the year and of the week, or the month and perhaps the day.</summary>
    public int[] Date { get; } = [];

    public int? Site { get; }

    public int? Item { get; }

    /// <summary>Null in the long layout where each row is one unit.</summary>
    public int? Quantity { get; }

    public int? OutOfStock { get; }

    /// <summary>The columns that stand for an item each, or for a date each.</summary>
    public int[] Figures { get; }

    private IEnumerable<int> Free => Enumerable.Range(0, table.Header.Cells.Length).Where(column => !taken.Contains(column));

    public string DateIn(Row row) => Date is [var only] ? row[only]
        : string.Join(ColumnNames.Week.Contains(Name(Date[1])) && row[Date[1]] is [<= '9', ..] ? "-W" : "-", Date.Select(column => row[column])).Trim('-');

    public string Describe() => Layout switch
    {
        HistoryLayout.ColumnPerDate => "A column for each date",
        HistoryLayout.ColumnPerItem => "A column for each item",
        _ => Quantity is null ? "A row for each unit sold" : "A row for each date or sale",
    }
        + string.Concat(Date.Select(column => ("date", (int?)column)).Concat([("site", Site), ("item", Item), ("quantity", Quantity), ("out-of-stock flag", OutOfStock)])
            .Where(role => role.Item2 is not null).Select(role => $"; the {role.Item1} is in {CellText.Quote(table.Header[role.Item2])}")) + ".";

    private static bool IsNumber(string cell) => NumberText.Of(cell).IsNumber;

    private static bool IsDate(string cell) => DateText.Of(cell).IsDate;

    private string Name(int column) => Table.Plain(Table.WithoutUnit(table.Header[column]));

    private bool IsOtherFigure(int column) => OtherFigures.Any(Name(column).Contains);

    private int? Role(string role, string? given, IEnumerable<int> candidates)
    {
        int[] found = given switch { null => [.. candidates.Where(column => !taken.Contains(column))], HistoryOptions.NoColumn => [], _ => [table.Require(given)] };
        if (found.Length > 1)
        {
            table.Notes.Warn($"Took {CellText.Quote(table.Header[found[0]])} as the {role}, and not {CellText.Some(found.Skip(1).Select(column => table.Header[column]))}. "
                + $"Choose with --{role}-column (in a scenario, history.columns.{role.Replace('-', '_')}).");
        }

        taken.UnionWith(found.Take(1).Cast<int?>());
        return found.Length > 0 ? found[0] : null;
    }

    private bool Mostly(int column, Func<string, bool> holds)
    {
        string[] cells = [.. table.FirstRows.Select(row => row[column]).Where(cell => !NumberText.IsBlank(cell))];
        return cells.Length > 0 && 2 * cells.Count(holds) >= cells.Length;
    }

    // Item codes can look like Excel's serial dates, so a column that holds dates comes first.
    private int[] DateHeaders()
    {
        int[] dates = [.. Free.Where(column => IsDate(table.Header[column]))];
        return dates.Length > 1 && !DateColumns().Any(column => !dates.Contains(column) && (!dates.Any(date => !IsNumber(table.Header[date])) || dates.Length < 3))
            ? dates
            : [];
    }

    private IEnumerable<int> DateColumns()
    {
        int[] named = [.. table.FindAll(ColumnNames.Date).Union(Free.Where(column => Name(column).Contains("date", StringComparison.Ordinal))).Where(column => Mostly(column, IsDate))];
        IEnumerable<int> unnamed = Free.Where(column => Mostly(column, cell => IsDate(cell) && !IsNumber(cell)));
        return named.Length > 0 ? named : unnamed.Concat(table.FindAll(["date"])).Take(1);
    }

    private int[] DateParts() => (table.Find("year", "jahr"), table.Find("month", "monat"), table.Find("day", "tag"), table.Find(ColumnNames.Week)) switch
    {
        ({ } year, { } month, { } day, _) => [year, month, day],
        ({ } year, _, null, { } week) => [year, week],
        ({ } year, { } month, null, null) => [year, month],
        _ => throw Missing("date", "no column looks like the date"),
    };

    private IEnumerable<int> QuantityColumns()
    {
        int[] exact = [.. table.FindAll(ColumnNames.Quantity)], like = [.. Free.Where(column => QuantityParts.Any(Name(column).Contains) && !IsOtherFigure(column) && Mostly(column, IsNumber))];

        // Without an item column, "Demand A" and "Demand B" are two items.
        return exact.Length > 0 ? exact : like.Length > 0 && (Item is not null || like.Length == 1) ? like : table.FindAll(ColumnNames.LooseQuantity);
    }

    private int? OnlyFigure(int[] others)
    {
        int[] figures = [.. others.Where(column => Mostly(column, IsNumber) && !IsOtherFigure(column) && table.Header[column] is not [.., 'I', 'D' or 'd'] and not [.., '_' or ' ', 'i', 'd'])];
        if (figures.Length > 1 || (figures.Length == 0 && Item is null))
        {
            throw Missing("quantity", "no column looks like the quantity");
        }

        table.Notes.Warn((figures is [var only] ? $"Took {CellText.Quote(table.Header[only])} as the quantity" : "No column looks like a quantity, so each row counts as one unit")
            + ". Choose with --quantity-column (in a scenario, history.columns.quantity).");
        taken.UnionWith(figures.Cast<int?>());
        return figures.Length > 0 ? figures[0] : null;
    }

    private void WarnOfOneItem(int[] others)
    {
        int[] unused = [.. others.Where(column => !taken.Contains(column) && Mostly(column, cell => !IsDate(cell) || IsNumber(cell)))];
        if (unused.Length > 0)
        {
            table.Notes.Warn($"No column looks like the item, so all rows count as one item, and these columns are not used: {CellText.Some(unused.Select(column => table.Header[column]))}. "
                + "If one names the item, pass --item-column; if each is an item, pass --quantity-column none (in a scenario, history.columns).");
        }
    }

    private BadInputException Missing(string role, string cause) => new(table.Header.Place, table.FirstRows.Count == 0
        ? "the file has a header but no rows. Add at least one sale."
        : $"{cause} among {CellText.Some(table.Header.Cells, 12)}. Name it with --{role}-column, or under history.columns.{role} in a scenario.");
}
