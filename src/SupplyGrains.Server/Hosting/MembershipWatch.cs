using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using StackExchange.Redis;

namespace SupplyGrains.Server;

/// <summary>Stops a silo that Redis has forgotten. Otherwise the next silo to start would found a second cluster on the same database.</summary>
internal sealed partial class MembershipWatch(IMembershipTable table, ILocalSiloDetails silo, IHostApplicationLifetime lifetime, ILogger<MembershipWatch> logger) : BackgroundService
{
    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(TimeSpan.FromSeconds(3));
        while (await timer.WaitForNextTickAsync(stoppingToken))
        {
            try
            {
                if (lifetime.ApplicationStarted.IsCancellationRequested && (await table.ReadAllAsync(stoppingToken)).TryGet(silo.SiloAddress) is null)
                {
                    LogForgotten();
                    Environment.ExitCode = 1;
                    lifetime.StopApplication();
                    return;
                }
            }
            catch (Exception error) when (error is RedisException or TimeoutException)
            {
                LogNoRedis();
            }
        }
    }

    [LoggerMessage(LogLevel.Critical, "Redis has lost the cluster's membership, so this silo stops. Start it again: twins and jobs are safe in PostgreSQL.")]
    private partial void LogForgotten();

    [LoggerMessage(LogLevel.Warning, "Redis does not answer. Work goes on, but no silo can join or leave until it is back.")]
    private partial void LogNoRedis();
}
