namespace SupplyGrains.Files;

internal enum BlankCells
{
    Unknown,
    Zero,
}

internal enum RepeatedRows
{
    Add,
    Last,
}

/// <summary>What the user said about a history. What is null is found from the file.</summary>
internal sealed record HistoryOptions
{
    /// <summary>In place of a column's name: the file has no such column, whatever it looks like.</summary>
    public const string NoColumn = "none";

    public string? DateColumn { get; init; }

    public string? SiteColumn { get; init; }

    public string? ItemColumn { get; init; }

    public string? QuantityColumn { get; init; }

    public string? OutOfStockColumn { get; init; }

    public PeriodUnit? Period { get; init; }

    public DateOrder? DateOrder { get; init; }

    public BlankCells? Blanks { get; init; }

    public RepeatedRows? RepeatedRows { get; init; }

    public TableOptions Format { get; init; } = new();

    /// <summary>The last periods, which have no say in how long a period is.</summary>
    public int Holdout { get; init; }

    public IEnumerable<string> NamedColumns => new[] { DateColumn, SiteColumn, ItemColumn, QuantityColumn, OutOfStockColumn }.OfType<string>().Except([NoColumn]);
}
