namespace SupplyGrains.Files;

/// <summary>Collects the figures of a table in any of the three layouts.</summary>
internal sealed class SalesReader(Table table, HistoryColumns columns)
{
    private readonly Sales sales = new();
    private readonly bool flagsStock = ColumnNames.InStock.Contains(Table.Plain(table.Header[columns.OutOfStock]));
    private long skipped;

    // A row that is no sale is a footer if no sale follows it, and an error otherwise.
    private BadInputException? footer;

    public Sales Read()
    {
        switch (columns.Layout)
        {
            case HistoryLayout.ColumnPerDate:
                ReadColumnPerDate();
                break;
            case HistoryLayout.ColumnPerItem:
                ReadColumnPerItem();
                break;
            default:
                ReadLong();
                break;
        }

        if (sales.RemoveTotals() is > 0 and long totals)
        {
            table.Notes.Warn($"A site or item named like a total would count the others' sales twice, so it is left out: {Wording.Count(totals, "figure")}. If it is real, rename it.");
        }

        table.Notes.Add(skipped, "row", "Totals, units and footnotes are left out");
        return sales.IsEmpty ? throw footer ?? new BadInputException(table.Header.Place, "the file has a header but no quantities. Add at least one sale.") : sales;
    }

    private static bool HasTotalLabel(string cell) => ColumnNames.IsTotal(cell) || cell.Split(' ') is [var first, .., var last] && (ColumnNames.IsTotal(first) || ColumnNames.IsTotal(last));

    private void ReadLong()
    {
        foreach ((Row row, int date) in DatedRows())
        {
            double quantity = columns.Quantity is null ? 1 : table.Number(row, columns.Quantity) ?? double.NaN;
            sales.Add(sales.Of(row[columns.Site], row[columns.Item], row.Place), new Sale(date, quantity, IsOutOfStock(row)), row.Place);
        }
    }

    private void ReadColumnPerItem()
    {
        if (columns.Figures.GroupBy(column => table.Header[column]).FirstOrDefault(same => same.Count() > 1) is { } twice)
        {
            throw new BadInputException(table.Header.Place, $"two columns are named {CellText.Quote(twice.Key)}. Rename or remove one.");
        }

        var seen = new (int Numbers, int Words, Row? FirstWord)[table.Header.Cells.Length];
        foreach ((Row row, int date) in DatedRows())
        {
            bool outOfStock = IsOutOfStock(row);
            foreach (int column in columns.Figures)
            {
                double? quantity = table.TryNumber(row, column);
                seen[column] = quantity is not null ? seen[column] with { Numbers = seen[column].Numbers + 1 }
                    : NumberText.IsBlank(row[column]) ? seen[column]
                    : (seen[column].Numbers, seen[column].Words + 1, seen[column].FirstWord ?? row);
                sales.Add(sales.Of(row[columns.Site], table.Header[column], row.Place), new Sale(date, quantity ?? double.NaN, outOfStock), row.Place);
            }
        }

        int[] items = [.. columns.Figures.Where(column => seen[column].Numbers > seen[column].Words)];
        if (items.Where(column => seen[column].Words > 0).Select(column => table.NotANumber(seen[column].FirstWord!, column)).FirstOrDefault() is { } error)
        {
            throw error;
        }

        HashSet<string> others = [.. columns.Figures.Except(items).Select(column => table.Header[column])];
        sales.Remove((_, item) => others.Contains(item));
        NoteLeftOut([.. items.Concat(columns.Date).Cast<int?>(), columns.Site, columns.OutOfStock], "they are empty, or hold text, totals or parts of the date");
    }

