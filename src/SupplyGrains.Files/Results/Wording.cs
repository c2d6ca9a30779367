using System.Globalization;

namespace SupplyGrains.Files;

/// <summary>Figures and names as the terminal and the report show them.</summary>
internal static class Wording
{
    /// <summary>About four significant digits, and all digits before the point.</summary>
    public static string Number(double value) => (value + 0.0).ToString(
        Math.Abs(value) switch { >= 1000 => "#,0", >= 100 => "0.#", >= 10 => "0.##", >= 0.1 => "0.###", _ => "0.#####" }, CultureInfo.InvariantCulture);

    public static string Number(Estimate estimate) => estimate.Ci95 > 0 ? $"{Number(estimate.Mean)} ± {Margin(estimate)}" : Number(estimate.Mean);

    /// <summary>A half-width has two digits worth showing.</summary>
    public static string Margin(Estimate estimate) => Number(double.Parse(estimate.Ci95.ToString("G2", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture));

    public static string Percent(double share, int decimals = 1) => (share * 100).ToString($"F{decimals}", CultureInfo.InvariantCulture) + "%";

    public static string Percent(Estimate share) => share.Ci95 >= 5e-5 ? $"{Percent(share.Mean, 2)} ± {Percent(share.Ci95, 2)[..^1]}" : Percent(share.Mean, 2);

    public static string Count(long count, string noun) => string.Create(CultureInfo.InvariantCulture, $"{count:N0} {noun}{(count == 1 || noun.EndsWith('s') ? "" : "s")}");

    public static string Level(Cycle? level) => level is null ? "" : level.Length > 14
        ? $"{Number(level.Values.Min())} to {Number(level.Values.Max())}"
        : string.Join(" / ", level.Values.Select(Number));

    public static string PeriodOf(Result result) => result.Calendar is { } calendar ? Names.Of(calendar.Unit) : "period";

    public static string BaselineOf(Result result) => result.Baseline switch
    {
        BaselineKind.Today => "today's policy",
        BaselineKind.Textbook => "the textbook rule",
        _ => "today's policy (the textbook rule where none is given)",
    };

    public static string Target(Service service) => string.Join(", ", new[]
    {
        service.FillRate is { } overall ? Percent(overall) : null,
        service.PeriodFillRate is { } each ? $"{Percent(each)} in {Percent(1 - service.AllowedMisses)} of periods" : null,
    }.OfType<string>());

    /// <summary>A cost's key in result.json.</summary>
    public static string CostKey(Tally cost) => Names.Of(cost)[..^"-cost".Length].Replace('-', '_');

    public static string CostName(Tally cost) => cost switch
    {
        Tally.OrderCost => "Ordering",
        Tally.UnitCost => "Purchases",
        _ => char.ToUpperInvariant(CostKey(cost)[0]) + CostKey(cost)[1..].Replace('_', ' '),
    };
}
