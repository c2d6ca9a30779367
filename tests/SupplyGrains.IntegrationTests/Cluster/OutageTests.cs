using StackExchange.Redis;

namespace SupplyGrains.IntegrationTests;

[Collection(nameof(SiloProcesses))]
public sealed class OutageTests(SharedCluster cluster) : IDisposable
{
    private static readonly TimeSpan Outage = TimeSpan.FromSeconds(5);

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [SkippableFact]
    public async Task An_experiment_loses_nothing_when_PostgreSQL_and_Redis_crash_and_come_back()
    {
        await cluster.FillAsync();
        SiloProcess[] before = cluster.Silos;
        string file = Workloads.Experiment(folder, seed: 3);
        Task<CommandRun> run = await cluster.BeginAsync("experiment", file, WorkKind.Cell);

        await Task.WhenAll(cluster.Postgres.StopAsync(), cluster.Redis.StopAsync());
        await Task.Delay(Outage);
        bool waited = !run.IsCompleted;
        await Task.WhenAll(cluster.Postgres.StartAsync(), cluster.Redis.StartAsync());

        Assert.Equal(Workloads.Succeeded(await run), await Workloads.OnOneSiloAsync(folder, "experiment", file));
        Assert.True(waited);
        Assert.Equal(before, cluster.Silos);
    }

    [SkippableFact]
    public async Task A_detached_job_goes_on_by_itself_after_every_silo_was_killed()
    {
        await cluster.FillAsync();
        string file = Workloads.Experiment(folder, seed: 4, cells: 100);
        var jobs = new JobClient(cluster.Grains);
        string id = (string)(await Command.Run(["experiment", file, "--detach", "--json", .. cluster.Join])).Json["jobs"]![0]!["id"]!;
        async Task<Job> JobAsync() => (await jobs.ListAsync()).Single(job => job.Id == id);
        int stored = 0;
        await Wait.UntilAsync("some cells", async () => (stored = (await JobAsync()).Finished) >= 5);

        await Task.WhenAll(cluster.Silos.Select(silo => silo.Process.KillAsync()));
        await cluster.FillAsync();

        await Wait.UntilAsync("the job to end", async () => (await JobAsync()).State == JobState.Done);
        Assert.InRange((await cluster.MetricsAsync("supplygrains_work_finished_total", "kind=\"cell\"")).Sum(), 1, 100 - stored);
        Assert.Equal(Workloads.Succeeded(await Command.Run(["experiment", file, "--json", .. cluster.Join])), await Workloads.OnOneSiloAsync(folder, "experiment", file));
    }

    [SkippableFact]
    public async Task A_silo_stops_when_Redis_has_forgotten_it()
    {
        await using ITestServer redis = await TestServers.RedisAsync(), postgres = await TestServers.PostgresAsync();
        await using var silo = SiloProcess.Start(redis.Address, postgres.Address, []);
        await silo.ReadyAsync();
        Assert.Equal(995, (double)(await Command.Run("simulate", Repo.CasePath("ten-days"), "--json", "--cluster", redis.Address)).Json["total_cost"]!["mean"]!);

        await using ConnectionMultiplexer connection = await ConnectionMultiplexer.ConnectAsync($"{redis.Address},allowAdmin=true");
        await connection.GetServers()[0].FlushDatabaseAsync();

        Assert.NotEqual(0, await silo.Process.ExitAsync());
        Assert.Contains("Redis has lost the cluster's membership", silo.Process.Log);
    }
}
