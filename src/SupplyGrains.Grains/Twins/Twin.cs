using System.Diagnostics;

namespace SupplyGrains.Grains;

/// <summary>
/// A twin and its log. Every change is worked out first, then written, and only then shown: what is not in the database has
/// not happened. One caller at a time.
/// </summary>
internal sealed partial class Twin
{
    // A restart replays at most about this much, whatever the twin's age.
    public const int StepsPerCheckpoint = 50;
    private const int EntriesPerCheckpoint = 500;
    private const int EventsPerCheckpoint = 50_000;

    private static readonly TimeSpan LongestSlice = TimeSpan.FromSeconds(0.5);

    private readonly ITwinStore store;
    private readonly Crew crew;
    private readonly TwinMetrics metrics;
    private (long Entry, int Step, long Events) checkpoint;

    private Twin(ITwinStore store, Crew crew, TwinMetrics metrics, TwinSnapshot now)
    {
        (this.store, this.crew, this.metrics, Now) = (store, crew, metrics, now);
        checkpoint = (State.Entry, State.Step, State.Events);
    }

    public TwinSnapshot Now { get; private set; }

    /// <summary>Set after a write whose outcome is unknown, or that another activation beat. The log may then be ahead of this object.</summary>
    public bool InDoubt { get; private set; }

    private TwinModel Model => Now.Model;

    private TwinState State => Now.State;

    private string Id => Model.Definition.Id;

    /// <summary>Null if the id is taken.</summary>
    public static async Task<Twin?> CreateAsync(ITwinStore store, Crew crew, TwinMetrics metrics, TwinDefinition definition)
    {
        TwinLimits.Require((await store.ListAsync()).Length + 1, TwinLimits.Twins, "The number of twins", "Delete one first.");
        (TwinSnapshot opening, TwinCommit first) = await Task.Run(() =>
        {
            var model = TwinModel.Of(definition);
            var state = TwinState.Opening(model, DateTimeOffset.UtcNow);
            var now = new TwinSnapshot(model, state, []);
            TwinLimits.Require(now.DueStep - state.Step, TwinLimits.StepsInAdvance, "The number of steps since starts_at", "Start later.");
            var version = new PolicyVersion(1, PolicyStatus.Active, "The policies that the twin began with.", state.Step, state.Step + 1);
            return (now, new TwinCommit(0, new LogEntry(Control: state.Control)) { Versions = [(version, model.PolicyText())], Checkpoint = state.Pack() });
        });
        return await store.CreateAsync(definition, first) ? new Twin(store, crew, metrics, opening) : null;
    }

    /// <summary>Reads the checkpoint and replays the log after it. Null if there is no such twin.</summary>
    public static async Task<Twin?> LoadAsync(ITwinStore store, Crew crew, TwinMetrics metrics, string id)
    {
        if (await store.DefinitionAsync(id) is not { } definition)
        {
            return null;
        }

        byte[] packed = await store.CheckpointAsync(id);
        (TwinModel model, TwinState state) = await Task.Run(() => (TwinModel.Of(definition), TwinState.Unpack(packed)));
        var twin = new Twin(store, crew, metrics, new TwinSnapshot(model = await WithVersionAsync(store, model, state.Control.PolicyVersion), state, []));
        foreach (LogEntry entry in await store.EntriesAfterAsync(id, state.Entry))
        {
            state = entry.Events is { } events ? EventRules.Apply(model, state, events) : state;
            while (state.Step < entry.ToStep)
            {
                state = (await crew.StepAsync(model, state, traced: false)).State;
            }

            if (entry.Control is { } control && control.PolicyVersion != state.Control.PolicyVersion)
            {
                model = await WithVersionAsync(store, model, control.PolicyVersion);
            }

            state = state with { Entry = state.Entry + 1, Control = entry.Control ?? state.Control };
        }

        byte[][] recent = await store.StepsAsync(id, state.Step - TwinSnapshot.RecentSteps(model) + 1, state.Step);
        twin.Now = new TwinSnapshot(model, state, await Task.Run(() => Array.ConvertAll(recent, StepRecord.Unpack)));
        return twin;
    }

