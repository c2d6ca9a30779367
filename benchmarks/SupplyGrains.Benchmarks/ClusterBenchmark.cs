using System.Diagnostics;
using SupplyGrains.Grains;
using SupplyGrains.IntegrationTests;
using SupplyGrains.Server;

namespace SupplyGrains.Benchmarks;

/// <summary>
/// An experiment on one and on two silos, each pinned to a core, and the costs behind the estimate in docs/cluster.md.
/// Needs Linux, redis-server and postgresql.
/// </summary>
internal sealed class ClusterBenchmark : IBenchmark
{
    private const int Cells = 96;
    private const int Replications = 12_000;
    private const int EmptyCells = 2000;

    private int seed;

    public string Name => "cluster";

    public async IAsyncEnumerable<Measurement> RunAsync()
    {
        using var folder = new TempFolder();
        await using var redis = new LocalRedis();
        await using var postgres = new LocalPostgres();
        await Task.WhenAll(redis.StartAsync(), postgres.StartAsync());
        SiloProcess Pinned(int core) => SiloProcess.Start(redis.Address, postgres.Address, [], "taskset", "--cpu-list", $"{Cores()[core]}");

        await using SiloProcess first = Pinned(0);
        await first.ReadyAsync();
        await using ClusterClient client = await ClusterClient.ConnectAsync(new ClusterAccess("--cluster", redis.Address));
        var jobs = new JobClient(client.Grains);
        await TimeAsync(jobs, folder, Cells / 4, Replications);
        double one = await TimeAsync(jobs, folder, Cells, Replications);

        await using SiloProcess second = Pinned(1);
        await second.ReadyAsync();
        await TimeAsync(jobs, folder, Cells / 2, Replications);
        double two = await TimeAsync(jobs, folder, Cells, Replications);
        yield return new Measurement($"An experiment of {Cells} cells, two pinned silos against one", $"{one / two:0.00} times as fast ({Timing.Text(two)}, {Timing.Text(one)})", "at least 1.7");

        await TimeAsync(jobs, folder, EmptyCells, 1, periods: 1);
        yield return new Measurement("A cell with next to no work, on those two silos", Timing.Text(await TimeAsync(jobs, folder, EmptyCells, 1, periods: 1) / EmptyCells), "");

        ISiloListGrain grain = client.Grains.GetGrain<ISiloListGrain>(0);
        yield return new Measurement("A grain call between processes, there and back", Timing.Text(await Timing.MedianAsync(grain.Read, 5000)), "");

        await using var database = new PostgresDatabase(postgres.Address);
        var store = new JobStore(database);
        string job = (await store.ListAsync())[0].Id, result = (await store.ResultsAsync(job, 0))[0];
        int cell = Cells;
        yield return new Measurement($"Storing a cell of {result.Length / 1000} kB in PostgreSQL", Timing.Text(await Timing.MedianAsync(() => store.AddCellAsync(job, cell++, result), 1000)), "");
    }

    // The cores that this process may use need not be the first two.
    private static int[] Cores()
    {
        long mask = OperatingSystem.IsLinux() ? Process.GetCurrentProcess().ProcessorAffinity : throw new PlatformNotSupportedException("Pinning needs Linux.");
        return [.. Enumerable.Range(0, 64).Where(core => ((mask >> core) & 1) == 1)];
    }

    // From submitting to having every result. Each run has a new seed, so that no stored cell is reused.
    private async Task<double> TimeAsync(JobClient jobs, TempFolder folder, int cells, int replications, int periods = 365)
    {
        byte[] bundle = ExperimentBundle.Pack(folder.Write("experiment.yaml", $"""
            scenario: {Repo.CasePath("bench-depot")}
            replications: {replications}
            seed: {++seed}
            factors:
              periods: [{periods}]
              sites.depot.policy.order_up_to: [{string.Join(", ", Enumerable.Range(900, cells))}]
            """)).Bundle;
        return await Timing.MedianAsync(async () => await jobs.ResultsAsync(await jobs.FollowAsync(await jobs.SubmitAsync(bundle))), runs: 1);
    }
}
