using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace SupplyGrains.Server;

/// <summary>
/// Wakes every twin at start-up and every few seconds. A twin whose silo has died then goes on elsewhere well within a
/// reminder's minute, and an idle one stays on the metrics.
/// </summary>
internal sealed partial class TwinKeeper(ITwinStore store, IGrainFactory grains, IHostApplicationLifetime lifetime, ILogger<TwinKeeper> logger) : BackgroundService
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(3);

    private readonly Dictionary<string, Task> waking = [];
    private string? lastComplaint;

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        await Task.Delay(Timeout.Infinite, lifetime.ApplicationStarted).WaitAsync(stoppingToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        using var timer = new PeriodicTimer(Interval);
        do
        {
            await TryAsync(WakeAllAsync);
        }
        while (await timer.WaitForNextTickAsync(stoppingToken));
    }

    // One twin that is slow to answer holds up no other.
    private async Task WakeAllAsync()
    {
        waking.Where(call => call.Value.IsCompleted).ToList().ForEach(call => waking.Remove(call.Key));
        foreach (string id in (await store.ListAsync()).Where(id => !waking.ContainsKey(id)))
        {
            waking[id] = TryAsync(() => grains.GetGrain<ITwinGrain>(id).Wake().WaitAsync(Interval));
        }
    }

    private async Task TryAsync(Func<Task> work)
    {
        try
        {
            await work();
        }
        catch (Exception error)
        {
            if (!Retry.IsPassing(error) && !lifetime.ApplicationStopping.IsCancellationRequested && Interlocked.Exchange(ref lastComplaint, error.Message) != error.Message)
            {
                LogAsleep(error.Message);
            }
        }
    }

    [LoggerMessage(LogLevel.Warning, "A twin could not be woken: {Cause}")]
    private partial void LogAsleep(string cause);
}
