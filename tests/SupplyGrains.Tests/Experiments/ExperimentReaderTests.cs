namespace SupplyGrains.Tests;

public sealed class ExperimentReaderTests : IDisposable
{
    private const string Base = """
        periods: 10
        sites:
          - id: depot.eu
            kind: warehouse
            supply: [{ lead_time: 1, chosen: true }, { lead_time: 2 }]
            policy: &shared { type: min-max, reorder_point: 5, order_up_to: 20 }
          - id: [a, b, c]
            holding_cost: 1
            demand: 3
            supply: { from: depot.eu, lead_time: 1 }
            policy: *shared
        """;

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void The_last_factor_changes_fastest()
    {
        Experiment experiment = Read("factors: { periods: [7, 8], seed: [1, 2, 3] }");

        Assert.Equal([(7, 1), (7, 2), (7, 3), (8, 1), (8, 2), (8, 3)], Enumerable.Range(0, experiment.Cells).Select(experiment.ScenarioOf).Select(cell => (cell.Clock.Periods, (int)cell.Clock.Seed)));
    }

    [Theory]
    [InlineData("sites.b.policy.order_up_to", new double[] { 20, 20, 30, 20 })]
    [InlineData("sites.depot.eu.policy.order_up_to", new double[] { 30, 20, 20, 20 })]
    [InlineData("sites.kind=retailer.policy.order_up_to", new double[] { 20, 30, 30, 30 })]
    [InlineData("sites.*.policy.order_up_to", new double[] { 30, 30, 30, 30 })]
    public void A_key_changes_the_sites_that_it_names_and_no_other(string key, double[] levels)
    {
        IReadOnlyList<Site> sites = Read($"factors:\n  {key}: [25, 30]").ScenarioOf(1).Networks[0].Sites;

        Assert.Equal(["depot.eu", "a", "b", "c"], sites.Select(site => site.Id));
        Assert.Equal(levels, sites.Select(site => site.Policy.OrderUpTo!.At(1)));
    }

    [Fact]
    public void A_level_can_add_a_key_remove_one_or_reach_into_a_list()
    {
        Experiment experiment = Read("""
            replications: 7
            factors:
              target: { key: [sites.a.service.fill_rate, sites.c.service.fill_rate], levels: { high: 0.99 } }
              sites.a.holding_cost: [null]
              sites.depot.eu.supply.2.order_cost: [40]
            """);

        Scenario cell = experiment.ScenarioOf(0);
        IReadOnlyList<Site> sites = cell.Networks[0].Sites;

        Assert.Equal(7, cell.Replications);
        Assert.Equal([null, 0.99, null, 0.99], sites.Select(site => site.Service.FillRate));
        Assert.Equal([0, 0, 1, 1], sites.Select(site => site.HoldingCost.Mean));
        Assert.Equal([0, 40], sites[0].Supplies.Select(supply => supply.OrderCost.Mean));
        Assert.StartsWith("target = high, sites.a.holding_cost = none", experiment.Describe(0));
    }

    [Fact]
    public void Files_that_only_a_level_names_travel_with_the_experiment()
    {
        Directory.CreateDirectory(folder["net"]);
        folder.Write("net/base.yaml", Base);
        folder.Write("net/one.csv", "item,holding_cost\nx,2\n");
        folder.Write("net/two.csv", "item,holding_cost\nx,2\ny,3\n");
        byte[] bundle = ExperimentBundle.Pack(folder.Write("e.yaml", "scenario: net/base.yaml\nfactors: { items: [one.csv, two.csv] }")).Bundle;
        folder.Write("net/two.csv", "item,holding_cost\nx,2\nz,3\n");

        Assert.Equal(["x", "y"], ExperimentBundle.Unpack(bundle).ScenarioOf(1).Networks.Select(network => network.Item));
        Assert.NotEqual(ExperimentBundle.IdOf(bundle), ExperimentBundle.IdOf(ExperimentBundle.Pack(folder["e.yaml"]).Bundle));
    }

    [Theory]
    [InlineData("factors: { sites.depot.ue.holding_cost: [1] }", "e.yaml:2: the key \"sites.depot.ue.holding_cost\" names the site")]
    [InlineData("factors: { sites.a.holding_cots: [1] }", "Did you mean \"holding_cost\"?")]
    [InlineData("factors: { sites.a.holding_cost: [1, -1] }", "e.yaml:2: in the cell with sites.a.holding_cost = -1: site \"a\": holding_cost is")]
    [InlineData("factors: { sites.a.policy.reorder_point: [1, 15], sites.a.policy.order_up_to: [20, 10] }", "reorder_point = 15, sites.a.policy.order_up_to = 10")]
    [InlineData("factors: { sites.a.supply.lead_time.mean: [1] }", "inside the single value")]
    [InlineData("factors: { sites.depot.eu.supply.lead_time: [1] }", "Put an entry's number there")]
    [InlineData("factors: { sites.kind=dc.holding_cost: [1] }", "matches no site")]
    [InlineData("factors: { sites.a: [1] }", "names no key of the site")]
    [InlineData("factors: { sites.a.policy: [null] }", "run: optimize")]
    [InlineData("factors: { seed: 1 }", "has no list of levels")]
    [InlineData("factors: { seed: [1, 1] }", "twice")]
    [InlineData("factors: { seed: [1], again: { key: seed, levels: [2] } }", "is set twice")]
    [InlineData("factors: {}", "there are none")]
    [InlineData("method: atuo\nfactors: { seed: [1] }", "there is no method")]
    [InlineData("factor: { seed: [1] }", "Did you mean \"factors\"?")]
    public void Bad_input_is_refused_before_any_cell_runs(string rest, string message) => Assert.Contains(message, Assert.Throws<BadInputException>(() => Read(rest)).Message);

    [Fact]
    public void An_error_of_the_base_scenario_keeps_its_own_line() => Assert.Contains(
        "base.yaml:8: site \"a\"", Assert.Throws<BadInputException>(() => Read("factors: { seed: [1] }", Base.Replace("holding_cost: 1", "holding_cost: dear"))).Message);

    [Fact]
    public void A_grid_that_is_too_large_is_refused()
    {
        string levels = $"[{string.Join(", ", Enumerable.Range(1, 100))}]";

        Assert.Contains("1,000,000 cells", Assert.Throws<BadInputException>(() => Read($"factors: {{ seed: {levels}, periods: {levels}, warmup: {levels} }}")).Message);
    }

    private Experiment Read(string rest, string scenario = Base)
    {
        folder.Write("base.yaml", scenario);
        return ExperimentBundle.Unpack(ExperimentBundle.Pack(folder.Write("e.yaml", $"scenario: base.yaml\n{rest}")).Bundle);
    }
}