    /// <summary>Whether the log ends where this object does. If not, the twin must be loaded again.</summary>
    public async Task<bool> ConfirmAsync() => !(InDoubt = await store.LastEntryAsync(Id) != State.Entry);

    public async Task<Acknowledgement> RecordAsync(TwinEvent[] events)
    {
        EventRules.Check(Model, events);
        Dictionary<string, string> digests = await store.KnownEventsAsync(Id, events.Select(one => one.Id));
        (TwinEvent[] fresh, Acknowledgement answer) = EventRules.Sort(Model, State.Step + 1, events, digests);
        if (fresh.Length > 0)
        {
            await CommitAsync(
                Now with { State = EventRules.Apply(Model, State, fresh) },
                new TwinCommit(State.Entry + 1, new LogEntry(Events: fresh)) { EventDigests = fresh.ToDictionary(one => one.Id, one => digests[one.Id]) });
        }

        return answer;
    }

    /// <summary>Closes steps toward this one, for about half a second at most, so that other callers get their turn.</summary>
    public async Task AdvanceAsync(int toStep)
    {
        long began = Stopwatch.GetTimestamp();
        TwinSnapshot next = Now;
        List<(StepRecord Record, Task<byte[]> Packed, Dictionary<int, int>[] LeadTimes)> steps = [];
        while (next.State.Step < toStep && !next.WaitsForPlan && steps.Count < StepsPerCheckpoint && (steps.Count == 0 || Stopwatch.GetElapsedTime(began) < LongestSlice))
        {
            (TwinState state, StepRecord record, SiteReport[] reports) = await crew.StepAsync(Model, next.State, traced: true);
            next = next with { State = state };
            steps.Add((record, Task.Run(record.Pack), [.. reports.Select(report => report.LeadTimes)]));
        }

        if (steps.Count == 0)
        {
            return;
        }

        await CommitAsync(
            next with { Recent = [.. Now.Recent.Concat(steps.Select(step => step.Record)).TakeLast(TwinSnapshot.RecentSteps(Model))] },
            new TwinCommit(State.Entry + 1, new LogEntry(ToStep: next.State.Step))
            {
                Steps = [.. steps.Select(step => step.Record.Step).Zip(await Task.WhenAll(steps.Select(step => step.Packed)))],
                KeepFromStep = (((next.State.Step / Model.Clock.StepsPerPeriod) - Model.Definition.KeepPeriods) * Model.Clock.StepsPerPeriod) + 1,
            });
        TimeSpan each = Stopwatch.GetElapsedTime(began) / steps.Count;
        steps.ForEach(step => metrics.Stepped(Model, each, step.LeadTimes));
    }

    /// <summary>Has the facilities of a paced twin set their reminders.</summary>
    public Task RemindAsync() => Model.Definition.Clock == ClockKind.Paced ? crew.RemindAsync(Model, State) : Task.CompletedTask;

    private async Task CommitAsync(TwinSnapshot next, TwinCommit commit)
    {
        TwinState state = next.State with { Entry = commit.Number };
        bool saves = state.Entry - checkpoint.Entry >= EntriesPerCheckpoint || state.Step - checkpoint.Step >= StepsPerCheckpoint || state.Events - checkpoint.Events >= EventsPerCheckpoint;
        commit = saves ? commit with { Checkpoint = await Task.Run(state.Pack) } : commit;
        InDoubt = true;
        if (!await store.CommitAsync(Id, commit))
        {
            throw new LostWorkException("Another activation of the twin wrote to its log first.");
        }

        (InDoubt, Now) = (false, next with { State = state });
        checkpoint = saves ? (state.Entry, state.Step, state.Events) : checkpoint;
    }
}