    private void ReadColumnPerDate()
    {
        int[] dates = [.. columns.Figures.Select(column => sales.Dates.IdOf(table.Header[column], table.Header.Place)!.Value)];
        if (Enumerable.Range(columns.Figures[0], columns.Figures[^1] - columns.Figures[0]).Except(columns.Figures).Select(column => table.Header[column])
            .FirstOrDefault(name => name.Any(char.IsAsciiDigit) && !HasTotalLabel(name) && !name.Contains('Q') && name is not { Length: 4 } and not ['F', 'Y', ..]) is { } broken)
        {
            throw new BadInputException(table.Header.Place, $"the column {CellText.Quote(broken)} stands among the dates, and is no date. Correct its name, or remove it.");
        }

        foreach (Row row in table.Rows)
        {
            bool named = row[columns.Item].Length > 0 || row[columns.Site].Length > 0 || (columns.Item ?? columns.Site) is null;
            bool figures = columns.Figures.Any(column => NumberText.Of(row[column]).IsNumber);
            if (ColumnNames.IsTotal(row[columns.Item]) || ColumnNames.IsTotal(row[columns.Site]) || (row[columns.Item].Length == 0 && HasTotalLabel(row[columns.Site]))
                || (!figures && (row.Filled == 1 ? row[0].Contains(' ') : sales.IsEmpty && !row.Cells.Any(cell => cell.Any(char.IsAsciiDigit)))))
            {
                skipped++;
                continue;
            }

            if (!named)
            {
                skipped++;
                footer ??= new BadInputException(row.Place, "the row names no item. Fill it in, or remove the row.");
                continue;
            }

            List<Sale> series = footer is null ? sales.Of(row[columns.Site], row[columns.Item], row.Place) : throw footer;
            foreach ((int index, int column) in columns.Figures.Index())
            {
                sales.Add(series, new Sale(dates[index], table.Number(row, column) ?? double.NaN), row.Place);
            }
        }

        NoteLeftOut([.. columns.Figures.Cast<int?>(), columns.Site, columns.Item], "they are no dates");
    }

    private IEnumerable<(Row Row, int Date)> DatedRows()
    {
        foreach (Row row in table.Rows)
        {
            string text = columns.DateIn(row);
            if (sales.Dates.IdOf(text, row.Place) is { } date)
            {
                yield return footer is null ? (row, date) : throw footer;
                continue;
            }

            skipped++;
            bool units = skipped == 1 && sales.IsEmpty && !row.Cells.Any(cell => NumberText.Of(cell).IsNumber);
            if (!units && !((text.Length == 0 || HasTotalLabel(text)) && row.Cells.Any(HasTotalLabel)))
            {
                var error = new BadInputException(row.Place, text.Length == 0
                    ? "the row has no date. Fill it in, or remove the row."
                    : $"{CellText.Quote(text)} in column {CellText.Quote(table.Header[columns.Date[0]])} is not a date. Write it like 2024-01-31.");
                bool likeASale = (text.Length > 0 || row[columns.Item].Length > 0 || row[columns.Site].Length > 0)
                    && (columns.Quantity is null && columns.Layout == HistoryLayout.Long ? row.Filled > 1 : columns.Figures.Cast<int?>().Append(columns.Quantity).Any(column => NumberText.Of(row[column]).IsNumber));
                footer = likeASale ? throw footer ?? error : footer ?? error;
            }
        }
    }

    private bool IsOutOfStock(Row row) => columns.OutOfStock is { } column && !NumberText.IsBlank(row[column]) && flagsStock != row[column].ToLowerInvariant() switch
    {
        "0" or "false" or "no" or "n" or "f" or "falsch" or "nein" => false,
        "1" or "true" or "yes" or "y" or "t" or "x" or "wahr" or "ja" => true,
        _ => table.TryNumber(row, column) is { } number ? number > 0
            : throw new BadInputException(row.Place, $"{CellText.Quote(row[column])} in column {CellText.Quote(table.Header[column])} is neither yes nor no. Write 1 or 0, or pass --out-of-stock-column none."),
    };

    private void NoteLeftOut(HashSet<int?> used, string reason)
    {
        string[] names = [.. table.Header.Cells.Where((name, column) => name.Length > 0 && !used.Contains(column))];
        if (names.Length > 0)
        {
            table.Notes.Add($"These columns are not demand, since {reason}: {CellText.Some(names, 10)}.");
        }
    }
}
