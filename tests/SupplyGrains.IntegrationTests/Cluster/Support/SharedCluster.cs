using SupplyGrains.Server;

namespace SupplyGrains.IntegrationTests;

/// <summary>These tests time a cluster's recovery, so no others run beside them.</summary>
[CollectionDefinition(nameof(SiloProcesses), DisableParallelization = true)]
public sealed class SiloProcesses : ICollectionFixture<SharedCluster>;

/// <summary>Three silo processes on loopback with mutual TLS. It starts with the first test that asks, and each test finds it whole.</summary>
public sealed class SharedCluster : IAsyncLifetime
{
    private const int Size = 3;

    private readonly List<SiloProcess> started = [];
    private readonly Stack<IAsyncDisposable> owned = [];
    private ClusterClient? client;

    internal TempFolder Secrets { get; } = new();

    internal ITestServer Redis { get; private set; } = null!;

    internal ITestServer Postgres { get; private set; } = null!;

    internal SiloProcess[] Silos => [.. started.Where(silo => !silo.Process.HasExited)];

    /// <summary>The options by which a command joins.</summary>
    internal string[] Join => ["--cluster", Redis.Address, "--tls", Secrets["tls"]];

    internal IGrainFactory Grains => client!.Grains;

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync()
    {
        while (owned.TryPop(out IAsyncDisposable? part))
        {
            await part.DisposeAsync();
        }

        Secrets.Dispose();
    }

    /// <summary>Starts as many silos as are missing.</summary>
    internal async Task FillAsync()
    {
        Redis ??= Own(await TestServers.RedisAsync());
        Postgres ??= Own(await TestServers.PostgresAsync());
        if (started.Count == 0)
        {
            await Daemon.RunAsync("sh", Path.Combine(Repo.Root, "deploy", "make-secrets.sh"), Secrets.Root);
        }

        started.AddRange([.. Enumerable.Range(0, Size - Silos.Length).Select(_ => Own(SiloProcess.Start(Redis.Address, Postgres.Address, ["--tls", Secrets["tls"]])))]);
        await Task.WhenAll(Silos.Select(silo => silo.ReadyAsync()));
        await Wait.UntilAsync("the silos to agree on who is there", async () => (await MetricsAsync("supplygrains_cluster_silos")).All(count => count == Size));
        client ??= Own(await ClusterClient.ConnectAsync(new ClusterAccess("--cluster", Redis.Address, ClusterTls.Load(Secrets["tls"]))));
    }

    internal Task<double[]> MetricsAsync(string name, params string[] labels) => Task.WhenAll(Silos.Select(silo => silo.MetricAsync(name, labels)));

    /// <summary>Waits for a silo on which a metric is above 0.</summary>
    internal async Task<SiloProcess> SiloWithAsync(string name, string label, TimeSpan? limit = null)
    {
        int found = -1;
        await Wait.UntilAsync($"a silo with {name}{{{label}}}", async () => (found = Array.FindIndex(await MetricsAsync(name, label), value => value > 0)) >= 0, limit);
        return Silos[found];
    }

    internal Task<SiloProcess> SiloRunningAsync(WorkKind kind, TimeSpan? limit = null) => SiloWithAsync("supplygrains_work_running", $"kind=\"{Names.Of(kind)}\"", limit);

    /// <summary>Starts a command on the cluster, and waits until some silo runs this kind of work.</summary>
    internal async Task<Task<CommandRun>> BeginAsync(string command, string file, WorkKind kind)
    {
        Task<CommandRun> run = Command.Run([command, file, "--json", .. Join]);
        await Wait.UntilAsync($"{command} to begin", async () => run.IsCompleted
            ? throw new InvalidOperationException($"The command ended too soon: {(await run).Errors}")
            : (await MetricsAsync("supplygrains_work_running", $"kind=\"{Names.Of(kind)}\"")).Sum() > 0);
        return run;
    }

    private T Own<T>(T part)
        where T : IAsyncDisposable
    {
        owned.Push(part);
        return part;
    }
}
