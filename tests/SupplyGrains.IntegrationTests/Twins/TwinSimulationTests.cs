using System.Net;
using System.Text.Json.Nodes;

namespace SupplyGrains.IntegrationTests;

[Collection(SharedTwinServer.Name)]
public class TwinSimulationTests(SharedTwinServer shared)
{
    private const string SubPeriods = """
        periods: 20
        warmup: 5
        steps_per_period: 4
        seed: 11
        sites:
          - { id: depot, kind: dc, unfilled_orders: cancel, supply: { lead_time: 1.5, transit_holding_cost: 0.1 }, policy: { order_up_to: 70, position: echelon } }
          - { id: [a, b], shortage: backorder, demand: { type: gamma, mean: 9, sd: 4 }, supply: { from: depot, lead_time: { type: uniform, min: 0, max: 2 } }, policy: { reorder_point: 12, quantity: 7, review_period: continuous } }
        """;

    private readonly TwinApi api = shared.Server.Api;

    [Theory]
    [InlineData("grocer")]
    [InlineData("sub-periods")]
    [InlineData("serial-three")]
    [InlineData("crossing-orders")]
    public async Task A_simulated_twin_is_the_first_replication_of_simulate_step_for_step(string name)
    {
        const int Steps = 60;
        string yaml = name switch { "grocer" => TwinScenarios.Grocer, "sub-periods" => SubPeriods, _ => TwinScenarios.Case(name) };
        Scenario scenario = Local.Read(yaml);
        Result result = await Local.Simulate(scenario with { Replications = 1, Clock = scenario.Clock with { Warmup = Math.Min(scenario.Clock.Warmup, 5), Periods = Steps } });
        object?[][] trace = [.. Trace.Rows(result)];
        string twin = await api.Create(yaml, new { demand = "simulated" });

        await api.Advance(twin, 7);
        await api.Advance(twin, Steps);

        foreach (SiteResult site in result.Sites)
        {
            JsonNode steps = await api.Get($"{twin}/history?site={site.Site.Id}{(site.Item is null ? "" : $"&item={site.Item}")}");
            foreach (string column in new[] { "demand", "sold", "ordered", "received", "on_order" })
            {
                IEnumerable<object?[]> rows = trace.Skip(1).Where(row => (string)row[1]! == site.Site.Id && (string?)row[2] == site.Item).Take(Steps);
                Assert.Equal(rows.Select(row => (double)row[Array.IndexOf(trace[0], column)]!), steps.Each<double>(column));
            }
        }
    }

    [Fact]
    public async Task Its_cost_and_flows_are_those_of_simulate()
    {
        Scenario scenario = Local.Read(TwinScenarios.Grocer);
        Result result = await Local.Simulate(scenario with { Replications = 1, Clock = scenario.Clock with { Warmup = 0, Periods = 150 } });

        JsonNode twin = await api.Advance(await api.Create(TwinScenarios.Grocer, new { demand = "simulated" }), 150);

        Assert.Equal(result.TotalCost.Mean, (double)twin["total_cost"]!, 6);
        foreach ((string mode, Tally units) in new[] { ("emergency", Tally.EmergencyUnits), ("transshipment", Tally.TransshippedUnits) })
        {
            double shipped = twin["flows"]!.AsArray().Where(flow => (string)flow!["mode"]! == mode).Sum(flow => (double)flow!["total"]!);
            Assert.True(shipped > 0);
            Assert.Equal(result.Sites.Sum(site => site.Outcome[units]), shipped);
        }
    }

    [Fact]
    public async Task A_history_is_replayed_to_its_end_and_no_further()
    {
        const string Scenario = "periods: 9\nhistory: { file: data/sales.csv }\nsites: [{ id: shop, policy: { order_up_to: 20 } }]";
        Dictionary<string, string> files = new() { ["sales.csv"] = "date,site,quantity\n2024-01-01,shop,3\n2024-01-02,shop,5\n2024-01-03,shop,2\n2024-01-04,shop,7\n" };
        string twin = await api.Create(Scenario, new { demand = "history", start_period = 2, files });

        await api.Advance(twin, 4);

        Assert.Equal([5, 2, 7], (await api.Get($"{twin}/history?site=shop")).Each<double>("demand"));
        Assert.Contains("ends with step 4", await api.Refused(HttpStatusCode.Conflict, $"{twin}/advance", new { to_step = 5 }));
    }
}
