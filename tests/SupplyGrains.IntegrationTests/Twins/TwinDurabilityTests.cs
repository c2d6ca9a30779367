using System.Diagnostics;
using System.Net;
using System.Text.Json.Nodes;
using Microsoft.Data.Sqlite;
using Microsoft.Extensions.DependencyInjection;
using SupplyGrains.Server;

namespace SupplyGrains.IntegrationTests;

public class TwinDurabilityTests
{
    [Fact]
    public async Task A_server_that_is_killed_at_twenty_points_under_load_ends_as_one_that_was_not()
    {
        const string Twin = "/api/twins/load";
        var random = new Random(6);
        (Func<TwinApi, Task>[] script, int units) = Load(Twin, random);
        int[] kills = [.. Enumerable.Range(1, script.Length - 1).OrderBy(_ => random.Next()).Take(20)];
        using TempFolder calmData = new(), data = new();
        await using TwinServer calm = await TwinServer.StartAsync(calmData);
        foreach (Func<TwinApi, Task> request in script)
        {
            await request(calm.Api);
        }

        // Only a request that was cut off is sent again, so an acknowledged loss would stay lost.
        TwinProcess server = await TwinProcess.StartAsync(data);
        int interrupted = 0;
        try
        {
            foreach ((int index, Func<TwinApi, Task> request) in script.Index())
            {
                Task sent = request(server.Api);
                if (kills.Contains(index))
                {
                    Thread.Sleep(random.Next(12));
                    server.Kill();
                    bool answered = await Record.ExceptionAsync(() => sent) is null;
                    server.Dispose();
                    server = await TwinProcess.StartAsync(data);
                    (sent, interrupted) = answered ? (sent, interrupted) : (request(server.Api), interrupted + 1);
                }

                await sent;
            }

            foreach (string path in new[] { "", "/policies", "/orders", "/alerts", "/history?site=Station" })
            {
                Assert.Equal((await calm.Api.Get(Twin + path)).ToJsonString(), (await server.Api.Get(Twin + path)).ToJsonString());
            }

            Assert.Equal(units, (await server.Api.Get(Twin))["sites"].Each<double>("total_demand").Sum());
            Assert.True(interrupted > 0, "No kill met a request in flight.");
        }
        finally
        {
            server.Dispose();
        }
    }

