namespace SupplyGrains.Files;

/// <summary>Tells a table's header from the title, the export details and the group names above it.</summary>
internal sealed class HeaderRow(IEnumerable<string> expected)
{
    /// <summary>How many of a table's first rows are looked at.</summary>
    public const int RowsSeen = 100;

    private readonly HashSet<string> names = [.. expected.Select(Table.Plain).Where(name => name.Length > 0)];

    /// <summary>How many cells of a row are names of columns that some reader wants.</summary>
    public int Known(Row row) => row.Cells.Where(cell => cell.Length > 0 && (ColumnNames.IsUsual(cell) || names.Contains(Table.Plain(cell)))).Distinct().Count();

    public int IndexIn(IReadOnlyList<Row> rows)
    {
        (int best, int known, int filled) = (0, Known(rows[0]), rows[0].Filled);
        foreach ((int index, Row row) in rows.Index().Skip(1).Take(30))
        {
            (int moreKnown, int moreFilled) = (Known(row), row.Filled);
            bool wordsAlone = !row.Cells.Any(cell => NumberText.Of(cell).IsNumber);
            bool better = moreFilled > 1 && (
                filled == 1
                || (moreKnown > known && (moreKnown > 1 || moreFilled > filled || (wordsAlone && moreFilled == filled)))
                || (moreFilled > filled && (wordsAlone || moreKnown > 0) && (moreKnown >= known || moreFilled > 2 * filled) && (filled == 2 || moreFilled > 2 * filled)));
            (best, known, filled) = better ? (index, moreKnown, moreFilled) : (best, known, filled);
        }

        return best;
    }
}
