namespace SupplyGrains.Files;

internal sealed record Row(Place Place, string[] Cells)
{
    /// <summary>The cells that a workbook stores as numbers, with NaN for the others.</summary>
    public double[]? Numbers { get; init; }

    public int Filled => Cells.Count(cell => cell.Length > 0);

    /// <summary>Empty where the row is short or the column is missing.</summary>
    public string this[int? column] => column is { } index && index < Cells.Length ? Cells[index] : "";

    public double? Stored(int column) => Numbers is not null && column < Numbers.Length && !double.IsNaN(Numbers[column]) ? Numbers[column] : null;
}

/// <summary>What the user said about a table's format. What is null is found from the file.</summary>
internal sealed record TableOptions
{
    public string? Sheet { get; init; }

    public string? Encoding { get; init; }

    public DecimalMark? Decimal { get; init; }
}

/// <summary>A text table or a sheet of a workbook, as people save them. Its rows are streamed.</summary>
internal sealed class Table
{
    private readonly Func<IEnumerable<Row>> allRows;
    private readonly TableOptions? options;
    private readonly string? separator;
    private readonly string[] plainNames;
    private DecimalMarks? marks;
    private bool markNoted;

    /// <param name="options">Null where the user has no way to give any, so that no message names one.</param>
    /// <param name="expected">Names of columns, beyond the usual ones, by which to know the header.</param>
    public Table(InputFile file, TableOptions? options = null, IEnumerable<string>? expected = null)
    {
        this.options = options;
        var finder = new HeaderRow(expected ?? []);
        Row[] first;
        if (WorkbookRows.IsWorkbook(file))
        {
            (WorkbookRows sheet, first) = WorkbookRows.Open(file, options, finder, Notes);
            allRows = sheet.Read;
        }
        else
        {
            var csv = CsvRows.Open(TextFile.Inspect(file, options?.Encoding, options is null ? "" : $", or pass {ReadingNotes.Option("encoding", "NAME")}"), finder);
            (allRows, separator, first) = (csv.Read, csv.Separator, [.. csv.Read().Take(HeaderRow.RowsSeen)]);
            if (csv.Text.IsLegacy)
            {
                Notes.Add($"The file is not UTF-8, so it was read as Windows-1252. If names look wrong, pass {ReadingNotes.Option("encoding", "NAME")}.");
            }
        }

        int above = first.Length > 0 ? finder.IndexIn(first) : throw new BadInputException(new Place(file.Name), "the file is empty. Give it a header and at least one row.");
        (Header, FirstRows) = (first[above], first[(above + 1)..]);
        plainNames = [.. Header.Cells.Select(Plain)];
        Notes.Add(above, "row", $"The header is on line {Header.Place.Line}, and what stands above it is left out");
    }

    public Row Header { get; }

    /// <summary>A sample, for telling what the columns hold.</summary>
    public IReadOnlyList<Row> FirstRows { get; }

    public ReadingNotes Notes { get; } = new();

    /// <summary>The rows below the header, without empty ones, repeats of the header, and a last row of totals.</summary>
    public IEnumerable<Row> Rows
    {
        get
        {
            Row? held = null;
            foreach (Row row in allRows())
            {
                if (row.Place.Line > Header.Place.Line && !row.Cells.AsSpan().SequenceEqual(Header.Cells))
                {
                    if (held is not null)
                    {
                        yield return Fitting(held);
                    }

                    held = row;
                }
            }

            if (held is not null && IsTotals(held))
            {
                Notes.Add($"The totals on line {held.Place.Line} are left out.");
            }
            else if (held is not null)
            {
                yield return Fitting(held);
            }
        }
    }

