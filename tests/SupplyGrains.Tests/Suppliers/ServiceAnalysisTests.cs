using System.Text.Json.Nodes;

namespace SupplyGrains.Tests;

public class ServiceAnalysisTests
{
    // Three orders of 4 a day meet a stock of 18, 6, 0, 18, 6, 0. Orders placed on days 2 and 5 arrive a day later.
    private const string ByHand = """
        periods: 6
        reporting_period: 2
        replications: 1
        sites:
          - id: dc
            holding_cost: 1
            shortage_cost: 10
            demand: { type: compound, count: 3, size: 4 }
            supply: { lead_time: 1, order_cost: 7 }
            policy: { reorder_point: 0, order_up_to: 18 }
        """;

    [Fact]
    public async Task Orders_are_met_partly_lost_or_lost_in_their_order_of_arrival()
    {
        JsonNode periods = (await AnalysisOf(ByHand))["sites"]![0]!["reporting_periods"]!;

        Assert.Equal([4, 3, 1], Column(periods, "orders_met"));
        Assert.Equal([1, 0, 1], Column(periods, "orders_partly_lost"));
        Assert.Equal([1, 3, 4], Column(periods, "orders_lost"));
        Assert.Equal([16, 12, 4], Column(periods, "units_met"));
        Assert.Equal([2, 0, 2], Column(periods, "units_partly_met"));
        Assert.Equal([2, 0, 2], Column(periods, "units_partly_lost"));
        Assert.Equal([4, 12, 16], Column(periods, "units_lost"));
        Assert.Equal([0.75, 0.5, 0.25], Column(periods, "service_level"));
        Assert.Equal([0.75, 0.625, 0.5], Column(periods, "cumulative_service_level"));
    }

    [Fact]
    public async Task Costs_boxes_and_shortages_in_lead_times_match_the_hand_calculation()
    {
        JsonNode site = (await AnalysisOf(ByHand))["sites"]![0]!;

        Assert.Equal(
            ["""{"holding":6,"shortage":60,"order":7}""", """{"holding":6,"shortage":120,"order":0}""", """{"holding":0,"shortage":180,"order":7}"""],
            site["reporting_periods"]!.AsArray().Select(period => period!["costs"]!.ToJsonString()));
        Assert.Equal("""{"min":0.25,"lower_quartile":0.375,"median":0.5,"upper_quartile":0.625,"max":0.75,"mean":0.5}""", site["boxes"]!["service_level"]!.ToJsonString());
        Assert.Equal(24.0 / 36, (double)site["lead_times"]!["share_of_shortage"]!, 1e-6);
    }

    [Fact]
    public async Task The_service_level_weighs_orders_where_the_fill_rate_weighs_units()
    {
        Result result = await Local.Simulate("{ periods: 2, replications: 1, sites: [{ id: dc, demand: [1, 40], policy: { order_up_to: 10 } }] }");

        Assert.Equal((1 + 0.25) / 2, ServiceAnalysis.Of(result)!.Sites[0].Orders.ServiceLevel);
        Assert.Equal(11.0 / 41, result.FillRate, 1e-12);
    }

    [Theory]
    [InlineData("cancel", """{"ordered_at":1,"quantity":4,"length":2,"service_level":0.6,"mean_stock":0.5}""")]
    [InlineData("backorder", """{"ordered_at":1,"quantity":10,"length":4,"service_level":0.5,"mean_stock":0.25}""")]
    public async Task A_lead_time_ends_with_the_last_unit_that_will_come(string unfilled, string first)
    {
        // The DC has 6 left when it orders 10. The supplier has 4 until day 3. Day 2 sells 5, day 3 one, and day 4 four.
        JsonNode sites = (await AnalysisOf($$"""
            periods: 5
            replications: 1
            sites:
              - { id: dc, demand: 5, initial_stock: 11, supply: { from: supplier, lead_time: 2 }, policy: { reorder_point: 6, order_up_to: 16 } }
              - { id: supplier, kind: supplier, unfilled_orders: {{unfilled}}, initial_stock: 4, supply: { lead_time: 2 }, policy: { order_up_to: 40 } }
            """))["sites"]!;

        Assert.Equal(first, sites[0]!["lead_times"]!["listed"]![0]!.ToJsonString());
        JsonNode dayOne = sites[1]!["reporting_periods"]![0]!;
        Assert.Equal((1, 6, 0.4), ((double)dayOne["orders_partly_lost"]!, (double)dayOne["units_partly_lost"]!, (double)dayOne["service_level"]!));
    }

