namespace SupplyGrains.Grains;

internal enum ClockKind
{
    Manual,
    Paced,
}

internal enum DemandSource
{
    Observed,
    Simulated,
    History,
}

internal enum ReceiptSource
{
    /// <summary>Goods arrive when they are due.</summary>
    Scheduled,
    Observed,
}

internal enum LateEvents
{
    /// <summary>Count them in the open step.</summary>
    Apply,
    Refuse,
}

internal enum Adoption
{
    Approval,
    Automatic,
}

/// <summary>The body that creates a twin. It is stored as it is, so its keys are part of the stored format.</summary>
/// <param name="Files">The text of each file that the scenario names.</param>
/// <param name="FilesBase64">The same for files that are not UTF-8 text.</param>
/// <param name="Policies">The text of a policies.csv, in place of the scenario's policies.</param>
/// <param name="StartsAt">When the first step of a paced twin opens. It ties every step to a time, even across a pause.</param>
/// <param name="KeepPeriods">How long steps are kept in detail, for re-planning and for past orders.</param>
[GenerateSerializer, Immutable, Alias("twin-definition")]
internal sealed record TwinDefinition(
    string Id,
    string Scenario,
    ClockKind Clock = ClockKind.Manual,
    DemandSource Demand = DemandSource.Observed,
    ReceiptSource Receipts = ReceiptSource.Scheduled,
    LateEvents LateEvents = LateEvents.Apply,
    double SecondsPerPeriod = 2,
    DateTimeOffset? StartsAt = null,
    int StartPeriod = 1,
    int KeepPeriods = 364,
    ReplanSettings? Replan = null,
    Dictionary<string, string>? Files = null,
    Dictionary<string, byte[]>? FilesBase64 = null,
    string? Policies = null);

/// <summary>When a twin re-plans by itself.</summary>
/// <param name="Every">Periods between scheduled plans; 0 for none.</param>
/// <param name="Window">Periods of demand and service that are judged together.</param>
/// <param name="Drift">The smallest change of mean demand that counts, as a share; 0 watches no demand.</param>
/// <param name="ServiceGap">How far a site's fill rate may fall below its target; 0 watches no service.</param>
[GenerateSerializer, Immutable, Alias("replan-settings")]
internal sealed record ReplanSettings(int Every = 0, int Window = 14, double Drift = 0.25, double ServiceGap = 0.05, Adoption Apply = Adoption.Approval);
