using System.Globalization;
using System.Text.Json.Nodes;

namespace SupplyGrains.Files;

/// <summary>What <c>fit</c> shows of a history.</summary>
internal sealed class FitSummary(History history)
{
    private readonly (SeriesFit Fit, double Mean, double Deviation)[] fits = [.. DemandFit.Of(history.Take(history.Periods)).Select(fit =>
    {
        (double mean, double variance) = DemandProfile.MomentsOf(fit.Demand, new Clock { Periods = 1 });
        return (fit, mean, Math.Sqrt(variance));
    })];

    public static string Extent(History history) => $"{Wording.Count(history.Series.Count, "series")} over {Wording.Count(history.Periods, Names.Of(history.Unit))}, "
        + $"{DateText.Iso(history.FirstDate)} to {DateText.Iso(history.LastDate)}; {history.TotalQuantity.ToString("#,0.###", CultureInfo.InvariantCulture)} units in all.";

    public JsonObject Json() => new()
    {
        ["format"] = ResultJson.Format,
        ["series"] = history.Series.Count,
        ["periods"] = history.Periods,
        ["period"] = Names.Of(history.Unit),
        ["first_date"] = DateText.Iso(history.FirstDate),
        ["last_date"] = DateText.Iso(history.LastDate),
        ["total_quantity"] = history.TotalQuantity,
        ["assumptions"] = new JsonArray([.. history.Assumptions.Select(text => (JsonNode)text)]),
        ["fits"] = new JsonArray([.. fits.Select(entry => new JsonObject
        {
            ["site"] = entry.Fit.Site,
            ["item"] = entry.Fit.Item,
            ["pattern"] = Names.Of(entry.Fit.Pattern),
            ["model"] = ModelOf(entry.Fit.Demand),
            ["cycle"] = entry.Fit.Cycle,
            ["past_mean"] = entry.Fit.PastMean,
            ["mean"] = entry.Mean,
            ["sd"] = entry.Deviation,
            ["zero_share"] = entry.Fit.ZeroShare,
            ["half_life"] = entry.Fit.HalfLife,
        })]),
    };

    public IEnumerable<string> Lines() =>
    [
        Extent(history),
        $"Seasonal: {fits.Count(entry => entry.Fit.Cycle > 1)}. Intermittent: {fits.Count(entry => entry.Fit.Pattern == DemandPattern.Intermittent)}. Level has moved: {fits.Count(entry => entry.Fit.HalfLife is not null)}.",
        "How the file was read:",
        .. history.Assumptions.Select(text => "  " + text),
    ];

    public TextTable Table() => new(
        "Series",
        ["Site", "Item", "Pattern", "Cycle", "Past mean", "Mean now", "Deviation", "Zeros", "Model"],
        [.. fits.Select(entry => (string[])
        [
            entry.Fit.Site ?? "", entry.Fit.Item ?? "", Names.Of(entry.Fit.Pattern), entry.Fit.Cycle > 1 ? Wording.Number(entry.Fit.Cycle) : "",
            Wording.Number(entry.Fit.PastMean), Wording.Number(entry.Mean), Wording.Number(entry.Deviation), Wording.Percent(entry.Fit.ZeroShare, 0), ModelOf(entry.Fit.Demand),
        ])]);

    private static string ModelOf(Distribution demand) => System.Text.Json.JsonNamingPolicy.KebabCaseLower.ConvertName(demand.GetType().Name);
}
