using System.Data.Common;
using System.Net;
using System.Text.Json.Nodes;
using Microsoft.Extensions.DependencyInjection;
using SupplyGrains.Server;

namespace SupplyGrains.IntegrationTests;

[Collection(SharedTwinServer.Name)]
public class TwinFaultTests(SharedTwinServer shared)
{
    [Fact]
    public async Task Dropped_repeated_and_delayed_calls_and_lost_facilities_change_nothing()
    {
        var faults = new FaultyCalls(seed: 3, share: 0.1);
        using var data = new TempFolder();
        await using TwinServer server = await TwinServer.StartAsync(data, services => services.AddSingleton<IOutgoingGrainCallFilter>(faults));
        IManagementGrain silo = server.Services.GetRequiredService<IGrainFactory>().GetGrain<IManagementGrain>(0);

        string faulty = await LiveAsync(server.Api, "faulty", _ => silo.ForceActivationCollection(TimeSpan.Zero));

        Assert.True(faults.HasCausedEveryFault);
        Assert.Equal(await LiveAsync(shared.Server.Api, "faulty"), faulty);
    }

    [SkippableFact]
    public async Task PostgreSql_holds_the_same_twin_as_sqlite_through_a_crash_of_the_database()
    {
        await using ITestServer postgres = await TestServers.PostgresAsync();
        string lived;
        await using (TwinServer first = await TwinServer.StartAsync(new PostgresDatabase(postgres.Address)))
        {
            lived = await LiveAsync(first.Api, "stored", async step =>
            {
                if (step == 30)
                {
                    await postgres.StopAsync();
                    await first.Api.Refused(HttpStatusCode.ServiceUnavailable, "/api/twins/stored/advance", new { to_step = step + 1 });
                    await TwinApi.ProblemIn(await first.Api.Http.GetAsync("/readyz"), HttpStatusCode.ServiceUnavailable);
                    await postgres.StartAsync();
                    await TwinApi.Until(() => first.Api.Http.GetAsync("/readyz"), response => response.IsSuccessStatusCode);
                }
            });
        }

        await using TwinServer second = await TwinServer.StartAsync(new PostgresDatabase(postgres.Address));
        string plan = $"/api/plans/{(await second.Api.Post("/api/plans", new { scenario = TwinScenarios.Shop }))["id"]}";

        Assert.Equal(await LiveAsync(shared.Server.Api, "stored"), lived);
        Assert.Equal(lived, await DescribeAsync(second.Api, "/api/twins/stored"));
        Assert.Equal("done", (string)(await TwinApi.Until(() => second.Api.Get(plan), view => (string)view["status"]! != "running"))["status"]!);
        Assert.Equal(HttpStatusCode.NoContent, (await second.Api.Http.DeleteAsync("/api/twins/stored")).StatusCode);
    }

    [Fact]
    public async Task Two_activations_of_one_twin_lose_nothing_of_each_other()
    {
        using var data = new TempFolder();
        await using TwinServer one = await TwinServer.StartAsync(data), other = await TwinServer.StartAsync(data);
        string twin = await one.Api.Create(TwinScenarios.Shop);

        for (int step = 1; step <= 6; step++)
        {
            await one.Api.Send(twin, TwinApi.Sale($"one-{step}", 1), TwinApi.Sale($"both-{step}", 10));
            await other.Api.Send(twin, TwinApi.Sale($"other-{step}", 100), TwinApi.Sale($"both-{step}", 10));
            await (step % 2 == 0 ? one : other).Api.Advance(twin, step);
        }

        Assert.Equal(666, (await one.Api.Get(twin)).Of("shop", "total_demand"));
    }

    [Fact]
    public async Task A_commit_whose_answer_is_lost_counts_once()
    {
        using var data = new TempFolder();
        var database = new ForgetfulDatabase(data[SqliteDatabase.FileName]);
        await using TwinServer server = await TwinServer.StartAsync(database);
        string twin = await server.Api.Create(TwinScenarios.Shop);

        foreach ((string route, object body) in new (string, object)[] { ("events", new[] { TwinApi.Sale("a", 3) }), ("advance", new { to_step = 1 }) })
        {
            database.LosesAnswers = true;
            await server.Api.Refused(HttpStatusCode.ServiceUnavailable, $"{twin}/{route}", body);
            database.LosesAnswers = false;
            await server.Api.Post($"{twin}/{route}", body);
        }

        JsonNode end = await server.Api.Get(twin);
        Assert.Equal((1, 1, 17), ((int)end["step"]!, (int)end["events"]!, end.Of("shop", "on_hand")));
    }

    [Fact]
    public async Task Plans_beyond_the_limit_are_refused_until_one_is_cancelled()
    {
        TwinApi api = shared.Server.Api;
        var slow = new { scenario = TwinScenarios.Grocer.Replace("effort: 0.2", "effort: 50") };
        JsonNode[] running = [await api.Post("/api/plans", slow), await api.Post("/api/plans", slow)];

        Assert.Contains("2 plans already", await api.Refused(HttpStatusCode.TooManyRequests, "/api/plans", slow));
        Assert.Equal("cancelled", (string)(await api.Post($"/api/plans/{running[0]["id"]}/cancel"))["status"]!);
        foreach (JsonNode plan in new[] { await api.Post("/api/plans", slow), running[1] })
        {
            await api.Post($"/api/plans/{plan["id"]}/cancel");
        }
    }

    // Sales, a change of policy and its rollback, and an automatic plan.
    private static async Task<string> LiveAsync(TwinApi api, string id, Func<int, Task>? everyTenSteps = null)
    {
        string twin = await api.Create(TwinScenarios.Grocer, new { replan = new { every = 50, drift = 0, service_gap = 0, apply = "automatic" } }, id);
        for (int step = 1; step <= 55; step++)
        {
            await api.Send(twin, new { id = $"é \"{step}\"", type = "sale", site = step % 2 == 0 ? "Station" : "Airport", item = "coffee", quantity = 20 + (step * 7 % 31) });
            await api.Advance(twin, step);
            await (step % 10 == 0 && everyTenSteps is not null ? everyTenSteps(step) : Task.CompletedTask);
            await (step switch
            {
                5 => api.Post($"{twin}/policies", new { policies = "site,reorder_point,order_up_to\nStation,60,150" }),
                7 => api.Post($"{twin}/policies/2/approve"),
                25 => api.Post($"{twin}/policies/1/restore"),
                _ => Task.CompletedTask,
            });
        }

        Assert.Equal(4, (int)(await api.Get(twin))["policy_version"]!);
        return await DescribeAsync(api, twin);
    }

    private static async Task<string> DescribeAsync(TwinApi api, string twin) =>
        string.Join('\n', await api.Get(twin), await api.Get($"{twin}/policies"), await api.Get($"{twin}/history?site=Station"), await api.Post($"{twin}/what-if"));

    private sealed class ForgetfulDatabase(string path) : SqliteDatabase(path)
    {
        public bool LosesAnswers { get; set; }

        public override async Task<T> WriteAsync<T>(Func<DbConnection, Task<T>> write)
        {
            T result = await base.WriteAsync(write);
            return LosesAnswers ? throw new RefusedException(Refusal.Storage, "The connection broke.") : result;
        }
    }
}
