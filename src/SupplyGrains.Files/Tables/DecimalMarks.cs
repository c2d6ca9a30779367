namespace SupplyGrains.Files;

/// <summary>The decimal marks that a table's cells prove, for reading those like <c>1,234</c> that prove none.</summary>
internal sealed class DecimalMarks
{
    private readonly HashSet<(int Column, DecimalMark Mark)> proofs = [];
    private readonly DecimalMark[] anywhere;

    public DecimalMarks(IEnumerable<Row> rows, Func<int, bool> holdsNames)
    {
        foreach (Row row in rows)
        {
            for (int column = 0; column < row.Cells.Length; column++)
            {
                if (row.Cells[column].AsSpan().ContainsAny('.', ',') && row.Stored(column) is null && NumberText.Of(row.Cells[column]).Proves is { } mark)
                {
                    proofs.Add((column, mark));
                }
            }
        }

        anywhere = [.. proofs.Where(proof => !holdsNames(proof.Column)).Select(proof => proof.Mark).Distinct()];
    }

    /// <summary>The column's own mark, or else that of all other columns. Null where there is none, or both.</summary>
    public DecimalMark? Of(int column) => (proofs.Contains((column, DecimalMark.Point)), proofs.Contains((column, DecimalMark.Comma))) switch
    {
        (true, false) => DecimalMark.Point,
        (false, true) => DecimalMark.Comma,
        (false, false) when anywhere is [var only] => only,
        _ => null,
    };
}
