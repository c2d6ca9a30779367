using Microsoft.Extensions.Logging;
using Orleans.Concurrency;

namespace SupplyGrains.Grains;

/// <summary>Gives changes to a twin their turns. Readers see the last committed state, and wait for no one.</summary>
[Reentrant]
internal sealed partial class TwinGrain(ITwinStore store, TwinMetrics metrics, JobSlots jobs, ILogger<TwinGrain> logger) : Grain, ITwinGrain, IDisposable
{
    // An event would be counted in a step that lies in the past.
    private const int MostStepsBehind = 2;

    private readonly SemaphoreSlim turn = new(1);
    private readonly Dictionary<Guid, Task<WhatIfResult>> forks = [];
    private Twin? twin;

    private string Id => this.GetPrimaryKeyString();

    public async Task<bool> Create(TwinDefinition definition)
    {
        if (await InTurnAsync(async () => await store.DefinitionAsync(Id) is null && Hold(await Twin.CreateAsync(store, new Crew(GrainFactory), metrics, definition)) is not null))
        {
            return true;
        }

        return ApiJson.Write((await NowAsync()).Model.Definition) == ApiJson.Write(definition)
            ? false
            : throw new RefusedException(Refusal.Conflict, $"Twin \"{Id}\" exists with another definition. Choose another id, or delete it first.");
    }

    public Task Delete() => InTurnAsync(async () =>
    {
        Hold(null);
        await store.DeleteAsync(Id);
        return true;
    });

    public async Task<bool> Wake()
    {
        try
        {
            return (twin is { InDoubt: false } ? twin.Now : await ChangeAsync(held => Task.FromResult(held.Now))).State.Control.Pace is not null;
        }
        catch (RefusedException error) when (error.Reason == Refusal.NotFound)
        {
            return false;
        }
    }

    public Task<Acknowledgement> Record(TwinEvent[] events) => ChangeAsync(async held =>
    {
        await CatchUpAsync(held);
        return held.Now is { WaitsForPlan: false } now && now.DueStep - now.State.Step is > MostStepsBehind and int behind
            ? throw new RefusedException(Refusal.Busy, $"The twin is catching up on {behind:N0} steps. Send the events again in a moment.")
            : await held.RecordAsync(events);
    });

    public async Task<int> Advance(int toStep)
    {
        TwinSnapshot now = await ChangeAsync(async held =>
        {
            CheckAdvance(held.Now, toStep);
            await held.AdvanceAsync(toStep);
            return held.Now;
        });
        if (now.WaitsForPlan && now.State.Step < toStep)
        {
            await Task.WhenAny(search?.Task ?? Task.CompletedTask, Task.Delay(500));
        }

        return now.State.Step;
    }

    public Task Obey(TwinCommand command) => ChangeAsync(async held =>
    {
        await CatchUpAsync(held);
        await held.ObeyAsync(command);
        remindedAt = null;
        return true;
    });

    public async Task<TwinView> View(string? site, string? item, bool sumItems) => await ReadAsync(now => TwinViews.Of(now, site, item, sumItems, progress));

    public async Task<OrderList> Orders(int? step, string? item, int most)
    {
        TwinSnapshot now = await NowAsync();
        StepRecord? record = now.Recent.FirstOrDefault(recent => recent.Step == (step ?? now.State.Step));
        if (record is null && step is { } past)
        {
            record = await store.StepsAsync(Id, past, past) is [var packed] ? StepRecord.Unpack(packed) : throw new RefusedException(
                Refusal.NotFound, $"Step {past} has not closed, or is no longer kept. Ask for one of the last {now.Model.Definition.KeepPeriods} periods up to step {now.State.Step}.");
        }

        return record is null ? new OrderList(now.State.Step, 0, []) : await Task.Run(() => OrderViews.Of(now.Model, record, item, most));
    }

    public Task<AlertList> Alerts(string? item, int most) => ReadAsync(now => AlertViews.Of(now, item, most));

    public Task<StepView[]> History(string site, string? item) => ReadAsync(now => TwinViews.History(now, site, item));

    public async Task<PolicyChanges> Changes(int version, int most)
    {
        TwinModel current = (await NowAsync()).Model;
        return TwinViews.Changes(current, await Twin.WithVersionAsync(store, current, version), version, most);
    }

    // A caller that tires of waiting asks again, and joins the run that is under way.
    public async Task<WhatIfResult> WhatIf(Guid question, WhatIfRequest request, CancellationToken cancellation)
    {
        TwinSnapshot now = await NowAsync();
        if (forks.TryGetValue(question, out Task<WhatIfResult>? running))
        {
            return await running;
        }

        using IDisposable slot = jobs.Take("what-ifs");
        try
        {
            return await (forks[question] = Task.Run(() => Fork.AskAsync(store, now, request, cancellation), cancellation));
        }
        finally
        {
            forks.Remove(question);
        }
    }

    public override Task OnDeactivateAsync(DeactivationReason reason, CancellationToken cancellationToken)
    {
        Dispose();
        return Task.CompletedTask;
    }

    public void Dispose()
    {
        ended = true;
        Hold(null);
    }

    private static void CheckAdvance(TwinSnapshot now, int toStep)
    {
        TwinLimits.InRange("to_step", toStep, 0, int.MaxValue);
        TwinLimits.Require((long)toStep - now.State.Step, TwinLimits.StepsInAdvance, "The number of steps to close", "Advance in several requests.");
        if (toStep > now.State.Step && (now.State.Control.Pace is not null || toStep > now.Model.LastStep))
        {
            throw new RefusedException(Refusal.Conflict, toStep > now.Model.LastStep
                ? $"The twin's history ends with step {now.Model.LastStep}. Advance no further than that."
                : "The twin's clock is running. Pause it before you advance it by hand.");
        }
    }

    private async Task<TwinSnapshot> NowAsync() => twin?.Now ?? await ChangeAsync(held => Task.FromResult(held.Now));

    private async Task<T> ReadAsync<T>(Func<TwinSnapshot, T> read)
    {
        TwinSnapshot now = await NowAsync();
        return await Task.Run(() => read(now));
    }

    private Task<T> ChangeAsync<T>(Func<Twin, Task<T>> change) => InTurnAsync(async () =>
    {
        for (int attempt = 1; ; attempt++)
        {
            try
            {
                if (twin is null || (twin.InDoubt && !await twin.ConfirmAsync()))
                {
                    Hold(await Twin.LoadAsync(store, new Crew(GrainFactory), metrics, Id));
                }

                return await change(twin ?? throw Missing());
            }
            catch (LostWorkException) when (attempt < 3)
            {
                // The log is the truth: read it again, and work from there.
            }
        }
    });

    private async Task<T> InTurnAsync<T>(Func<Task<T>> work)
    {
        await turn.WaitAsync();
        try
        {
            return ended ? throw new TimeoutException("The twin is moving to another silo.") : await work();
        }
        finally
        {
            turn.Release();
            FollowUp();
        }
    }

    private RefusedException Missing()
    {
        DeactivateOnIdle();
        return new RefusedException(Refusal.NotFound, $"There is no twin \"{Id}\". Create it with POST /api/twins.");
    }
}
