using Microsoft.Extensions.Logging;

namespace SupplyGrains.Grains;

// What a twin does unasked: keep up with the wall clock, see its search through, and show its metrics.
internal sealed partial class TwinGrain
{
    private static readonly TimeSpan AfterFailure = TimeSpan.FromSeconds(1);

    // The wall clock may be set, and a timer would not notice.
    private static readonly TimeSpan LongestSleep = TimeSpan.FromSeconds(30);

    private IGrainTimer? timer;
    private (ReplanOrder Order, Task Task, CancellationTokenSource Stop)? search;
    private int? remindedAt;
    private double progress;
    private bool failing;
    private bool ended;

    private static Task CatchUpAsync(Twin held) => held.AdvanceAsync(held.Now.DueStep);

    private Twin? Hold(Twin? held)
    {
        (twin, remindedAt) = (ended ? null : held, null);
        metrics.Show(this, twin is { } shown ? () => (shown.Now, progress) : null);
        search?.Stop.Cancel();
        search = null;
        return held;
    }

    // After every change: whatever the state now calls for.
    private void FollowUp()
    {
        if (twin?.Now is not { } now)
        {
            return;
        }

        if (now.State.Control.Replan is { } order && (search?.Order != order || search.Value.Task.IsCompleted))
        {
            var stop = new CancellationTokenSource();
            search = (order, SearchAsync(order, stop.Token), stop);
        }

        if (now.Model.Definition.Clock == ClockKind.Paced)
        {
            timer ??= this.RegisterGrainTimer(TickAsync, new GrainTimerCreationOptions(TimeSpan.Zero, LongestSleep) { Interleave = true });
            TimeSpan wait = failing ? AfterFailure
                : remindedAt is null ? TimeSpan.Zero
                : now is { WaitsForPlan: false, State.Control.Pace: { } pace } && now.State.Step < now.Model.LastStep ? pace.TimeOf(now.State.Step + 1, now.Model.StepLength) - DateTimeOffset.UtcNow
                : LongestSleep;
            timer.Change(TimeSpan.FromMilliseconds(Math.Clamp(Math.Ceiling(wait.TotalMilliseconds), 0, LongestSleep.TotalMilliseconds)), LongestSleep);
        }
    }

    private async Task TickAsync(CancellationToken cancellation)
    {
        try
        {
            await (twin is null ? Task.CompletedTask : ChangeAsync(async held =>
            {
                await CatchUpAsync(held);
                if (remindedAt != held.Now.State.Step && (held.Now.WaitsForPlan || held.Now.DueStep <= held.Now.State.Step))
                {
                    await held.RemindAsync();
                    remindedAt = held.Now.State.Step;
                }

                return failing = false;
            }));
        }
        catch (Exception error) when (!cancellation.IsCancellationRequested)
        {
            if (!failing)
            {
                LogStalled(Id, error.Message);
            }

            failing = true;
            FollowUp();
        }
    }

    private async Task SearchAsync(ReplanOrder order, CancellationToken cancellation)
    {
        while (!cancellation.IsCancellationRequested)
        {
            try
            {
                progress = 0;
                ReplanOutcome outcome = await new SiloPool(GrainFactory).RunAsync(
                    GrainFactory.GetGrain<ITwinOptimizerGrain>(Guid.NewGuid()), new ReplanWork(Id, order), done => progress = done, cancellation);
                await ChangeAsync(async held =>
                {
                    await held.EndReplanAsync(order, outcome);
                    return true;
                });
                return;
            }
            catch (Exception error) when (!cancellation.IsCancellationRequested)
            {
                LogStalled(Id, error.Message);
                await Task.Delay(AfterFailure, CancellationToken.None);
            }
        }
    }

    [LoggerMessage(LogLevel.Warning, "Twin {Twin} is held up, and will try again: {Cause}")]
    private partial void LogStalled(string twin, string cause);
}
