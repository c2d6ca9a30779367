using System.Net;
using System.Text.Json.Nodes;

namespace SupplyGrains.IntegrationTests;

[Collection(SharedTwinServer.Name)]
public class WhatIfTests(SharedTwinServer shared)
{
    private readonly TwinApi api = shared.Server.Api;

    // After three steps of 4, the shop has 8, and 12 are due in step 5. Unchanged, steps 4 to 8 end with 4, 12, 8, 4, 12:
    // holding 4 + 0 + 8 + 4 + 0, and an order in step 6, cost 21.
    [Theory]
    [InlineData("""{"changes":[{"site":"shop","demand_factor":2,"periods":1}]}""", new double[] { 0, 12, 8, 4, 12 }, 36, 1)]
    [InlineData("""{"changes":[{"supply_outage":true}]}""", new double[] { 4, 12, 8, 4, 0 }, 0, 0)]
    [InlineData("""{"changes":[{"extra_lead_time":1}]}""", new double[] { 4, 12, 8, 4, 0 }, 0, 0)]
    [InlineData("""{"policies":"reorder_point,order_up_to\n10,30"}""", new double[] { 4, 12, 8, 4, 22 }, 0, 0)]
    public async Task A_fork_starts_from_the_goods_in_transit_and_matches_a_hand_calculation(string question, double[] stock, double extraCost, double stockOutChance)
    {
        string twin = await api.Create(TwinScenarios.Shop, new { demand = "simulated" });
        string before = (await api.Advance(twin, 3)).ToJsonString();
        JsonNode body = JsonNode.Parse(question)!;
        body["periods"] = 5;

        JsonNode answer = await api.Post($"{twin}/what-if", body);

        JsonNode shop = answer["sites"]![0]!;
        Assert.Equal([4, 12, 8, 4, 12], shop["unchanged"]!["p50"]!.AsArray().GetValues<double>());
        Assert.Equal(stock, shop["changed"]!["p50"]!.AsArray().GetValues<double>());
        Assert.Equal((21, extraCost), ((double)answer["unchanged_cost"]!["mean"]!, (double)answer["cost_difference"]!["mean"]!));
        Assert.Equal((0, stockOutChance), ((double)shop["unchanged"]!["stock_out_chance"]!, (double)shop["changed"]!["stock_out_chance"]!));
        Assert.Equal(before, (await api.Get(twin)).ToJsonString());
    }

    [Fact]
    public async Task The_chance_of_a_stock_out_is_the_tail_of_the_demand()
    {
        string twin = await api.Create("periods: 9\nsites: [{ id: shop, demand: { type: poisson, mean: 10 }, supply: { lead_time: 5 }, policy: { order_up_to: 12 } }]", new { demand = "simulated" });

        JsonNode shop = (await api.Post($"{twin}/what-if", new { periods = 1, replications = 10_000 }))["sites"]![0]!["unchanged"]!;

        // For Poisson(10), P(X > 12) is 0.2084, and the quartiles are 8, 10 and 12.
        Assert.Equal(0.2084, (double)shop["stock_out_chance"]!, 0.015);
        Assert.Equal((0, 2, 4), ((double)shop["p25"]![0]!, (double)shop["p50"]![0]!, (double)shop["p75"]![0]!));
    }

    [Fact]
    public async Task Runs_are_paired_and_an_outage_is_the_same_as_in_a_plain_scenario()
    {
        string twin = await api.Create(TwinScenarios.Grocer, new { demand = "simulated" });
        Scenario stated = Local.Read(TwinScenarios.Grocer.Replace("    kind: dc\n", "    kind: dc\n    changes: [{ from_period: 3, to_period: 12, outage: true }]\n"));
        Outcome[] outcomes = await Local.Engine.SimulateAsync(new Run(stated.Clock with { Warmup = 0, Periods = 30 }, stated.Networks, 200, FirstReplication: 1));

        JsonNode nothing = await api.Post($"{twin}/what-if"), outage = await api.Post($"{twin}/what-if", new { changes = new[] { new { site = "Central DC", outage = true, from_period = 3, to_period = 12 } } });

        Assert.Equal("""{"mean":0,"ci95":0}""", nothing["cost_difference"]!.ToJsonString());
        Assert.Equal(outcomes.Sum(outcome => outcome.TotalCost.Mean), (double)outage["changed_cost"]!["mean"]!, 6);
        Assert.True((double)outage["cost_difference"]!["mean"]! > 0);
    }

    [Fact]
    public async Task An_observed_twin_looks_ahead_with_its_own_sales()
    {
        string twin = await api.Create("periods: 9\nsites: [{ id: shop, initial_stock: 1000, policy: { order_up_to: 0 } }]");
        await api.Sell(twin, 0, Enumerable.Repeat(6, 30));

        JsonNode answer = await api.Post($"{twin}/what-if", new { periods = 2 });

        Assert.Equal("recent", (string)answer["demand"]!);
        Assert.Equal([814, 808], answer["sites"]![0]!["changed"]!["p50"]!.AsArray().GetValues<double>());
        Assert.Contains("the limit is 5,000,000", await api.Refused(HttpStatusCode.RequestEntityTooLarge, $"{twin}/what-if", new { periods = 1000, replications = 10_000 }));
    }
}
