namespace SupplyGrains.Grains;

internal enum JobState
{
    /// <summary>Running, or waiting for a silo to run it.</summary>
    Open,
    Done,
    Cancelled,

    /// <summary>A cell was bad input.</summary>
    Refused,
    Failed,
}

/// <summary>A stored experiment, and how far it has come.</summary>
[GenerateSerializer]
[Immutable]
[Alias("job")]
internal sealed record Job(string Id, string Name, DateTimeOffset Started, int Cells, int Finished, JobState State, string? Error);

/// <summary>The truth about jobs. Every write may be repeated.</summary>
internal interface IJobStore
{
    /// <summary>Adds a job, or opens it again unless it is done.</summary>
    Task OpenAsync(string id, string name, int cells, byte[] definition);

    /// <summary>Changes only an open job.</summary>
    Task CloseAsync(string id, JobState state, string? reason);

    Task RemoveAsync(string id);

    Task<Job[]> ListAsync();

    Task<Job?> FindAsync(string id);

    Task<string[]> OpenJobsAsync();

    Task<byte[]?> DefinitionAsync(string id);

    Task<int[]> FinishedCellsAsync(string id);

    Task AddCellAsync(string id, int cell, string result);

    /// <summary>Some results, in the order of their cells.</summary>
    Task<string[]> ResultsAsync(string id, int firstCell);
}
