using System.Text.Json.Nodes;

namespace SupplyGrains.Files;

/// <summary>The service analysis, for result.json and the report.</summary>
internal sealed class ServiceSection : ISectionSource
{
    private const string Title = "Service and lead times";

    public int Order => 80;

    public Section Build(Result result, CancellationToken cancellation) => ServiceAnalysis.Of(result, cancellation) is not { } analysis
        ? new Section(Title)
        {
            Json = new JsonObject { ["analysis"] = null },
            Paragraphs = ["The warm-up and the first period have too many steps to replay, so this analysis was left out. Use a shorter warm-up or fewer steps_per_period to get it."],
        }
        : new Section(Title) { Json = new JsonObject { ["analysis"] = AnalysisJson.Of(analysis) }, ForReport = () => Drawn(analysis) };

    private static Section Drawn(ServiceAnalysis analysis) => new(Title)
    {
        Paragraphs =
        [
            "An order is one customer's order, an order from a site below or, where demand has no single orders, the demand of one step. "
            + "It is met, partly lost or lost by how much of it is served at once, even where the rest is backordered. "
            + "The service level is the mean share of an order that is served, so a small order weighs as much as a large one. "
            + "A lead time runs from a regular order to the arrival of its last unit.",
            Coverage(analysis.Sample),
        ],
        Charts = AnalysisCharts.Of(analysis),
        Tables = [SiteTable(analysis), LeadTimeTable(analysis)],
    };

    private static string Coverage(AnalysisSample sample)
    {
        Result result = sample.Result;
        string Part(int covered, int all, string noun) => covered == all ? Wording.Count(all, noun) : $"the first {covered} of {Wording.Count(all, noun)}";
        return $"Figures are means over {Part(sample.Replications, result.Replications, "replication")}, and cover {Part(sample.Periods, result.Clock.Periods, Wording.PeriodOf(result))}."
            + (sample.OmitsSites ? $" Only the {sample.Sites.Length} costliest sites are shown." : "")
            + (sample.Items.Length < result.Items.Length ? $" Only the {sample.Items.Length} costliest of {Wording.Count(result.Items.Length, "item")} are covered." : "")
            + (sample.Pooled ? $" A site's items are added together, and single lead times are listed for \"{sample.Items[0].Network.Item}\"." : "");
    }

    private static TextTable SiteTable(ServiceAnalysis analysis) => new(
        "Service by site",
        ["Site", "Service level", "Orders met", "Partly lost", "Lost", "Units short", "Short in a lead time", "Mean lead time"],
        Array.ConvertAll(analysis.Sites, site => new[]
        {
            site.Label, Percent(site.Orders.ServiceLevel), Number(site.Orders.Met), Number(site.Orders.PartlyLost), Number(site.Orders.Lost),
            Number(site.Orders.UnitsPartlyLost + site.Orders.UnitsLost), Percent(site.ShortageShareInLeadTime), Number(site.LeadTimeLengths.Mean),
        }));

    private static TextTable LeadTimeTable(ServiceAnalysis analysis) => new(
        "The earliest lead times of the first replication",
        ["Site", $"Ordered at {Wording.PeriodOf(analysis.Sample.Result)}", "Quantity", "Length", "Service level", "Mean stock"],
        [.. analysis.Sites.SelectMany(site => site.LeadTimes.ConvertAll(leadTime => new[]
        {
            site.Label, Number(leadTime.OrderedAt), Number(leadTime.Quantity), Number(leadTime.Length), Percent(leadTime.ServiceLevel), Number(leadTime.MeanStock),
        }))]);

    private static string Number(double value) => double.IsFinite(value) ? Wording.Number(value) : "";

    private static string Percent(double share) => double.IsFinite(share) ? Wording.Percent(share) : "";
}