    [SkippableFact]
    public async Task A_disk_that_takes_no_more_gives_an_error_and_no_acknowledgement()
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "The test fills the disk with Linux's limit on file size.");
        using var data = new TempFolder();

        // With the signal ignored, a write past the limit fails as one to a full disk does.
        string[] serve = ["-c", "trap '' XFSZ; exec \"$@\"", "sh", "dotnet", Path.Combine(AppContext.BaseDirectory, "supplygrains.dll"), .. TwinProcess.Arguments(data)];
        using TwinProcess server = await TwinProcess.AttachAsync(Process.Start(new ProcessStartInfo("sh", serve) { RedirectStandardOutput = true, RedirectStandardError = true })!);
        Task Limit(string bytes) => Process.Start("prlimit", ["--pid", $"{server.Id}", $"--fsize={bytes}:"]).WaitForExitAsync();
        string twin = await server.Api.Create(TwinScenarios.Shop);
        await server.Api.Send(twin, TwinApi.Sale("kept", 3));

        await Limit("1024");
        string refusal = await server.Api.Refused(HttpStatusCode.ServiceUnavailable, $"{twin}/events", new[] { TwinApi.Sale("refused", 5) });
        await server.Api.Refused(HttpStatusCode.ServiceUnavailable, $"{twin}/advance", new { to_step = 1 });
        JsonNode meanwhile = await server.Api.Get(twin);
        await Limit("unlimited");

        Assert.Contains("not full", refusal);
        Assert.Equal((0, 3), ((int)meanwhile["step"]!, meanwhile.Of("shop", "open_demand")));
        Assert.Equal(1, (int)(await server.Api.Send(twin, TwinApi.Sale("refused", 5)))["accepted"]!);
        Assert.Equal(12, (await server.Api.Advance(twin, 1)).Of("shop", "on_hand"));
    }

    [Fact]
    public async Task A_read_only_database_is_shown_and_acknowledges_nothing()
    {
        using TempFolder data = StoredFormat1();
        await using (SqliteDatabase writable = SqliteDatabase.In(data.Root))
        {
            await writable.MigrateAsync();
        }

        await using TwinServer server = await TwinServer.StartAsync(new SqliteDatabase(data[SqliteDatabase.FileName], SqliteOpenMode.ReadOnly));

        Assert.Contains("readonly", await server.Api.Refused(HttpStatusCode.ServiceUnavailable, "/api/twins/shop/events", new[] { TwinApi.Sale("new", 1) }));
        Assert.Equal(3, (await server.Api.Get("/api/twins/shop")).Of("shop", "open_demand"));
    }

    [Fact]
    public async Task A_database_of_format_1_opens_and_its_twins_go_on()
    {
        using TempFolder data = StoredFormat1();
        await using TwinServer server = await TwinServer.StartAsync(data);
        string fresh = await server.Api.Create((await server.Services.GetRequiredService<ITwinStore>().DefinitionAsync("grocer"))!.Scenario, new { demand = "simulated" });

        JsonNode shop = await server.Api.Get("/api/twins/shop");
        (JsonNode old, JsonNode anew) = (await server.Api.Advance("/api/twins/grocer", 80), await server.Api.Advance(fresh, 80));

        // Stored/README.md works these out.
        Assert.Equal((55, 2), ((int)shop["step"]!, (int)shop["policy_version"]!));
        Assert.Equal((13, 12, 7, 3, 30), (shop.Of("shop", "on_hand"), shop.Of("shop", "total_demand"), shop.Of("shop", "overdue"), shop.Of("shop", "open_demand"), shop.Of("shop", "order_up_to")));
        Assert.Equal("""{"open_step":56,"accepted":0,"repeated":1,"late":[],"conflicting":[]}""", (await server.Api.Send("/api/twins/shop", TwinApi.Sale("a", 12))).ToJsonString());
        Assert.Equal(anew["sites"]!.ToJsonString() + anew["flows"]!.ToJsonString(), old["sites"]!.ToJsonString() + old["flows"]!.ToJsonString());
    }

    [Fact]
    public async Task A_database_of_a_newer_version_is_refused()
    {
        using TempFolder data = StoredFormat1();
        await using SqliteDatabase database = SqliteDatabase.In(data.Root);
        await database.WriteAsync(connection => Dapper.SqlMapper.ExecuteAsync(connection, "INSERT INTO schemaversions (scriptname, applied) VALUES ('9999-future.sql', '2100-01-01')"));

        Assert.Contains("newer SupplyGrains", (await Assert.ThrowsAsync<BadInputException>(database.MigrateAsync)).Message);
    }

    [Fact]
    public async Task A_restart_replays_from_the_checkpoint_however_old_the_twin_is()
    {
        using var data = new TempFolder();
        string twin, before;
        await using (TwinServer first = await TwinServer.StartAsync(data))
        {
            twin = await first.Api.Create(TwinScenarios.Shop);
            await first.Api.Advance(twin, 3000);
            before = (await first.Api.Sell(twin, 3000, [4, 9, 2])).ToJsonString();
        }

        var steps = new StepCounter();
        await using TwinServer second = await TwinServer.StartAsync(data, services => services.AddSingleton<IIncomingGrainCallFilter>(steps));

        Assert.Equal(before, (await second.Api.Get(twin)).ToJsonString());
        Assert.InRange(steps.Count, 1, Twin.StepsPerCheckpoint);
    }

    private static TempFolder StoredFormat1()
    {
        var data = new TempFolder();
        File.Copy(Path.Combine(Repo.Root, "tests", "SupplyGrains.IntegrationTests", "Twins", "Stored", "format-1.sqlite"), data[SqliteDatabase.FileName]);
        return data;
    }

    // Sales from several senders at once, receipts, counts, a change of policy, and enough steps for checkpoints.
    private static (Func<TwinApi, Task>[] Script, int Units) Load(string twin, Random random)
    {
        string[] shops = ["Harbour", "Old Town", "Station", "Airport"], items = ["coffee", "olive oil"];
        List<Func<TwinApi, Task>> script = [api => api.Create(TwinScenarios.Grocer, new { receipts = "observed" }, "load")];
        (int ids, int units) = (0, 0);
        object Event(string type, int quantity) => new { id = $"e{++ids}", type, site = shops[random.Next(4)], item = items[random.Next(2)], quantity };
        foreach (int step in Enumerable.Range(1, 120))
        {
            int[] sold = [.. Enumerable.Range(0, 120).Select(_ => random.Next(3))];
            object[][] batches = [.. sold.Select(quantity => Event("sale", quantity)).Chunk(40)];
            object[] others = [Event("receipt", 60), Event("receipt", 50), Event("count", random.Next(80))];
            units += sold.Sum();
            script.Add(api => Task.WhenAll(batches.Select(batch => api.Send(twin, batch))));
            script.Add(api => api.Send(twin, others));
            script.Add(api => api.Advance(twin, step));
        }

        script.Insert(1, async api => _ = (await api.Get(twin))["proposal"] ?? await api.Post($"{twin}/policies", new { policies = "site,reorder_point,order_up_to\nStation,60,150" }));
        script.Insert(200, api => api.Post($"{twin}/policies/2/approve"));
        return ([.. script], units);
    }

    private sealed class StepCounter : IIncomingGrainCallFilter
    {
        private int count;

        public int Count => count;

        public Task Invoke(IIncomingGrainCallContext context)
        {
            Interlocked.Add(ref count, context.InterfaceMethod.Name == nameof(ITwinFacilityGrain.Step) ? 1 : 0);
            return context.Invoke();
        }
    }
}
