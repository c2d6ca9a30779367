using SupplyGrains.Grains;
using SupplyGrains.Server;

namespace SupplyGrains.Cli;

/// <summary>Where a command's work runs.</summary>
internal interface IBackend : IAsyncDisposable
{
    IEngine Engine { get; }

    Task<Result> OptimizeAsync(Scenario scenario, string? method, IProgress<double>? progress, CancellationToken cancellation);
}

internal sealed class LocalBackend : IBackend
{
    private readonly LocalEngine engine = new(Learners.For);

    public IEngine Engine => engine;

    public Task<Result> OptimizeAsync(Scenario scenario, string? method, IProgress<double>? progress, CancellationToken cancellation) =>
        new Planner(engine, engine).OptimizeAsync(scenario, MethodCatalog.Find(method, scenario), progress, cancellation);

    public ValueTask DisposeAsync() => ValueTask.CompletedTask;
}

internal sealed class GrainBackend(IGrainFactory grains, IAsyncDisposable host) : IBackend
{
    public IEngine Engine { get; } = new GrainEngine(grains);

    public static async Task<IBackend> EmbeddedAsync(CancellationToken cancellation)
    {
        EmbeddedSilo silo = await EmbeddedSilo.StartAsync(cancellation: cancellation);
        return new GrainBackend(silo.Grains, silo);
    }

    public static async Task<IBackend> OnClusterAsync(ClusterAccess access, CancellationToken cancellation)
    {
        ClusterClient client = await ClusterClient.ConnectAsync(access, cancellation);
        return new GrainBackend(client.Grains, client);
    }

    public Task<Result> OptimizeAsync(Scenario scenario, string? method, IProgress<double>? progress, CancellationToken cancellation) =>
        grains.OptimizeAsync(scenario, method, progress, cancellation);

    public ValueTask DisposeAsync() => host.DisposeAsync();
}
