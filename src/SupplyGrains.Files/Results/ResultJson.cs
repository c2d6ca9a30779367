using System.Text.Json;
using System.Text.Json.Nodes;

namespace SupplyGrains.Files;

/// <summary>result.json. Keys are added over time, and never renamed or redefined.</summary>
internal static class ResultJson
{
    public const int Format = 1;

    private static readonly JsonSerializerOptions Indented = new() { WriteIndented = true, NewLine = "\n" };

    public static string ToText(JsonNode document) => document.ToJsonString(Indented) + "\n";

    public static JsonObject Of(Result result, IEnumerable<Section> sections)
    {
        int periods = result.Clock.Periods;
        var document = new JsonObject
        {
            ["format"] = Format,
            ["name"] = result.Name,
            ["method"] = result.Method,
            ["seed"] = result.Clock.Seed,
            ["periods"] = periods,
            ["replications"] = result.Replications,
            ["total_cost"] = Of(result.TotalCost),
            ["cost_per_period"] = Of(result.CostPerPeriod),
            ["fill_rate"] = result.FillRate,
            ["targets_met"] = !result.MissedTargets.Any(),
        };
        if (result.HasBaseline)
        {
            document["baseline"] = new JsonObject
            {
                ["kind"] = Names.Of(result.Baseline),
                ["cost_per_period"] = Of(Estimate.Sum(result.Items.Select(item => item.Baseline!.TotalCost)).Per(periods)),
                ["fill_rate"] = Result.FillRateOf(result.Items.Select(item => item.Baseline!)),
                ["saving_per_period"] = Of(result.SavingPerPeriod),
            };
        }

        if (result.Backtest is { } backtest)
        {
            JsonObject plan = Of(backtest, backtest.Plan);
            plan["periods"] = backtest.Clock.Periods;
            plan["baseline"] = Of(backtest, backtest.Baseline);
            document["backtest"] = plan;
        }

        document["sites"] = new JsonArray([.. result.Sites.Select(site => Of(site, result.Clock))]);
        foreach ((string key, JsonNode? value) in sections.SelectMany(section => section.Json))
        {
            document[key] = value?.DeepClone();
        }

        return document;
    }

    public static JsonObject Of(Estimate estimate) => new() { ["mean"] = estimate.Mean, ["ci95"] = estimate.Ci95 };

    /// <summary>As in a scenario.</summary>
    public static JsonObject Of(Policy policy) => WithoutNulls(new JsonObject
    {
        ["type"] = policy.Type is { } type ? Names.Of(type) : null,
        ["reorder_point"] = Of(policy.ReorderPoint),
        ["order_up_to"] = Of(policy.OrderUpTo),
        ["quantity"] = Of(policy.Quantity),
        ["max_order"] = Of(policy.MaxOrder),
        ["review_period"] = policy.ReviewPeriod switch { 1 => null, Policy.Continuous => (JsonNode)PolicyReader.Continuous, var periods => periods },
        ["position"] = policy.IsEchelon ? Names.Of(Position.Echelon) : null,
        ["schedule"] = policy.Schedule is null ? null : new JsonArray([.. policy.Schedule.Select(stage =>
            WithoutNulls(new JsonObject { ["from"] = stage.From, ["reorder_point"] = stage.ReorderPoint, ["order_up_to"] = stage.OrderUpTo, ["next_review"] = StageFormat.WaitsToJson(stage) }))]),
    });

    public static JsonNode? Of(Cycle? level) => level switch
    {
        null => null,
        { Length: 1 } => level.Values[0] + 0.0,
        _ => new JsonArray([.. level.Values.Select(value => (JsonNode)(value + 0.0))]),
    };

    private static JsonObject Of(Backtest backtest, Outcome[] outcomes) => new()
    {
        ["cost_per_period"] = backtest.CostPerPeriod(outcomes),
        ["fill_rate"] = Result.FillRateOf(outcomes),
        ["mean_stock"] = backtest.Stock(outcomes),
    };

    private static JsonObject Of(SiteResult result, Clock clock)
    {
        (Site site, SiteOutcome outcome) = (result.Site, result.Outcome);
        double PerPeriod(Tally tally) => outcome[tally] / clock.Periods;
        JsonObject? Fast(FastMode? mode, Tally orders, Tally units) => mode is null ? null : new JsonObject
        {
            ["reorder_point"] = Of(mode.Levels?.ReorderPoint),
            ["order_up_to"] = Of(mode.Levels?.OrderUpTo),
            ["orders_per_period"] = PerPeriod(orders),
            ["units_per_period"] = PerPeriod(units),
        };

        JsonObject entry = WithoutNulls(new JsonObject
        {
            ["site"] = site.Id,
            ["policy"] = Of(site.Policy),
            ["initial_stock"] = site.InitialStock,
            ["supplier"] = site.ChosenSupply is { } chosen ? PolicyTable.SupplierName(site, chosen) : null,
            ["fill_rate"] = Of(outcome.FillRate),
            ["missed_periods"] = site.Service.PeriodFillRate is null ? null : Of(outcome.MissedShare.Per(1.0 / clock.Periods)),
            ["target_met"] = site.Service.HasTarget ? site.Service.IsMetBy(outcome) : null,
            ["cost_per_period"] = outcome.Cost / clock.Periods,
            ["costs_per_period"] = new JsonObject(Ledger.Costs.Where(cost => cost <= Tally.UnitCost || outcome[cost] > 0)
                .Select(cost => KeyValuePair.Create(Wording.CostKey(cost), (JsonNode?)PerPeriod(cost)))),
            ["demand_per_period"] = PerPeriod(Tally.Demand),
            ["mean_stock"] = PerPeriod(Tally.Stock) / clock.StepsPerPeriod,
            ["orders_per_period"] = PerPeriod(Tally.Orders),
            ["emergency"] = Fast(site.Emergency, Tally.EmergencyOrders, Tally.EmergencyUnits),
            ["transshipment"] = Fast(site.Transshipment, Tally.Transshipments, Tally.TransshippedUnits),
        });
        entry.Insert(1, "item", result.Item);
        return entry;
    }

    private static JsonObject WithoutNulls(JsonObject entries)
    {
        entries.Where(entry => entry.Value is null).Select(entry => entry.Key).ToList().ForEach(key => entries.Remove(key));
        return entries;
    }
}
