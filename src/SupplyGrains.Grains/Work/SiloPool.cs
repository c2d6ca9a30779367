using System.Diagnostics;
using Orleans.Runtime.Placement;

namespace SupplyGrains.Grains;

/// <summary>
/// Deals work to the silo that holds the least of it, and begins it again elsewhere if that silo dies. Work waits here
/// and not on a silo, so a fast silo takes more, and one that joins takes its share at once.
/// </summary>
internal sealed class SiloPool(IGrainFactory grains)
{
    /// <summary>More than any cluster takes at once: the number of callers that may usefully wait here.</summary>
    public const int MostAtOnce = 4096;

    // One piece runs while the next one's messages travel.
    private const int PiecesPerCore = 2;

    // Work that takes down every silo it lands on must end some time.
    private const int MostRestarts = 30;

    private static readonly TimeSpan ListAge = TimeSpan.FromSeconds(0.5);

    private readonly Lock gate = new();
    private readonly Dictionary<SiloAddress, int> held = [];
    private (Task<SiloList> List, long At)? known;
    private Task queue = Task.CompletedTask;
    private TaskCompletionSource? freed;

    public Task<SiloList> ListAsync()
    {
        lock (gate)
        {
            if (known is not var (list, at) || (list.IsCompleted && Stopwatch.GetElapsedTime(at) > ListAge))
            {
                known = (Retry.CallAsync(grains.GetGrain<ISiloListGrain>(0).Read), Stopwatch.GetTimestamp());
            }

            return known.Value.List;
        }
    }

    /// <param name="keep">Leaves the result in the grain, for a caller that takes this one's place.</param>
    public async Task<TResult> RunAsync<TWork, TResult>(
        IWorkGrain<TWork, TResult> grain, TWork work, Action<double>? report, CancellationToken cancellation, bool keep = false)
        where TResult : class
    {
        for (int restarts = 0; ; restarts++)
        {
            SiloAddress silo = await TakeAsync(cancellation);
            try
            {
                RequestContext.Set(IPlacementDirector.PlacementHintKey, silo);
                TResult result = await FollowAsync(grain, work, report, cancellation);
                if (!keep)
                {
                    grain.Release().Ignore();
                }

                return result;
            }
            catch (LostWorkException) when (restarts < MostRestarts)
            {
                WorkMetrics.Restarts.Add(1);
            }
            catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
            {
                // Waits a moment, because a command that was interrupted is about to exit.
                await grain.Release().WaitAsync(TimeSpan.FromSeconds(1), CancellationToken.None)
                    .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext);
                throw;
            }
            finally
            {
                Give(silo);
            }

            await Retry.PauseAsync(restarts, cancellation);
        }
    }

    private static async Task<TResult> FollowAsync<TWork, TResult>(IWorkGrain<TWork, TResult> grain, TWork work, Action<double>? report, CancellationToken cancellation)
        where TResult : class
    {
        WorkStatus<TResult> status = await Retry.CallAsync(() => grain.Begin(work), cancellation);
        while (status.Result is null)
        {
            report?.Invoke(status.Done);
            status = await Retry.CallAsync(grain.Follow, cancellation);
        }

        return status.Result;
    }

    // Callers form a line, and only its head looks for a free silo.
    private async Task<SiloAddress> TakeAsync(CancellationToken cancellation)
    {
        var turn = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        await Interlocked.Exchange(ref queue, turn.Task);
        try
        {
            while (true)
            {
                cancellation.ThrowIfCancellationRequested();
                SiloList list = await ListAsync().WaitAsync(cancellation);
                var room = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
                lock (gate)
                {
                    SiloAddress silo = list.Silos.MinBy(candidate => held.GetValueOrDefault(candidate))!;
                    if (held.GetValueOrDefault(silo) < PiecesPerCore * list.Cores)
                    {
                        held[silo] = held.GetValueOrDefault(silo) + 1;
                        return silo;
                    }

                    freed = room;
                }

                await Task.WhenAny(room.Task, Task.Delay(ListAge, cancellation));
            }
        }
        finally
        {
            turn.SetResult();
        }
    }

    private void Give(SiloAddress silo)
    {
        lock (gate)
        {
            held[silo]--;
            freed?.TrySetResult();
        }
    }
}
