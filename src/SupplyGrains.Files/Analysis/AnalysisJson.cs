using System.Text.Json.Nodes;

namespace SupplyGrains.Files;

/// <summary>The <c>analysis</c> entry of result.json.</summary>
internal static class AnalysisJson
{
    public static JsonObject Of(ServiceAnalysis analysis)
    {
        AnalysisSample sample = analysis.Sample;
        string[] costKeys = new string[Ledger.CostCount];
        foreach (int cost in analysis.Costs)
        {
            costKeys[cost] = Wording.CostKey((Tally)cost);
        }

        return new JsonObject
        {
            ["sample"] = new JsonObject
            {
                ["complete"] = sample.IsComplete,
                ["replications"] = sample.Replications,
                ["periods"] = sample.Periods,
                ["sites"] = sample.Sites.Length,
                ["items"] = sample.Items.Length,
                ["items_pooled"] = sample.Pooled,
            },
            ["sites"] = new JsonArray(Array.ConvertAll(analysis.Sites, site => (JsonNode?)Of(site, sample, costKeys))),
        };
    }

    /// <summary>Six decimals. A figure that does not exist is null.</summary>
    public static JsonNode? Number(double value) => double.IsFinite(value) ? Math.Round(value, 6) + 0.0 : null;

    private static JsonObject Of(SiteAnalysis site, AnalysisSample sample, string?[] costKeys)
    {
        JsonObject entry = WithFigures(new JsonObject { ["site"] = site.Site, ["item"] = site.Item }, site.Orders, site.Costs, costKeys);
        var periods = new JsonArray();
        foreach (ReportingPeriod period in site.Periods)
        {
            var head = new JsonObject { ["from_period"] = period.From, ["to_period"] = period.To, ["cumulative_service_level"] = Number(period.CumulativeServiceLevel) };
            periods.Add((JsonNode)WithFigures(head, period.Orders, period.Costs, costKeys));
        }

        var boxes = new JsonObject { ["cumulative_service_level"] = Of(site.CumulativeServiceLevels) };
        for (int measure = 0; measure < site.Boxes.Length; measure++)
        {
            boxes[OrderMeasure.All[measure].Key] = Of(site.Boxes[measure]);
        }

        entry["reporting_periods"] = periods;
        entry["boxes"] = boxes;
        entry["lead_times"] = new JsonObject
        {
            ["count"] = Number((double)site.LeadTimeLengths.Count / sample.Replications),
            ["share_of_shortage"] = Number(site.ShortageShareInLeadTime),
            ["length"] = Of(site.LeadTimeLengths),
            ["service_level"] = Of(site.LeadTimeServiceLevels),
            ["mean_stock"] = Of(site.LeadTimeStocks),
            ["listed_item"] = site.Item ?? sample.Items[0].Network.Item,
            ["listed"] = new JsonArray([.. site.LeadTimes.ConvertAll(Of)]),
        };
        return entry;
    }

    private static JsonObject WithFigures(JsonObject entry, OrderCounts orders, double[] costs, string?[] costKeys)
    {
        foreach (OrderMeasure measure in OrderMeasure.All)
        {
            entry[measure.Key] = Number(measure.Of(orders));
        }

        var byKey = new JsonObject();
        for (int cost = 0; cost < costs.Length; cost++)
        {
            if (costKeys[cost] is { } key)
            {
                byKey[key] = Number(costs[cost]);
            }
        }

        entry["costs"] = byKey;
        return entry;
    }

    private static JsonObject? Of(BoxSample box) => box.Count == 0 ? null : new JsonObject
    {
        ["min"] = Number(box.FiveNumbers[0]),
        ["lower_quartile"] = Number(box.FiveNumbers[1]),
        ["median"] = Number(box.FiveNumbers[2]),
        ["upper_quartile"] = Number(box.FiveNumbers[3]),
        ["max"] = Number(box.FiveNumbers[4]),
        ["mean"] = Number(box.Mean),
    };

    private static JsonNode Of(LeadTime leadTime) => new JsonObject
    {
        ["ordered_at"] = Number(leadTime.OrderedAt),
        ["quantity"] = Number(leadTime.Quantity),
        ["length"] = Number(leadTime.Length),
        ["service_level"] = Number(leadTime.ServiceLevel),
        ["mean_stock"] = Number(leadTime.MeanStock),
    };
}
