using Orleans.Concurrency;

namespace SupplyGrains.Grains;

/// <summary>All that a facility needs to go on from a closed step.</summary>
/// <param name="Session">Names this installation, so that letters and calls from an earlier one do no harm.</param>
[GenerateSerializer, Immutable, Alias("site-start")]
internal sealed record SiteStart(Guid Session, FacilitySpec Spec, bool ObservesDemand, bool ObservesReceipts, int ClosedStep, Dictionary<string, double[]> State);

/// <summary>A facility's answer to one step.</summary>
/// <param name="Shipped">The regular shipments that left for it, by lane.</param>
/// <param name="LeadTimes">How many of them take each number of steps.</param>
[GenerateSerializer, Immutable, Alias("site-report")]
internal sealed record SiteReport(Dictionary<string, double[]> State, Dictionary<string, double[]> Step, double[] Shipped, Dictionary<int, int> LeadTimes);

/// <summary>One site of a twin. Its key is the twin's id and the site's index. Any call may be repeated.</summary>
[Alias("twin-facility")]
internal interface ITwinFacilityGrain : IGrainWithIntegerCompoundKey
{
    [Alias("install")]
    Task Install(SiteStart start);

    /// <summary>Closes the next step, trading letters with its neighbours.</summary>
    /// <param name="traced">False while the log is replayed.</param>
    [Alias("step")]
    Task<SiteReport> Step(Guid session, int step, [Immutable] Dictionary<string, double[]> observed, bool traced);

    /// <param name="trace">The W3C trace context of an order.</param>
    [Alias("post")]
    Task Post(Guid session, Letter letter, string? trace);

    /// <summary>Sets its reminder to the time of its next delivery. Without a pace, it has none.</summary>
    [Alias("remind")]
    Task Remind(Pace? pace, TimeSpan stepLength);
}

[Reentrant]
internal sealed class TwinFacilityGrain : Grain, ITwinFacilityGrain, IRemindable
{
    public const string ReminderName = "delivery";

    // Orleans allows no shorter period. It matters only if a tick is lost.
    private static readonly TimeSpan ReminderPeriod = TimeSpan.FromMinutes(1);

    private SiteSession? session;
    private (bool Known, DateTimeOffset? Time) reminder;
    private Task reminding = Task.CompletedTask;

    private string TwinId
    {
        get
        {
            this.GetPrimaryKeyLong(out string? twin);
            return twin!;
        }
    }

    public static ITwinFacilityGrain Of(IGrainFactory grains, string twin, int site) => grains.GetGrain<ITwinFacilityGrain>(site, twin);

    public Task Install(SiteStart start)
    {
        if (session?.Id != start.Session)
        {
            session?.Close();
            (Guid id, string twin, IGrainFactory grains) = (start.Session, TwinId, GrainFactory);
            session = new SiteSession(twin, start, (letter, trace) => Retry.CallAsync(() => Of(grains, twin, letter.To).Post(id, letter, trace)));
        }

        return Task.CompletedTask;
    }

    public Task<SiteReport> Step(Guid session, int step, Dictionary<string, double[]> observed, bool traced) => Current(session).StepAsync(step, new LaneFields(observed), traced);

    public Task Post(Guid session, Letter letter, string? trace)
    {
        Current(session).Put(letter, trace);
        return Task.CompletedTask;
    }

    public Task Remind(Pace? pace, TimeSpan stepLength) => SetReminderAsync(session?.NextDue is { } step ? pace?.TimeOf(step, stepLength) : null);

    // Goods arrive in a step, and all sites take a step together, so the facility wakes its twin.
    public async Task ReceiveReminder(string reminderName, TickStatus status)
    {
        if (!await GrainFactory.GetGrain<ITwinGrain>(TwinId).Wake())
        {
            await SetReminderAsync(null);
        }
    }

    public override Task OnDeactivateAsync(DeactivationReason reason, CancellationToken cancellationToken)
    {
        session?.Close();
        return Task.CompletedTask;
    }

    private SiteSession Current(Guid id) => session?.Id == id ? session : throw SiteSession.Lost();

    private Task SetReminderAsync(DateTimeOffset? time) => reminding = WriteReminderAsync(reminding, time);

    private async Task WriteReminderAsync(Task earlier, DateTimeOffset? time)
    {
        await earlier.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext);
        if (reminder == (true, time))
        {
            return;
        }

        reminder = default;
        if (time is { } due)
        {
            await this.RegisterOrUpdateReminder(ReminderName, TimeSpan.FromTicks(Math.Max(0, (due - DateTimeOffset.UtcNow).Ticks)), ReminderPeriod);
        }
        else if (await this.GetReminder(ReminderName) is { } old)
        {
            await this.UnregisterReminder(old);
        }

        reminder = (true, time);
    }
}
