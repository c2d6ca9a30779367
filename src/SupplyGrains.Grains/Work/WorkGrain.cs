using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Concurrency;
using Orleans.Runtime.Placement;

namespace SupplyGrains.Grains;

/// <param name="Done">The share of the work that is done.</param>
/// <param name="Result">Null until all of it is.</param>
[GenerateSerializer]
[Immutable]
[Alias("work-status`1")]
internal sealed record WorkStatus<TResult>(double Done, TResult? Result)
    where TResult : class;

/// <summary>
/// Holds one piece of deterministic work. Every call is answered within about a second and may be repeated, so a caller
/// can tell long work from a dead silo. <see cref="SiloPool"/> is the caller.
/// </summary>
[Alias("work`2")]
internal interface IWorkGrain<TWork, TResult> : IGrain
    where TResult : class
{
    /// <summary>Starts the work unless it has started, and follows it.</summary>
    [Alias("begin")]
    [AlwaysInterleave]
    [ResponseTimeout("00:05:00")]
    Task<WorkStatus<TResult>> Begin([Immutable] TWork work);

    /// <summary>Waits a moment for the result. Throws <see cref="LostWorkException"/> if the work must begin again.</summary>
    [Alias("follow")]
    [AlwaysInterleave]
    [ResponseTimeout("00:05:00")]
    Task<WorkStatus<TResult>> Follow();

    /// <summary>Stops the work and forgets it.</summary>
    [Alias("release")]
    [AlwaysInterleave]
    Task Release();
}

/// <summary>Runs the work off the grain's turns, for as long as somebody asks after it.</summary>
internal abstract class WorkGrain<TWork, TResult>(WorkKind kind) : Grain, IWorkGrain<TWork, TResult>, IProgress<double>
    where TResult : class
{
    private static readonly TimeSpan LongestAnswer = TimeSpan.FromSeconds(0.5);

    // Long enough for a caller to be replaced, and short enough that a killed command leaves no silo busy.
    private static readonly TimeSpan Lease = TimeSpan.FromSeconds(45);

    private (Task<TResult> Task, CancellationTokenSource Stop)? running;
    private volatile float done;

    public Task<WorkStatus<TResult>> Begin(TWork work)
    {
        if (running is null)
        {
            var stop = CancellationTokenSource.CreateLinkedTokenSource(ServiceProvider.GetRequiredService<IHostApplicationLifetime>().ApplicationStopping);
            (IGrainFactory grains, CancellationToken token) = (GrainFactory, stop.Token);
            running = (Task.Run(() => CountAsync(work, grains, token)), stop);
        }

        return Follow();
    }

    public async Task<WorkStatus<TResult>> Follow()
    {
        (Task<TResult> task, CancellationTokenSource stop) = running ?? throw Lost();
        stop.CancelAfter(Lease);
        await ((Task)task.WaitAsync(LongestAnswer)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext);
        if (!task.IsCompleted)
        {
            return new WorkStatus<TResult>(done, null);
        }

        if (!task.IsCompletedSuccessfully && running?.Task == task)
        {
            Forget();
        }

        return task.IsCanceled ? throw Lost() : new WorkStatus<TResult>(1, await task);
    }

    public Task Release()
    {
        Forget();
        DeactivateOnIdle();
        return Task.CompletedTask;
    }

    public override Task OnDeactivateAsync(DeactivationReason reason, CancellationToken cancellationToken)
    {
        Forget();
        return Task.CompletedTask;
    }

    void IProgress<double>.Report(double value) => done = (float)value;

    /// <summary>Runs outside the grain, so it must not use the grain's own services.</summary>
    protected abstract Task<TResult> RunAsync(TWork work, IGrainFactory grains, CancellationToken cancellation);

    private static LostWorkException Lost() => new("A silo stopped before its work was done.");

    private async Task<TResult> CountAsync(TWork work, IGrainFactory grains, CancellationToken cancellation)
    {
        // The hint placed this grain, and would otherwise pass on to every grain that it calls.
        RequestContext.Remove(IPlacementDirector.PlacementHintKey);
        using (WorkMetrics.Track(kind, () => done))
        {
            TResult result = await RunAsync(work, grains, cancellation);
            WorkMetrics.Finished(kind).Add(1);
            return result;
        }
    }

    private void Forget()
    {
        running?.Task.Ignore();
        running?.Stop.Cancel();
        running?.Stop.Dispose();
        (running, done) = (null, 0);
    }
}
