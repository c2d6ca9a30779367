using System.Text.Json.Serialization;

namespace SupplyGrains.Grains;

/// <summary>All that a twin knows after one entry of its log. Nothing in it is changed once it is built, so any thread may read it.</summary>
/// <param name="Entry">The number of that entry.</param>
/// <param name="Step">The last closed step.</param>
internal sealed record TwinState(long Entry, int Step, long Events, TwinControl Control, Flow[] Flows)
{
    /// <summary>Each facility's saved state.</summary>
    [JsonIgnore]
    public LaneFields[] Sites { get; init; } = [];

    /// <summary>What was observed at each site in the open step.</summary>
    [JsonIgnore]
    public LaneFields[] Open { get; init; } = [];

    /// <summary>The sums that <see cref="Watch"/> keeps for each site.</summary>
    [JsonIgnore]
    public LaneFields[] Watched { get; init; } = [];

    public static TwinState Opening(TwinModel model, DateTimeOffset now)
    {
        int step = model.Clock.FirstStep - 1;
        return new TwinState(0, step, 0, new TwinControl(Pace: model.Definition.Clock == ClockKind.Paced ? model.PaceFrom(step, now) : null), FlowTotals.Opening(model))
        {
            Sites = [.. model.Facilities.Select(spec => new Facility(spec).Save(step))],
            Open = Nothing(model),
            Watched = Nothing(model),
        };
    }

    public static LaneFields[] Nothing(TwinModel model) => [.. model.Sites.Select(_ => LaneFields.Empty)];

    public static TwinState Unpack(byte[] bytes)
    {
        (TwinState state, LaneFields[][] fields) = Packing.Unpack<TwinState>(bytes);
        return state with { Sites = fields[0], Open = fields[1], Watched = fields[2] };
    }

    public byte[] Pack() => Packing.Pack(this, Sites, Open, Watched);
}

/// <summary>The part of a twin's state that planners and the optimizer set.</summary>
/// <param name="Proposal">The version that waits for approval.</param>
/// <param name="Pace">Null while the clock stands still.</param>
/// <param name="Replan">A search that is due or under way.</param>
/// <param name="LastReplan">How the last search ended, in a sentence.</param>
/// <param name="Commands">The ids of the latest commands.</param>
internal sealed record TwinControl(
    int PolicyVersion = 1, int LatestVersion = 1, int? Proposal = null, double? ExpectedSaving = null, Pace? Pace = null,
    ReplanOrder? Replan = null, string? LastReplan = null, Guid[]? Commands = null);

/// <summary>Ties steps to the wall clock: this step closed at this time.</summary>
[GenerateSerializer, Immutable, Alias("pace")]
internal sealed record Pace(int Step, DateTimeOffset Time)
{
    public int StepDueAt(DateTimeOffset now, TimeSpan stepLength) => (int)Math.Min(Step + Math.Max(0, Math.Floor((now - Time) / stepLength)), int.MaxValue);

    /// <summary>No more than a century ahead, which a date can hold.</summary>
    public DateTimeOffset TimeOf(int step, TimeSpan stepLength) => Time.AddDays(Math.Min((step - Step) * stepLength.TotalDays, 36_500));
}

/// <summary>Asks for a plan from the sales up to a step, against the policies of a version.</summary>
[GenerateSerializer, Immutable, Alias("replan-order")]
internal sealed record ReplanOrder(int Step, int PolicyVersion, string Reason);

/// <summary>One entry of a twin's log: new events, the closing of steps, or new controls.</summary>
internal sealed record LogEntry(TwinEvent[]? Events = null, int? ToStep = null, TwinControl? Control = null);

/// <summary>One closed step in detail.</summary>
internal sealed record StepRecord(int Step, int PolicyVersion)
{
    [JsonIgnore]
    public LaneFields[] Sites { get; init; } = [];

    public static StepRecord Unpack(byte[] bytes)
    {
        (StepRecord record, LaneFields[][] fields) = Packing.Unpack<StepRecord>(bytes);
        return record with { Sites = fields[0] };
    }

    public byte[] Pack() => Packing.Pack(this, Sites);
}
