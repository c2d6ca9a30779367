using System.Text.Json.Nodes;

namespace SupplyGrains.Files;

/// <summary>A comparison as a JSON document, and as sentences and tables.</summary>
internal sealed class ComparisonOutput(Comparison comparison)
{
    private static readonly string[] Columns = ["A", "B", "B - A"];

    private string Period => comparison.A.History is { } history ? Names.Of(history.Unit) : "period";

    private IEnumerable<Tally> Costs => Ledger.Costs.Where(cost => comparison.PerPeriod[cost] is not { A.Mean: 0, B.Mean: 0 });

    private IEnumerable<ReplenishmentMode> Modes => ReplenishmentMode.All.Where(mode => SitesOf(comparison.A).Concat(SitesOf(comparison.B)).Any(mode.IsUsedBy));

    // A scenario without a period fill rate counts no misses, which is not the same as having none.
    private Difference? MissedPeriods => new[] { comparison.A, comparison.B }.All(scenario => SitesOf(scenario).Any(site => site.Service.PeriodFillRate is not null))
        ? comparison.MissedPeriods
        : null;

    public JsonObject Json() => new()
    {
        ["format"] = ResultJson.Format,
        ["a"] = comparison.A.Name,
        ["b"] = comparison.B.Name,
        ["seed"] = comparison.A.Clock.Seed,
        ["replications"] = comparison.A.Replications,
        ["cost_per_period"] = Json(comparison.Cost),
        ["costs_per_period"] = new JsonObject(Costs.Select(cost => KeyValuePair.Create(Wording.CostKey(cost), (JsonNode?)Json(comparison.PerPeriod[cost])))),
        ["fill_rate"] = Json(comparison.FillRate),
        ["missed_periods"] = Json(MissedPeriods),
        ["mean_stock"] = Json(comparison.Stock),
        ["orders_per_period"] = new JsonObject(Modes.Select(mode => KeyValuePair.Create(mode.Name, (JsonNode?)Json(comparison.PerPeriod[mode.Orders])))),
        ["sites"] = new JsonArray([.. comparison.Sites.Select(site =>
            new JsonObject { ["site"] = site.Site, ["cost_per_period"] = Json(site.Cost), ["fill_rate"] = Json(site.FillRate) })]),
        ["notes"] = new JsonArray([.. comparison.Notes.Select(note => (JsonNode)note)]),
    };

    public string Verdict()
    {
        (Difference cost, Difference fillRate) = (comparison.Cost, comparison.FillRate);
        static string Size(Estimate change) => Wording.Number(change with { Mean = Math.Abs(change.Mean) });
        string share = cost.A.Mean > 0 ? $" ({Wording.Percent(Math.Abs(cost.Change.Mean) / cost.A.Mean)})" : "";
        return (cost.IsClear ? $"B costs {Size(cost.Change)} a {Period} {(cost.Change.Mean > 0 ? "more" : "less")} than A{share}" : "There is no clear difference in cost")
            + (fillRate.IsClear
                ? $", and B's fill rate is {Size(fillRate.Change.Per(0.01))} points {(fillRate.Change.Mean > 0 ? "higher" : "lower")}."
                : $", {(cost.IsClear ? "with no clear difference" : "nor")} in fill rate.");
    }

    public TextTable Totals() => new("", ["", .. Columns],
    [
        Row($"Cost a {Period}", comparison.Cost),
        .. Costs.Select(cost => Row($"- {Wording.CostName(cost)}", comparison.PerPeriod[cost])),
        ShareRow("Fill rate", comparison.FillRate),
        .. MissedPeriods is { } missed ? [Row($"Missed {Period}s (NUS)", missed)] : Array.Empty<string[]>(),
        Row("Mean stock", comparison.Stock),
        .. Modes.Select(mode => Row($"{char.ToUpperInvariant(mode.OrderNoun[0])}{mode.OrderNoun[1..]} a {Period}", comparison.PerPeriod[mode.Orders])),
    ]);

    public TextTable Sites() => new("", ["Site", .. Columns.Select(column => $"Cost, {column}"), .. Columns.Select(column => $"Fill rate, {column}")],
        [.. comparison.Sites.Select(string[] (site) => [.. Row(site.Site, site.Cost), .. site.FillRate is { } fillRate ? ShareRow("", fillRate)[1..] : ["", "", ""]])]);

    private static IEnumerable<Site> SitesOf(Scenario scenario) => scenario.Networks.SelectMany(network => network.Sites);

    private static JsonObject? Json(Difference? figure) => figure is null ? null
        : new JsonObject { ["a"] = ResultJson.Of(figure.A), ["b"] = ResultJson.Of(figure.B), ["difference"] = ResultJson.Of(figure.Change), ["clear"] = figure.IsClear };

    private static string[] Row(string name, Difference figure) => [name, Wording.Number(figure.A.Mean), Wording.Number(figure.B.Mean), Signed(figure.Change)];

    private static string[] ShareRow(string name, Difference figure) =>
        [name, Wording.Percent(figure.A.Mean, 2), Wording.Percent(figure.B.Mean, 2), Signed(figure.Change.Per(0.01))];

    private static string Signed(Estimate change) => (change.Mean > 0 ? "+" : "") + Wording.Number(change);
}
