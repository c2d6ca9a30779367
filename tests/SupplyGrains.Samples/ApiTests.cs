using System.Text.RegularExpressions;
using SupplyGrains.Api;
using SupplyGrains.Core;

namespace SupplyGrains.Samples;

public partial class ApiTests
{
    private static readonly Scenario TenDays = Scenario.Load(Beside("ten-days.yaml"));

    [Fact]
    public void The_code_in_the_manual_is_the_code_that_runs()
    {
        static string Bare(string code) => string.Concat(code.Where(letter => !char.IsWhiteSpace(letter)));

        string[] blocks = [.. CodeBlock().Matches(File.ReadAllText(Beside("api.md"))).Select(match => match.Groups[1].Value)];

        Assert.NotEmpty(blocks);
        Assert.All(blocks, block => Assert.Contains(Bare(block), Bare(File.ReadAllText(Beside("ApiSample.cs")))));
    }

    [Fact]
    public async Task A_loaded_scenario_gives_its_known_cost_and_saves_its_files()
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("supplygrains-");

        Result result = await TenDays.SimulateAsync();
        (await TenDays.WithPolicy("shop", Policy.Custom((_, _, _) => 5)).SimulateAsync()).Save(folder.FullName);

        string[] saved = [.. folder.EnumerateFiles().Select(file => file.Name)];
        folder.Delete(recursive: true);
        Assert.Equal(995, result.TotalCost.Mean);
        Assert.Superset(new HashSet<string> { "policies.csv", "result.json", "report.html" }, saved.ToHashSet());
    }

    [Fact]
    public async Task A_network_in_code_is_the_network_in_text()
    {
        Scenario built = new ScenarioBuilder
        {
            Periods = 50,
            StepsPerPeriod = 2,
            MoreKeys = "items: [{ item: a }, { item: b, pack_size: 6 }]",
            Sites =
            {
                new Site("depot") { HoldingCost = 0.5, LeadTime = Distribution.Parse("{ type: gamma, mean: 2, cv: 0.5 }"), Policy = Policy.BaseStock(60).OnEchelonPosition() },
                new Site("shop")
                {
                    From = "depot",
                    LeadTime = Distribution.Constant(0.5),
                    Demand = Distribution.Normal(8, 2),
                    UnitCost = 3,
                    FillRateTarget = 0.9999,
                    Policy = Policy.FixedQuantity(4, 12).ReviewedEvery(0),
                    MoreKeys = "shortage_cost: 7",
                },
            },
        }.Build();
        Scenario parsed = Scenario.Parse("""
            name: scenario
            periods: 50
            steps_per_period: 2
            items: [{ item: a }, { item: b, pack_size: 6 }]
            sites:
              - { id: depot, kind: warehouse, holding_cost: 0.5, supply: { lead_time: { type: gamma, mean: 2, cv: 0.5 } }, policy: { order_up_to: 60, position: echelon } }
              - { id: shop, shortage_cost: 7, demand: { type: normal, mean: 8, sd: 2 }, supply: { from: depot, lead_time: 0.5, unit_cost: 3 },
                  service: { fill_rate: 0.9999 }, policy: { reorder_point: 4, quantity: 12, review_period: continuous } }
            """);

        Result result = await built.WithSeed(3).WithReplications(9).SimulateAsync();

        Assert.Equal((await parsed.WithSeed(3).WithReplications(9).SimulateAsync()).ToJson(), result.ToJson());
        Assert.Equal([("a", "depot"), ("a", "shop"), ("b", "depot"), ("b", "shop")], result.Sites.Select(site => (site.Item!, site.Site)));
        Assert.False(result.TargetsMet);
    }

    [Fact]
    public async Task A_result_runs_again_with_all_that_was_chosen()
    {
        Scenario part = new ScenarioBuilder
        {
            Periods = 10,
            StepsPerPeriod = 4,
            Sites = { new Site("dealer") { Demand = Distribution.PoissonRate("10 - t"), HoldingCost = 1, ShortageCost = 9, CustomersWait = true, OrderCost = 20, MoreKeys = "final_phase: true" } },
        }.Build();

        Result planned = await part.OptimizeAsync();

        Assert.Equal(planned.TotalCost.Mean, (await planned.Scenario.SimulateAsync()).TotalCost.Mean);
        Assert.Contains("schedule", planned.Sites[0].Policy.ToString());
    }

    [Fact]
    public async Task Bad_input_names_its_cause()
    {
        static string Refusal(Func<object> work) => Assert.Throws<BadInputException>(work).Message;

        Assert.StartsWith("site \"shop\": holding_cost is \"-1\"", Refusal(new ScenarioBuilder { Periods = 5, Sites = { new Site("shop") { Demand = Distribution.Trace(1, 2), HoldingCost = -1 } } }.Build));
        Assert.Contains("Did you mean \"shop\"?", Refusal(() => TenDays.WithPolicy("shopp", Policy.BaseStock(5))));
        Assert.Contains("no item \"x\"", Refusal(() => TenDays.WithPolicy("shop", Policy.BaseStock(5), "x")));
        Assert.Contains("above order_up_to", Refusal(() => TenDays.WithPolicy("shop", Policy.MinMax(9, 5))));
        Assert.Contains("Did you mean \"exact\"?", Refusal(() => TenDays.OptimizeAsync("exakt")));
        Assert.Equal("orderUpTo", Assert.Throws<ArgumentOutOfRangeException>(() => Policy.BaseStock(double.NaN)).ParamName);
        Assert.Contains("ordered -1", (await Assert.ThrowsAsync<BadInputException>(() => TenDays.WithPolicy("shop", Policy.Custom((_, _, _) => -1)).SimulateAsync())).Message);
    }

    private static string Beside(string name) => Path.Combine(AppContext.BaseDirectory, name);

    [GeneratedRegex("```csharp(.*?)```", RegexOptions.Singleline)]
    private static partial Regex CodeBlock();
}
