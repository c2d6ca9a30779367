using System.Diagnostics;
using System.Net;
using System.Text.Json.Nodes;
using Xunit.Abstractions;

namespace SupplyGrains.IntegrationTests;

[Collection(nameof(SiloProcesses))]
public sealed class TwinRecoveryTests(SharedCluster cluster, ITestOutputHelper output) : IDisposable
{
    private const int Steps = 40;

    // A search takes a time of its own, which would show in the view.
    private static readonly object NoReplanning = new { drift = 0, service_gap = 0 };

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [SkippableFact]
    public async Task A_twin_under_load_outlives_its_silo_and_a_crash_of_the_database()
    {
        await cluster.FillAsync();
        using TwinApi first = ApiOf(cluster.Silos[0]);
        string twin = await first.Create(TwinScenarios.Grocer, new { replan = NoReplanning }, "fed");
        SiloProcess holder = await cluster.SiloWithAsync("supplygrains_site_info", "twin=\"fed\"");
        using TwinApi api = ApiOf(cluster.Silos.First(silo => silo != holder));

        await FeedAsync(api, twin, 1, 3);
        Task feeding = FeedAsync(api, twin, 4, 6);
        await holder.Process.KillAsync();
        long killed = Stopwatch.GetTimestamp();
        await feeding;

        // The steps above race the kill. This one surely follows it.
        await FeedAsync(api, twin, 7, 7);
        output.WriteLine($"fed twin resumed after {Stopwatch.GetElapsedTime(killed).TotalSeconds:0.0} s");
        Assert.InRange(Stopwatch.GetElapsedTime(killed).TotalSeconds, 0, 30);
        await FeedAsync(api, twin, 8, Steps - 5);

        await cluster.Postgres.StopAsync();
        using HttpResponseMessage refused = await api.Http.PostAsync($"{twin}/events", TwinApi.Json(SalesOf(Steps - 4)));
        await cluster.Postgres.StartAsync();
        await FeedAsync(api, twin, Steps - 4, Steps);

        Assert.Equal(HttpStatusCode.ServiceUnavailable, refused.StatusCode);
        Assert.Equal(await FedOnOneSiloAsync(folder), FiguresOf(await api.Get(twin)));
        (await api.Http.DeleteAsync(twin)).EnsureSuccessStatusCode();
    }

    [SkippableFact]
    public async Task A_paced_twin_goes_on_by_itself_after_its_silo_is_killed()
    {
        await cluster.FillAsync();
        using TwinApi first = ApiOf(cluster.Silos[0]);
        string twin = await first.Create(TwinScenarios.Grocer, new { clock = "paced", seconds_per_period = 0.2, demand = "simulated", replan = NoReplanning }, "paced");
        SiloProcess holder = await cluster.SiloWithAsync("supplygrains_twin_step", "twin=\"paced\"");

        await holder.Process.KillAsync();

        // Only metrics are read, because a request would wake the twin.
        long killed = Stopwatch.GetTimestamp();
        SiloProcess next = await cluster.SiloWithAsync("supplygrains_twin_step", "twin=\"paced\"", TimeSpan.FromSeconds(30));
        output.WriteLine($"paced twin resumed after {Stopwatch.GetElapsedTime(killed).TotalSeconds:0.0} s");
        await Wait.UntilAsync("the twin to catch up", async () => await next.MetricAsync("supplygrains_twin_step", "twin=\"paced\"") >= Stopwatch.GetElapsedTime(killed).TotalSeconds / 0.2);
        using TwinApi api = ApiOf(next);
        await api.Post($"{twin}/pause");
        JsonNode found = await api.Get(twin);
        await using TwinServer alone = await TwinServer.StartAsync(folder);
        string manual = await alone.Api.Create(TwinScenarios.Grocer, new { demand = "simulated", replan = NoReplanning });
        await alone.Api.Advance(manual, (int)found["step"]!);
        Assert.Equal(FiguresOf(await alone.Api.Get(manual)), FiguresOf(found));
        (await api.Http.DeleteAsync(twin)).EnsureSuccessStatusCode();
    }

    private static TwinApi ApiOf(SiloProcess silo) => new(silo.Http.BaseAddress!.ToString());

    private static string FiguresOf(JsonNode twin) => string.Join('\n', ((string[])["step", "events", "total_cost", "sites", "flows"]).Select(key => twin[key]!.ToJsonString()));

    private static object[] SalesOf(int step) => [.. ((string[])["Harbour", "Old Town", "Station", "Airport"]).Select((site, index) =>
        new { id = $"{step}-{index}", type = "sale", site, item = "coffee", quantity = 1 + (step * (index + 7) % 37) })];

    // As a sender should: a request that was not acknowledged is sent again.
    private static async Task FeedAsync(TwinApi api, string twin, int firstStep, int lastStep)
    {
        for (int step = firstStep; step <= lastStep; step++)
        {
            foreach ((string route, object body) in new (string, object)[] { ("events", SalesOf(step)), ("advance", new { to_step = step }) })
            {
                await Wait.UntilAsync($"step {step}", async () =>
                {
                    using HttpResponseMessage response = await api.Http.PostAsync($"{twin}/{route}", TwinApi.Json(body));
                    Assert.True(response.StatusCode is HttpStatusCode.OK or HttpStatusCode.ServiceUnavailable, await response.Content.ReadAsStringAsync());
                    return response.IsSuccessStatusCode;
                });
            }
        }
    }

    private static async Task<string> FedOnOneSiloAsync(TempFolder data)
    {
        await using TwinServer server = await TwinServer.StartAsync(data);
        string twin = await server.Api.Create(TwinScenarios.Grocer, new { replan = NoReplanning });
        await FeedAsync(server.Api, twin, 1, Steps);
        return FiguresOf(await server.Api.Get(twin));
    }
}