    /// <summary>A header without its case, spaces and punctuation.</summary>
    public static string Plain(string header) => string.Concat(header.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    /// <summary>"Lead time" of "Lead time (months)".</summary>
    public static string WithoutUnit(string header) => header.AsSpan().IndexOfAny('(', '[') is > 0 and int bracket ? header[..bracket] : header;

    /// <summary>The first of these names that the header has, with or without a unit in brackets.</summary>
    public int? Find(params IEnumerable<string> names) => FindAll(names).Cast<int?>().FirstOrDefault();

    /// <summary>The column that the user named.</summary>
    public int Require(string name) => Array.IndexOf(Header.Cells, name) is >= 0 and int exact ? exact : Find(name)
        ?? throw new BadInputException(Header.Place, $"there is no column \"{name}\". {Names.Suggest(name, Header.Cells.Where(cell => cell.Length > 0))}");

    /// <summary>Every column with one of these names, in the order of the names.</summary>
    public IEnumerable<int> FindAll(IEnumerable<string> names)
    {
        ILookup<string, int> whole = plainNames.Index().ToLookup(name => name.Item, name => name.Index);
        ILookup<string, int> bare = Header.Cells.Index().ToLookup(name => Plain(WithoutUnit(name.Item)), name => name.Index);
        return names.Select(Plain).Where(name => name.Length > 0).SelectMany(name => whole[name].Concat(bare[name])).Distinct();
    }

    /// <summary>Null for a cell that is empty, or says that its value is missing.</summary>
    public double? Number(Row row, int? column) => column is not { } index || NumberText.IsBlank(row[index]) ? null : TryNumber(row, index) ?? throw NotANumber(row, index);

    /// <summary>Null for a cell that is no number. One that could be either of two numbers is refused.</summary>
    public double? TryNumber(Row row, int column)
    {
        if (row.Stored(column) is { } stored)
        {
            return stored;
        }

        var text = NumberText.Of(row[column]);
        double value = text.WithPoint.Equals(text.WithComma) ? text.WithPoint : text.With(options?.Decimal ?? text.Proves ?? MarkFor(row, column, text));
        return double.IsNaN(value) ? null : value;
    }

    public BadInputException NotANumber(Row row, int column) => new(row.Place, $"{CellText.Quote(row[column])} in column {CellText.Quote(Header[column])} is not a number"
        + (options?.Decimal is { } mark && NumberText.Of(row[column]).IsNumber ? $" with a decimal {Names.Of(mark)}. Correct it, or choose the other mark." : ". Write it like 12 or 12.5."));

    private static bool IsTotals(Row row) =>
        row.Cells.Where(cell => !NumberText.IsBlank(cell) && !NumberText.Of(cell).IsNumber).ToArray() is [var label] && ColumnNames.IsTotal(label);

    // A separator too many shifts the cells, and the row would be misread in silence.
    private Row Fitting(Row row) => separator is null || row.Cells.Length <= Header.Cells.Length || !row.Cells.AsSpan(Header.Cells.Length).ContainsAnyExcept("") ? row
        : throw new BadInputException(row.Place, $"the row has {row.Cells.Length} cells, and the header on line {Header.Place.Line} has {Header.Cells.Length}. Put quotes around a name or number that contains \"{separator}\".");

    private DecimalMark MarkFor(Row row, int column, NumberText text)
    {
        if (marks is null)
        {
            HashSet<int> names = [.. FindAll([.. ColumnNames.Date, .. ColumnNames.Site, .. ColumnNames.Item])];
            marks = new DecimalMarks(Rows, names.Contains);
        }

        // Where commas separate the cells, points are decimal points.
        DecimalMark mark = marks.Of(column) ?? (separator == "," && row[column].Contains('.') ? DecimalMark.Point : throw new BadInputException(
            row.Place,
            $"{CellText.Quote(row[column])} in column {CellText.Quote(Header[column])} is ambiguous: {SpreadsheetText.Number(text.WithPoint)} with a decimal point, {SpreadsheetText.Number(text.WithComma)} with a decimal comma. "
            + (options is null ? "Write it without a thousands separator, or with a fourth decimal." : $"Pass --decimal point or {ReadingNotes.Option("decimal", "comma")}.")));
        if (!markNoted)
        {
            markNoted = true;
            Notes.Add($"Going by the rest of the file, numbers have a decimal {Names.Of(mark)}: \"{row[column]}\" on line {row.Place.Line} is {SpreadsheetText.Number(text.With(mark))}. --decimal overrules this.");
        }

        return mark;
    }
}
