using System.Net.Sockets;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Configuration;

namespace SupplyGrains.Server;

/// <summary>A silo of a cluster whose membership and reminders are in Redis.</summary>
internal static class ClusterSilo
{
    /// <summary>Refuses at once what would otherwise fail deep in the silo's start.</summary>
    public static Task CheckAsync(SiloSettings settings, CancellationToken cancellation)
    {
        foreach ((string option, int port) in new[] { ("--silo-port", settings.SiloPort), ("--gateway-port", settings.GatewayPort) })
        {
            try
            {
                using var listener = new TcpListener(settings.Address, port);
                listener.Start();
            }
            catch (SocketException error)
            {
                throw new BadInputException(error.SocketErrorCode == SocketError.AddressNotAvailable
                    ? $"--advertise {settings.Address} is not an address of this machine. Give one that is, or \"auto\"."
                    : $"The silo cannot listen on {settings.Address}:{port}: {error.Message}. Give {option} a free port; each silo on a machine needs its own.");
            }
        }

        return settings.Access.CheckRedisAsync(cancellation);
    }

    public static ISiloBuilder Configure(ISiloBuilder silo, SiloSettings settings)
    {
        // Simulation fills the thread pool. With spare threads the system shares out the cores, and probes are still answered.
        ThreadPool.GetMinThreads(out int workers, out int completions);
        ThreadPool.SetMinThreads(Math.Max(workers, (4 * Environment.ProcessorCount) + 4), completions);

        silo.Services.AddSupplyGrainsWire().AddJobs().AddHostedService<JobResumer>().AddHostedService<MembershipWatch>();
        silo.Configure<ClusterOptions>(ClusterAccess.NameCluster)
            .Configure<ClusterMembershipOptions>(DetectFailuresQuickly)
            .ConfigureEndpoints(settings.Checked().Address, settings.SiloPort, settings.GatewayPort)
            .UseRedisClustering(options => options.ConfigurationOptions = settings.Access.Redis)
            .UseRedisReminderService(options => options.ConfigurationOptions = settings.Access.Redis);
        return settings.Access.Tls is { } tls ? silo.UseTls(tls.Configure) : silo;
    }

    private static void DetectFailuresQuickly(ClusterMembershipOptions options)
    {
        // Three missed probes declare a silo dead, unless its connections still carry messages.
        (options.ProbeTimeout, options.MaxProbeTimeout) = (TimeSpan.FromSeconds(2), TimeSpan.FromSeconds(3));
        options.TableRefreshTimeout = TimeSpan.FromSeconds(5);

        // After a crash of all silos, a new one waits for three missed heartbeats before it gives up on the old ones.
        options.IAmAliveTablePublishTimeout = TimeSpan.FromSeconds(3);
    }
}