    [Fact]
    public async Task It_adds_up_to_the_run_that_it_replays_on_random_networks()
    {
        for (int seed = 0; seed < 150; seed++)
        {
            Run run = new RandomNetworks(seed).NextRun();
            Result result = await Local.Simulate(new Scenario { Name = "random", Clock = run.Clock, Networks = run.Networks, Replications = run.Replications });

            ServiceAnalysis analysis = ServiceAnalysis.Of(result)!;

            Assert.True(analysis.Sample.IsComplete);
            Assert.Equal(result.TotalCost.Mean, analysis.Sites.SelectMany(site => site.Periods).Sum(period => period.Costs.Sum()), 1e-6);
            foreach (SiteAnalysis row in analysis.Sites)
            {
                (_, Site site, SiteOutcome outcome) = result.Sites.Single(site => (site.Site.Id, site.Item) == (row.Site, row.Item));
                Assert.Equal(outcome[Tally.Sold] + outcome[Tally.Requested] - outcome[Tally.Late], row.Orders.UnitsMet + row.Orders.UnitsPartlyMet, 1e-4);
                Assert.Equal(outcome[Tally.Demand] - outcome[Tally.Sold] + outcome[Tally.Late], row.Orders.UnitsLost + row.Orders.UnitsPartlyLost, 1e-4);
                Assert.InRange(row.LeadTimeLengths.Count, 0, (outcome[Tally.Orders] * run.Replications) + 1e-6);
                if (site.Handling is not null)
                {
                    Assert.InRange(outcome[Tally.OrderTakingCost], row.Orders.Orders - 1e-6, (2 * row.Orders.Orders) + 1e-6);
                }
            }
        }
    }

    [Theory]
    [InlineData(365, 12, 30)]
    [InlineData(52, 13, 4)]
    [InlineData(10, 10, 1)]
    public async Task A_run_has_about_twelve_reporting_periods_after_its_warm_up(int periods, int count, int length)
    {
        JsonNode all = (await AnalysisOf($$"""{ periods: {{periods}}, warmup: 5, replications: 1, sites: [{ id: dc, demand: 1, policy: { order_up_to: 1 } }] }"""))["sites"]![0]!["reporting_periods"]!;

        Assert.Equal((count, 6, 5 + length, 5 + periods), (all.AsArray().Count, (int)all[0]!["from_period"]!, (int)all[0]!["to_period"]!, (int)all[count - 1]!["to_period"]!));
    }

    [Fact]
    public async Task A_huge_run_is_sampled_and_says_so()
    {
        Result small = await Local.Simulate(Repo.Case("bench-depot") with { Replications = 1 });
        ItemResult[] items = [.. Enumerable.Range(1, 1000).Select(item =>
            new ItemResult(small.Items[0].Network with { Item = $"item-{item}" }, small.Items[0].Outcome with { TotalCost = new Estimate(item, 0) }))];
        Result many = small with { Items = items, Replications = 100_000_000 };

        Section section = new ServiceSection().Build(many, default);
        AnalysisSample endless = AnalysisSample.Of(many with { Clock = new Clock { Periods = 1_000_000_000 } })!;
        Section none = new ServiceSection().Build(many with { Clock = new Clock { Periods = 1, Warmup = 100_000_000 } }, default);

        Assert.False((bool)section.Json["analysis"]!["sample"]!["complete"]!);
        Assert.Equal(11, section.Json["analysis"]!["sites"]!.AsArray().Count);
        Assert.Matches("the first 1 of 100,000,000 replications.*costliest of 1,000 items.*item-1000", section.ForReport!()!.Paragraphs[1]);
        Assert.InRange(11L * endless.Periods * endless.Items.Length * endless.Replications, 1, 2_000_000);
        Assert.Contains("left out", Assert.Single(none.Paragraphs));
    }

    [Fact]
    public async Task Pooled_items_add_up_to_the_run()
    {
        Scenario scenario = Repo.Case("bench-depot");
        Result result = await Local.Simulate(scenario with { Replications = 2, Networks = [.. Enumerable.Range(1, 6).Select(item => scenario.Networks[0] with { Item = $"item-{item}" })] });

        ServiceAnalysis analysis = ServiceAnalysis.Of(result)!;

        Assert.Equal((true, true, 11), (analysis.Sample.Pooled, analysis.Sample.IsComplete, analysis.Sites.Length));
        Assert.Equal(result.TotalCost.Mean, analysis.Sites.Sum(site => site.Costs.Sum()), 1e-4);
    }

    [Fact]
    public void A_box_of_very_many_values_keeps_its_extremes_and_its_quartiles()
    {
        var box = new BoxSample();
        for (int value = 0; value <= 100_000; value++)
        {
            box.Add(value);
        }

        Assert.Equal((0, 100_000, 50_000), (box.FiveNumbers[0], box.FiveNumbers[4], box.Mean));
        Assert.All(new[] { 1, 2, 3 }, quartile => Assert.Equal(25_000 * quartile, box.FiveNumbers[quartile], 100.0));
    }

    [Fact]
    public async Task The_convergence_curve_sums_the_items_and_holds_a_search_that_has_ended()
    {
        Result simulated = await Local.Simulate(ByHand);
        ItemResult Searched(params double[] curve) => simulated.Items[0] with { Proposal = new Proposal([]) { Convergence = [.. curve] } };

        Section? section = new ConvergenceSection().Build(simulated with { Items = [Searched(9, 7, 6), Searched(20, 10)] }, default);

        Assert.Equal("""{"items":2,"round":[1,2,3],"total_cost":[29,17,16]}""", section!.Json["convergence"]!.ToJsonString());
        Assert.Null(new ConvergenceSection().Build(simulated, default));
    }

    private static async Task<JsonNode> AnalysisOf(string yaml) => new ResultFiles(await Local.Simulate(yaml)).Json()["analysis"]!;

    private static IEnumerable<double> Column(JsonNode rows, string key) => rows.AsArray().Select(row => (double)row![key]!);
}
