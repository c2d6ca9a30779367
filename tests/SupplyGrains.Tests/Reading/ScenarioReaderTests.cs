using System.Text;

namespace SupplyGrains.Tests;

public sealed class ScenarioReaderTests
{
    private const string Whole = """
        name: Café
        periods: 20
        warmup: 3
        steps_per_period: 2
        seed: -5
        replications: 7
        sites:
          - id: depot
            kind: DC
            holding_cost: { min: 1, max: 3 }
            unfilled_orders: cancel
            allocation: priority
            supply: { lead_time: 1.5, order_cost: 4, unit_cost: 5, transit_holding_cost: 6, min_order: 7, pack_size: 8 }
            policy: { type: base-stock, order_up_to: [10, 20], max_order: 9, position: echelon, review_period: continuous }
          - &shop
            id: [007, north]
            shortage: backorder
            shortage_cost: 11
            initial_stock: 12
            demand: [1, 2]
            supply: { from: depot }
            policy: { reorder_point: -1, quantity: 6, review_period: 2 }
            service: { fill_rate: 0.9, period_fill_rate: 0.8 }
          - <<: *shop
            id: south
            initial_stock: 13
        """;

    [Fact]
    public void Every_key_reaches_the_model()
    {
        Scenario scenario = Local.Read(Whole);
        Assert.Equal(("Café", 7, 20, 3, 2, -5), (scenario.Name, scenario.Replications, scenario.Clock.Periods, scenario.Clock.Warmup, scenario.Clock.StepsPerPeriod, scenario.Clock.Seed));
        IReadOnlyList<Site> sites = scenario.Networks.Single().Sites;
        Assert.Equal([("depot", null), ("007", 12), ("north", 12), ("south", 13)], sites.Select(site => (site.Id, site.InitialStock)));

        (Site depot, Site shop) = (sites[0], sites[3]);
        Assert.Equal((SiteKind.Dc, new Cost(1, 3), UnfilledOrders.Cancel, Allocation.Priority), (depot.Kind, depot.HoldingCost, depot.UnfilledOrders, depot.Allocation));
        Assert.Equal(
            [1.5, 4, 5, 6, 7, 8],
            new[] { depot.Supply.LeadTime.Mean(1), depot.Supply.OrderCost.Mean, depot.Supply.UnitCost.Mean, depot.Supply.TransitHoldingCost.Mean, depot.Supply.MinOrder, depot.Supply.PackSize });
        Assert.Equal(Policy.BaseStock(new Cycle([10, 20])) with { MaxOrder = 9, Position = Position.Echelon, ReviewPeriod = Policy.Continuous }, depot.Policy);
        Assert.Equal((SiteKind.Retailer, Shortage.Backorder, 11, "depot", 2), (shop.Kind, shop.Shortage, shop.ShortageCost.Mean, shop.Supply.From, shop.Demand!.Mean(4)));
        Assert.Equal(new Policy { Type = PolicyType.FixedQuantity, ReorderPoint = -1, Quantity = 6, ReviewPeriod = 2 }, shop.Policy);
        Assert.Equal((0.9, 0.8), (shop.Service.FillRate, shop.Service.PeriodFillRate));
    }

    [Fact]
    public void JSON_is_read_too_and_what_is_left_out_has_its_default()
    {
        Scenario scenario = Local.Read("{\n\t\"periods\": 5,\n\t\"sites\": [{\"id\": \"shop\", \"demand\": 1}]\n}");
        Assert.Equal(("test", 100, new Clock { Periods = 5, Warmup = 0, StepsPerPeriod = 1, Seed = 1 }), (scenario.Name, scenario.Replications, scenario.Clock));
    }

