using System.Diagnostics;
using System.Net.Sockets;

namespace SupplyGrains.Grains;

/// <summary>Repeats a call until it is answered. A failed call may still have run, so a repeat must be harmless.</summary>
internal static class Retry
{
    private static readonly TimeSpan FirstPatience = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan DefaultLimit = TimeSpan.FromMinutes(2);

    /// <summary>Whether the error comes from a dead silo or a lost message, and not from the work.</summary>
    public static bool IsPassing(Exception error) => error is TimeoutException or OrleansException or SocketException;

    public static Task CallAsync(Func<Task> call, CancellationToken cancellation = default) => CallAsync(
        async () =>
        {
            await call();
            return true;
        },
        cancellation);

    public static Task<T> CallAsync<T>(Func<Task<T>> call, CancellationToken cancellation = default) => CallAsync(call, DefaultLimit, cancellation);

    /// <param name="limit">How long to go on trying.</param>
    public static Task<T> CallAsync<T>(Func<Task<T>> call, TimeSpan limit, CancellationToken cancellation) => RepeatAsync(call, IsPassing, limit, cancellation);

    /// <summary>Waits out an outage of a database server.</summary>
    public static Task<T> QueryAsync<T>(Func<Task<T>> query, CancellationToken cancellation) =>
        RepeatAsync(query, error => error is TimeoutException or RefusedException { Reason: Refusal.Storage }, DefaultLimit, cancellation);

    /// <summary>From 10 ms after the first failure up to a second.</summary>
    public static Task PauseAsync(int failures, CancellationToken cancellation) => Task.Delay(Math.Min(10 << Math.Min(failures, 7), 1000), cancellation);

    private static async Task<T> RepeatAsync<T>(Func<Task<T>> call, Func<Exception, bool> passing, TimeSpan limit, CancellationToken cancellation)
    {
        long began = Stopwatch.GetTimestamp();
        TimeSpan patience = FirstPatience;
        for (int failures = 0; ; failures++)
        {
            Task<T>? pending = null;
            try
            {
                pending = call();
                return await pending.WaitAsync(patience, cancellation);
            }
            catch (Exception error) when (passing(error))
            {
                if (Stopwatch.GetElapsedTime(began) > limit)
                {
                    throw new ClusterUnavailableException(
                        $"The cluster has not answered for {limit.TotalSeconds:0} seconds. Check that its silos, Redis and PostgreSQL are running. The last error: {error.Message}", error);
                }

                // A slow answer looks like a lost one, so the next is given longer.
                patience *= pending is { IsCompleted: false } && patience < DefaultLimit ? 2 : 1;
                pending?.Ignore();
            }

            WorkMetrics.RepeatedCalls.Add(1);
            await PauseAsync(failures, cancellation);
        }
    }
}
