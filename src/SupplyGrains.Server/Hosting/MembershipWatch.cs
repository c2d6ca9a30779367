using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Orleans.Clustering.Redis;
using StackExchange.Redis;

namespace SupplyGrains.Server;

/// <summary>Ends a silo that Redis has forgotten. Otherwise the next silo to start would found a second cluster on the same database.</summary>
internal sealed partial class MembershipWatch(IMembershipTable table, ILocalSiloDetails silo, IHostApplicationLifetime lifetime, ILogger<MembershipWatch> logger) : BackgroundService
{
    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(TimeSpan.FromSeconds(3));
        while (await timer.WaitForNextTickAsync(stoppingToken))
        {
            if (lifetime.ApplicationStarted.IsCancellationRequested && await IsForgottenAsync(stoppingToken))
            {
                // An orderly stop would try for ever to record itself in the lost table.
                await Console.Error.WriteLineAsync("Redis has lost the cluster's membership, so this silo stops. Start it again: twins and jobs are safe in PostgreSQL.");
                Environment.Exit(1);
            }
        }
    }

    private async Task<bool> IsForgottenAsync(CancellationToken cancellation)
    {
        try
        {
            return (await table.ReadAllAsync(cancellation)).TryGet(silo.SiloAddress) is null;
        }
        catch (RedisClusteringException)
        {
            // Redis answers, and has no table.
            return true;
        }
        catch (Exception error) when (error is RedisException or TimeoutException)
        {
            LogNoRedis();
            return false;
        }
    }

    [LoggerMessage(LogLevel.Warning, "Redis does not answer. Work goes on, but no silo can join or leave until it is back.")]
    private partial void LogNoRedis();
}
