using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace SupplyGrains.Server;

/// <summary>Keeps open jobs running while no command follows them. It asks the database, so a job outlives Redis and every silo.</summary>
internal sealed partial class JobResumer(IJobStore store, IGrainFactory grains, IHostApplicationLifetime lifetime, ILogger<JobResumer> logger) : BackgroundService
{
    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(TimeSpan.FromSeconds(3));
        while (await timer.WaitForNextTickAsync(stoppingToken))
        {
            try
            {
                string[] open = lifetime.ApplicationStarted.IsCancellationRequested ? await store.OpenJobsAsync().WaitAsync(stoppingToken) : [];
                await Task.WhenAll(open.Select(id => ExperimentGrain.WakeAsync(grains, id))).WaitAsync(TimeSpan.FromSeconds(5), stoppingToken);
            }
            catch (Exception error) when (!stoppingToken.IsCancellationRequested)
            {
                LogWaiting(error.Message);
            }
        }
    }

    [LoggerMessage(LogLevel.Warning, "An open job is waiting: {Reason}")]
    private partial void LogWaiting(string reason);
}