    [Theory]
    [InlineData("type: poisson, mean: 4", 4, 4)]
    [InlineData("type: normal, mean: 100, cv: 0.1", 100, 100)]
    [InlineData("type: exponential, mean: 3", 3, 9)]
    [InlineData("type: trace, values: [8, 6]", 8, 0)]
    [InlineData("type: gamma, shape: 4, scale: 2", 8, 16)]
    [InlineData("type: uniform, min: 0, max: 6", 3, 3)]
    [InlineData("type: discrete uniform, min: 1, max: 7", 4, 4)]
    [InlineData("type: triangular, min: 0, mode: 3, max: 6", 3, 1.5)]
    [InlineData("type: negative_binomial, mean: 2, sd: 3", 2, 9)]
    [InlineData("type: empirical, values: [0, 4], weights: [3, 1]", 1, 3)]
    [InlineData("type: mixture, components: [0, { type: poisson, mean: 4 }]", 2, 6)]
    [InlineData("type: compound, count: { type: poisson, mean: 2 }, size: 5", 10, 50)]
    public void Each_distribution_has_its_textbook_moments(string keys, double mean, double variance)
    {
        Distribution demand = Local.Read($"periods: 1\nsites: [{{ id: shop, demand: {{ {keys} }} }}]").Networks[0].Sites[0].Demand!;
        Assert.Equal(mean, demand.Mean(1), 1e-6);
        Assert.Equal(variance, demand.Variance(1), 1e-6);
    }

    [Fact]
    public void Every_encoding_and_line_ending_gives_the_same_scenario()
    {
        InputFile[] files = [Export.File(Whole.Replace("\n", "\r\n"), Encoding.UTF8), Export.File(Whole, Encoding.Unicode), Export.File(Whole.Replace('\n', '\r').Replace(": ", ":\u00A0"), Encoding.Latin1)];
        Assert.All(files, file => Assert.Equal(YamlText.Parse(Whole, "").ToString(), YamlText.Parse(file).ToString()));
    }

    [Theory]
    [InlineData("periods: 20", "periods: 2.5", ":2: .*whole number")]
    [InlineData("warmup: 3", "warmup: 3\nwarmup: 4", ":4: .*Give each key once")]
    [InlineData("    kind: DC", "\tkind: DC", ":9: .*not tabs")]
    [InlineData("kind: DC", "kind: hub", ":9: .*Use one of: supplier, warehouse, dc, retailer")]
    [InlineData("lead_time: 1.5", "lead_time: 1.25", ":13: .*Set \"steps_per_period: 4\"")]
    [InlineData("id: south", "id: north", ":24: site \"north\" is listed twice")]
    [InlineData("id: south", "id: \"*\"", ":24: .*Add \"history\"")]
    [InlineData("fill_rate: 0.9,", "fill_rate: 90,", ":23: .*from 0 to 1")]
    [InlineData("demand: [1, 2]", "demand: { type: normal, mean: 5 }", ":20: .*\"sd\" or \"cv\"")]
    [InlineData("seed: -5", "optimize: { method: autoo }", ":5: .*Did you mean \"auto\"")]
    [InlineData("seed: -5", "history: { file: a.csv, replan_every: 7 }", ":5: .*Add a \"holdout\"")]
    public void A_mistake_is_named_with_its_line_and_remedy(string right, string wrong, string message) =>
        Assert.Matches("test.yaml" + message, Assert.Throws<BadInputException>(() => Local.Read(Whole.Replace(right, wrong))).Message);

    [Fact]
    public void The_errors_of_the_scenario_and_of_its_files_come_at_once()
    {
        const string Yaml = """
            periods: 0
            history: { file: sales.csv }
            items: items.csv
            sites:
              - { id: shop, holding_cots: 1 }
              - { id: kiosk, supply: { from: depot } }
            """;
        string message = Assert.Throws<BadInputException>(() => Local.Read(Yaml, ("sales.csv", "date,qty\n2024-01-01,x1"), ("items.csv", "item,pack_size\na,-1"))).Message;
        Assert.Equal(["test.yaml:1", "test.yaml:5", "test.yaml:6", "sales.csv:2", "items.csv:2"], message.Split('\n').Select(line => line.Split(": ")[0]));
    }
}
