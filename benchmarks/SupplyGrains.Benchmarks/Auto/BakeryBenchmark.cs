using System.Text.Json.Nodes;

namespace SupplyGrains.Benchmarks;

/// <summary>Backtests on d3group's sales of 35 bakery shops. The file is not bundled: BAKERY gives its path.</summary>
internal sealed class BakeryBenchmark : IBenchmark
{
    public string Name => "bakery";

    public async IAsyncEnumerable<Measurement> RunAsync()
    {
        if (Environment.GetEnvironmentVariable("BAKERY") is not { } sales)
        {
            yield return new Measurement("Bakery", "not run: set BAKERY to the path of bakery.csv", "");
            yield break;
        }

        using var folder = new TempFolder();
        string Write(string history = "", string aim = "shortage_cost: 0.5", string top = "") => folder.Write("bakery.yaml", $$"""
            periods: 364
            warmup: 28
            history:
              file: {{JsonValue.Create(Path.GetFullPath(sales)).ToJsonString()}}
              columns: { date: date_short, site: shop_no, item: product_no, quantity: demand }
              holdout: 182
              {{history}}
            {{top}}
            sites:
              - { id: depot, kind: warehouse, holding_cost: 0.01, supply: { lead_time: 3, order_cost: 60 } }
              - { id: "*", holding_cost: 0.02, {{aim}}, supply: { from: depot, lead_time: 1, order_cost: 2 } }
            """);
        static JsonNode Backtest(ProcessRun run) => JsonNode.Parse(run.Output)!["backtest"]!;
        static string Cost(ProcessRun run) => $"{(double)Backtest(run)["cost_per_period"]!:0} a day, against {(double)Backtest(run)["baseline"]!["cost_per_period"]!:0} for the textbook rule";

        ProcessRun once = await Timing.CommandAsync("optimize", Write(), "--out", folder["plan"], "--json");
        yield return new Measurement("`optimize --out`, 36 sites × 3 items", $"{once}", "under 15 s and 1 GB");
        yield return new Measurement("Backtest, one plan", Cost(once), "at most 670");
        yield return new Measurement(
            "Backtest, levels by weekday, re-planned every 28 days",
            Cost(await Timing.CommandAsync("optimize", Write("replan_every: 28", top: "optimize: { levels_by_period: true }"), "--json")),
            "at most 530");

        JsonNode targeted = Backtest(await Timing.CommandAsync("optimize", Write(aim: "service: { fill_rate: 0.98 }"), "--json"));
        double fillRate = (double)targeted["fill_rate"]!;
        double textbookStock = await TextbookStockAsync(fillRate, target => ScenarioReader.ReadFile(Write(aim: $"service: {{ fill_rate: {target} }}")));
        yield return new Measurement(
            "Backtest, fill-rate target 0.98, no shortage cost",
            $"fill rate {fillRate:0.0000} with {(double)targeted["mean_stock"]!:N0} units in stock; the textbook rule needs {textbookStock:N0} for that",
            "at least 0.975, with less stock");
    }

    // The rule's target is chosen in hindsight, as low as still reaches the fill rate.
    private static async Task<double> TextbookStockAsync(double fillRate, Func<double, Scenario> withTarget)
    {
        (double low, double high, double stock) = (0.01, 0.9999, double.NaN);
        for (int halving = 0; halving < 9; halving++)
        {
            double middle = (low + high) / 2;
            Scenario scenario = withTarget(middle);
            Backtest rule = (await Backtest.RunAsync(Local.Engine, scenario, Baseline.For(scenario), default))!;
            (low, high, stock) = Result.FillRateOf(rule.Baseline) >= fillRate ? (low, middle, rule.Stock(rule.Baseline)) : (middle, high, stock);
        }

        return stock;
    }
}
