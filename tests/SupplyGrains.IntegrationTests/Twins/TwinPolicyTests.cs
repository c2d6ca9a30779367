using System.Net;
using System.Text.Json.Nodes;

namespace SupplyGrains.IntegrationTests;

[Collection(SharedTwinServer.Name)]
public class TwinPolicyTests(SharedTwinServer shared)
{
    private const string Steady = """
        periods: 100
        replications: 30
        optimize: { effort: 0.2 }
        sites:
          - id: shop
            holding_cost: 1
            shortage_cost: 20
            demand: { type: poisson, mean: 10 }
            supply: { lead_time: 1 }
            policy: { order_up_to: 27 }
        """;

    private const string Tripling = Steady + "\n    changes: [{ from_period: 29, demand_factor: 3 }]";

    private readonly TwinApi api = shared.Server.Api;

    [Fact]
    public async Task A_version_takes_effect_at_one_step_on_every_site_and_can_be_rolled_back()
    {
        string twin = await api.Create("periods: 9\nsites: [{ id: depot, kind: dc, policy: { order_up_to: 50 } }, { id: shop, supply: { from: depot }, policy: { order_up_to: 10 } }]");
        await api.Advance(twin, 2);

        await api.Post($"{twin}/policies", new { policies = "site,order_up_to\ndepot,80\nshop,15\n" });
        await api.Advance(twin, 3);
        Assert.Equal(2, (int)(await api.Get($"{twin}/policies/2"))["count"]!);
        await api.Post($"{twin}/policies/2/approve");
        await api.Advance(twin, 5);
        await api.Post($"{twin}/policies/1/restore");
        await api.Post($"{twin}/policies/1/restore");
        await api.Advance(twin, 6);

        Assert.Equal([50, 50, 50, 80, 80, 50], (await api.Get($"{twin}/history?site=depot")).Each<double>("order_up_to"));
        Assert.Equal([10, 10, 10, 15, 15, 15], (await api.Get($"{twin}/history?site=shop")).Each<double>("on_hand"));
        JsonNode versions = await api.Get($"{twin}/policies");
        Assert.Equal(["active", "retired", "retired"], versions.Each<string>("status"));
        Assert.Equal([6, 4, 1], versions.Each<int>("from_step"));
        await api.Refused(HttpStatusCode.Conflict, $"{twin}/policies/2/approve");
    }

    [Fact]
    public async Task A_rejected_or_superseded_proposal_never_takes_effect()
    {
        string twin = await api.Create(TwinScenarios.Shop);

        await api.Post($"{twin}/policies", new { policies = "order_up_to\n40\n" });
        await api.Post($"{twin}/policies", new { policies = "order_up_to\n50\n" });
        await api.Post($"{twin}/policies/3/reject");

        Assert.Equal(["rejected", "superseded", "active"], (await api.Get($"{twin}/policies")).Each<string>("status"));
        await api.Refused(HttpStatusCode.Conflict, $"{twin}/policies/2/approve");
        Assert.Contains("policies.csv:2", await api.Refused(HttpStatusCode.BadRequest, $"{twin}/policies", new { policies = "site,order_up_to\nnowhere,1\n" }));
        Assert.Equal(20, (await api.Advance(twin, 1)).Of("shop", "order_up_to"));
    }

    [Fact]
    public async Task Drifting_demand_brings_a_proposal_and_steady_demand_does_not()
    {
        object watched = new { demand = "simulated", replan = new { } };
        (string steady, string drifting) = (await api.Create(Steady, watched), await api.Create(Tripling, watched));

        JsonNode calm = await api.Advance(steady, 140), moved = await api.Advance(drifting, 43);

        Assert.Null(calm["last_replan"]);
        JsonNode proposal = (await api.Get($"{drifting}/policies"))[0]!;
        Assert.Equal((1, 2, 42), ((int)moved["policy_version"]!, (int)moved["proposal"]!, (int)proposal["made_at_step"]!));
        Assert.StartsWith("Demand at site \"shop\" has moved from 10 to", (string)proposal["reason"]!);
        Assert.True((double)proposal["expected"]!["saving_per_period"]! > 0);
        Assert.True((double)(await api.Post($"{drifting}/policies/2/approve")).Of("shop", "order_up_to") > 40);
    }

    [Fact]
    public async Task Automatic_plans_fall_on_their_schedule_and_beat_the_old_policy()
    {
        string planned = await api.Create(Tripling, new { demand = "simulated", replan = new { every = 56, drift = 0, apply = "automatic" } });
        string left = await api.Create(Tripling, new { demand = "simulated" });

        (JsonNode better, JsonNode worse) = (await api.Advance(planned, 110), await api.Advance(left, 110));

        Assert.Equal([57, 1], (await api.Get($"{planned}/policies")).Each<int>("from_step"));
        Assert.True((double)better["total_cost"]! < 0.7 * (double)worse["total_cost"]!);
    }

    [Fact]
    public async Task Poor_service_calls_for_one_plan()
    {
        string scenario = Steady.Replace("order_up_to: 27 }", "order_up_to: 12 }\n    service: { fill_rate: 0.95 }");

        string twin = await api.Create(scenario, new { demand = "simulated", replan = new { } });
        await api.Advance(twin, 45);

        JsonNode proposal = (await api.Get($"{twin}/policies"))[0]!;
        Assert.Equal((2, 14), ((int)proposal["version"]!, (int)proposal["made_at_step"]!));
        Assert.Contains("against a target of 95", (string)proposal["reason"]!);
        Assert.True((double)proposal["expected"]!["fill_rate"]! >= 0.95);
    }
}
