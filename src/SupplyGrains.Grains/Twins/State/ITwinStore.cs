namespace SupplyGrains.Grains;

/// <summary>Where twins are kept. A failure is a <see cref="RefusedException"/> for <see cref="Refusal.Storage"/>.</summary>
internal interface ITwinStore
{
    Task<string[]> ListAsync();

    /// <summary>False, and nothing is written, if the twin exists.</summary>
    Task<bool> CreateAsync(TwinDefinition definition, TwinCommit first);

    /// <summary>Writes all or nothing. False if the log already has an entry with this number: someone else wrote it.</summary>
    Task<bool> CommitAsync(string twin, TwinCommit commit);

    Task DeleteAsync(string twin);

    Task<TwinDefinition?> DefinitionAsync(string twin);

    Task<byte[]> CheckpointAsync(string twin);

    /// <summary>Null for a twin that does not exist.</summary>
    Task<long?> LastEntryAsync(string twin);

    Task<LogEntry[]> EntriesAfterAsync(string twin, long number);

    /// <summary>The digest of each of these events that the log has.</summary>
    Task<Dictionary<string, string>> KnownEventsAsync(string twin, IEnumerable<string> ids);

    /// <summary>The packed steps that are still kept in a range, in order.</summary>
    Task<byte[][]> StepsAsync(string twin, int first, int last);

    /// <summary>The newest first, from this version down.</summary>
    Task<PolicyVersion[]> VersionsAsync(string twin, int newest, int count);

    Task<string?> PoliciesAsync(string twin, int version);
}

/// <summary>One entry of the log, and all that is written with it.</summary>
internal sealed record TwinCommit(long Number, LogEntry Entry)
{
    public IReadOnlyDictionary<string, string>? EventDigests { get; init; }

    public IReadOnlyList<(int Step, byte[] Record)> Steps { get; init; } = [];

    /// <summary>Steps before this one are no longer kept.</summary>
    public int KeepFromStep { get; init; }

    /// <summary>New versions come with their policies; a change of status comes without.</summary>
    public IReadOnlyList<(PolicyVersion Version, string? Policies)> Versions { get; init; } = [];

    public byte[]? Checkpoint { get; init; }
}
