using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Configuration;
using Orleans.Messaging;

namespace SupplyGrains.Server;

/// <summary>A command's connection to a running cluster.</summary>
internal sealed class ClusterClient(IHost host) : IAsyncDisposable
{
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(12);

    public IGrainFactory Grains { get; } = host.Services.GetRequiredService<IGrainFactory>();

    public static async Task<ClusterClient> ConnectAsync(ClusterAccess access, CancellationToken cancellation = default)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        deadline.CancelAfter(LongestWait);
        await access.CheckRedisAsync(cancellation);
        IHost host = Build(access);
        bool listed = false;
        try
        {
            IGatewayListProvider gateways = host.Services.GetRequiredService<IGatewayListProvider>();
            await gateways.InitializeGatewayListProvider().WaitAsync(deadline.Token);
            listed = (await gateways.GetGateways().WaitAsync(deadline.Token)).Count > 0;
            if (listed)
            {
                await host.StartAsync(deadline.Token).WaitAsync(deadline.Token);
                return new ClusterClient(host);
            }
        }
        catch (Exception error) when (!cancellation.IsCancellationRequested)
        {
            throw Unreachable(access, listed, error);
        }

        host.Dispose();
        throw Unreachable(access, listed, null);
    }

    public ValueTask DisposeAsync() => CommandHost.StopAsync(host);

    private static IHost Build(ClusterAccess access) => CommandHost.Builder().UseOrleansClient(client =>
    {
        client.Services.AddSupplyGrainsWire();
        client.Configure<ClusterOptions>(ClusterAccess.NameCluster)
            .Configure<GatewayOptions>(options => options.GatewayListRefreshPeriod = TimeSpan.FromSeconds(3))
            .UseRedisClustering(options => options.ConfigurationOptions = access.Redis)
            .UseConnectionRetryFilter((_, _) => Task.FromResult(false));
        if (access.Tls is { } tls)
        {
            client.UseTls(tls.Configure);
        }
    }).Build();

    private static ClusterUnavailableException Unreachable(ClusterAccess access, bool listed, Exception? cause) => new(
        !listed ? $"The cluster cannot be reached: Redis at {access.Name} lists no running silo. Start one with \"supplygrains serve --redis {access.Name} --postgres CONNECTION\"."
            : $"The cluster cannot be reached: Redis at {access.Name} lists silos, but none accepted the connection. Check that they run and that their gateway ports can be reached. "
                + (access.Tls is null ? "If they use TLS, give --tls DIR." : "They must use TLS, and trust the authority that signed your certificate."),
        cause);
}
