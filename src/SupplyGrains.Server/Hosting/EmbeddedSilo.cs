using System.Net;
using System.Net.Sockets;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace SupplyGrains.Server;

/// <summary>A silo inside this process, on a free loopback port and without a gateway, so that commands can run side by side.</summary>
internal sealed class EmbeddedSilo(IHost host) : IAsyncDisposable
{
    public IGrainFactory Grains { get; } = host.Services.GetRequiredService<IGrainFactory>();

    /// <summary>Makes a silo a cluster of its own.</summary>
    public static ISiloBuilder Configure(ISiloBuilder silo)
    {
        silo.Services.AddSupplyGrainsWire();
        return silo.UseLocalhostClustering(FreePort(), gatewayPort: 0, serviceId: "supplygrains", clusterId: $"embedded-{Guid.NewGuid():N}");
    }

    public static async Task<EmbeddedSilo> StartAsync(Action<ISiloBuilder>? configure = null, CancellationToken cancellation = default)
    {
        for (int attempt = 1; ; attempt++)
        {
            HostApplicationBuilder builder = CommandHost.Builder();
            builder.UseOrleans(silo =>
            {
                Configure(silo);
                configure?.Invoke(silo);
            });
            IHost host = builder.Build();
            try
            {
                await host.StartAsync(cancellation);
                return new EmbeddedSilo(host);
            }
            catch (Exception error) when (attempt < 5 && error.GetBaseException() is SocketException)
            {
                // Another process took the port between finding it and binding it.
                host.Dispose();
            }
        }
    }

    public static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    public ValueTask DisposeAsync() => CommandHost.StopAsync(host);
}
