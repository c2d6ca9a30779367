namespace SupplyGrains.Core;

internal enum PeriodUnit
{
    Day,
    Week,
    Month,
}

/// <summary>The sales of one item at one site, by period. NaN is a period whose demand is unknown.</summary>
internal sealed record Series(string? Site, string? Item, double[] Values);

/// <summary>Sales by period. Every series has <paramref name="Periods"/> values, and period 1 starts at the first date.</summary>
/// <param name="TotalQuantity">The sum of the file's quantities, net of returns.</param>
/// <param name="Assumptions">What the reader assumed, in sentences for the user.</param>
internal sealed record History(
    DateOnly FirstDate, DateOnly LastDate, PeriodUnit Unit, int Periods, IReadOnlyList<Series> Series, double TotalQuantity, IReadOnlyList<string> Assumptions)
{
    /// <summary>The assumptions that may be wrong, which every command shows.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    public DateOnly StartOf(int period) => Unit switch
    {
        PeriodUnit.Day => FirstDate.AddDays(period - 1),
        PeriodUnit.Week => FirstDate.AddDays(7 * (period - 1)),
        _ => new DateOnly(FirstDate.Year, FirstDate.Month, 1).AddMonths(period - 1),
    };

    /// <summary>
    /// What there is to learn from after the first periods, so that what fits or searches cannot see the rest. Series that
    /// started late or have stopped, as judged from those periods alone, are cut to their <see cref="Lifespan"/>.
    /// </summary>
    public History Take(int periods) => this with
    {
        Periods = periods,
        LastDate = periods == Periods ? LastDate : StartOf(periods + 1).AddDays(-1),
        Series = [.. Series.Select(series => series with { Values = Lifespan.Trim(periods == Periods ? series.Values : series.Values[..periods], Unit) })],
        TotalQuantity = periods == Periods ? TotalQuantity : Series.Sum(series => series.Values.Take(periods).Where(double.IsFinite).Sum()),
    };
}
