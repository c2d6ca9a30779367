using Microsoft.Extensions.Hosting;

namespace SupplyGrains.Server;

/// <summary>Creates the twin of <c>serve --demo</c> before the server is ready, unless it exists.</summary>
internal sealed class DemoTwin(ServerSettings settings, ITwinStore store, IGrainFactory grains) : IHostedLifecycleService
{
    public const string Id = "demo";

    public static TwinDefinition Definition()
    {
        using var reader = new StreamReader(typeof(DemoTwin).Assembly.GetManifestResourceStream("demo.yaml")!);
        return new TwinDefinition(Id, reader.ReadToEnd(), ClockKind.Paced, DemandSource.Simulated, KeepPeriods: 112, Replan: new ReplanSettings(Every: 112));
    }

    public async Task StartedAsync(CancellationToken cancellationToken)
    {
        if (settings.Demo && await store.DefinitionAsync(Id) is null)
        {
            await Retry.CallAsync(() => grains.GetGrain<ITwinGrain>(Id).Create(Definition()), cancellationToken);
        }
    }

    public Task StartingAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StoppingAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StoppedAsync(CancellationToken cancellationToken) => Task.CompletedTask;
}
