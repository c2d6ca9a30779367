using System.Text;
using System.Text.Json.Nodes;

namespace SupplyGrains.Tests;

public class FinalPhaseResultTests
{
    public static TheoryData<string> Methods { get; } = ["auto", "final-phase-optimal", "teunter-haneveld", "last-time-buy", "look-ahead", "myopic"];

    [Theory]
    [MemberData(nameof(Methods))]
    public async Task Every_item_gets_a_plan_that_reads_back_from_the_table_and_from_json(string method)
    {
        Scenario scenario = Local.Read(Parts.Yaml() + "items: [{ item: pump, order_cost: 2 }, { item: valve, lead_time: 1 }]") with { Replications = 200 };
        Result planned = await Local.Optimize(scenario, method);
        var files = new ResultFiles(planned);
        using var table = new StringWriter();
        files.WritePolicies(table);
        JsonNode valve = files.Json()["sites"]![1]!;

        Result fromTable = await Planner.SimulateAsync(Local.Engine, scenario, PolicyTableReader.Read(InputFile.InMemory("policies.csv", Encoding.UTF8.GetBytes(table.ToString())), scenario));
        Result fromJson = await Local.Simulate(Local.Read(
            Parts.Yaml(more: $"policy: {valve["policy"]!.ToJsonString()}\n    initial_stock: {valve["initial_stock"]}") + "items: [{ item: valve, lead_time: 1 }]") with
        { Replications = 200 });

        Assert.Equal(Local.Bits(planned.Items.Select(item => item.Outcome)), Local.Bits(fromTable.Items.Select(item => item.Outcome)));
        Assert.Equal(Local.Bits([planned.Items[1].Outcome]), Local.Bits([fromJson.Items[0].Outcome]));
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public async Task Every_item_and_site_of_a_history_gets_a_plan(string method)
    {
        // Generated sales: a slow mover, and a fast one with a weekly pattern.
        var random = new Random(5);
        IEnumerable<string> rows =
            from day in Enumerable.Range(0, 196)
            from site in new[] { "north", "south" }
            from sale in new[] { $"pump,{(random.Next(5) == 0 ? 1 : 0)}", $"valve,{random.Next(20) + (day % 7 == 5 ? 30 : 0)}" }
            select $"{new DateOnly(2024, 1, 1).AddDays(day):O},{site},{sale}";
        Scenario scenario = Local.Read(
            """
            periods: 56
            history: { file: sales.csv, holdout: 56 }
            sites:
              - { id: "*", final_phase: true, holding_cost: 0.05, shortage: backorder, shortage_cost: 5, supply: { lead_time: 3, order_cost: 10, unit_cost: 4 } }
            """,
            ("sales.csv", "date,site,item,quantity\n" + string.Join('\n', rows)));

        Result result = await Local.Optimize(scenario, method);

        Assert.Equal(4, result.Sites.Count(row => row.Site is { InitialStock: > 0, Policy.Schedule: not null }));
        Assert.All(result.Sites, row => Assert.InRange(row.Outcome.FillRate.Mean, 0.6, 1));
        Assert.InRange(Result.FillRateOf(result.Backtest!.Plan), result.FillRate - 0.15, 1);
    }

    [Fact]
    public async Task The_section_gives_the_buy_the_levels_the_last_order_and_the_leftover()
    {
        Result result = await Parts.Optimize(Parts.Yaml()), single = await Parts.Optimize(Parts.Yaml(), "last-time-buy");

        Section section = new FinalPhaseSection().Build(result, default)!;

        JsonNode part = section.Json["final_phase"]![0]!;
        Site site = result.Site("dealer").Site;
        Assert.Equal(site.InitialStock, (double)part["opening_buy"]!);
        Assert.Equal(result.Items[0].Proposal!.Facts["computed_leftover"], (double)part["leftover"]!, 0.2);
        Assert.Equal(single.Site("dealer").Site.InitialStock, (double)part["last_time_buy"]!["quantity"]!);
        Assert.Equal(site.Policy.Schedule!.Count, section.Tables.Single(table => table.Title == "Levels over time").Rows.Count);
        Assert.Equal(site.Policy.Schedule[0].OrderUpTo, section.Charts.Single().Series[0].Values[0]);

        int last = (int)Math.Round((double)part["last_order_time"]! * 20), lastForStock = (int)Math.Round((double)part["last_stock_order_time"]! * 20);
        double ReorderPoint(int step) => site.Policy.LevelsAt(step, result.Clock).ReorderPoint;
        Assert.True(ReorderPoint(lastForStock) >= 0 && ReorderPoint(lastForStock + 1) < 0);
        Assert.True(double.IsFinite(ReorderPoint(last)) && !double.IsFinite(ReorderPoint(last + 1)));
    }

    [Fact]
    public async Task Other_results_have_no_such_section() => Assert.Null(new FinalPhaseSection().Build(await Local.Simulate(Repo.Case("ten-days")), default));
}
