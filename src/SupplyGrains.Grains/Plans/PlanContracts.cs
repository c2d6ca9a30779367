namespace SupplyGrains.Grains;

internal enum PlanStatus
{
    Running,
    Done,
    Failed,
    Cancelled,
}

/// <summary>A scenario to optimize, with the files that it names. It is stored as it is.</summary>
[GenerateSerializer, Immutable, Alias("plan-request")]
internal sealed record PlanRequest(string Scenario, Dictionary<string, string>? Files = null, Dictionary<string, byte[]>? FilesBase64 = null, string? Method = null);

/// <param name="Summary">What <c>optimize</c> would print, or why it failed.</param>
/// <param name="Table">The header and the first rows of the policies.</param>
[GenerateSerializer, Immutable, Alias("plan-view")]
internal sealed record PlanView(Guid Id, PlanStatus Status, double Progress, string[] Summary, string[][] Table);

/// <summary>How a plan ended, with the files that <c>optimize --out</c> writes, by name. It is stored as it is.</summary>
internal sealed record PlanOutcome(PlanView View, Dictionary<string, string> Files);

/// <summary>Keeps the latest plans. A failure is a <see cref="RefusedException"/> for <see cref="Refusal.Storage"/>.</summary>
internal interface IPlanStore
{
    Task AddAsync(Guid id, PlanRequest request);

    Task<PlanRequest?> RequestAsync(Guid id);

    /// <summary>The first outcome stands.</summary>
    Task EndAsync(Guid id, PlanOutcome outcome);

    Task<PlanOutcome?> OutcomeAsync(Guid id);
}

/// <summary>One <c>optimize</c> that was started over HTTP. Any call may be repeated.</summary>
[Alias("plan")]
internal interface IPlanGrain : IGrainWithGuidKey
{
    [Alias("start")]
    [ResponseTimeout("00:05:00")]
    Task Start(PlanRequest request);

    /// <summary>Also starts the search again if its silo has died.</summary>
    [Alias("view")]
    Task<PlanView> View();

    [Alias("cancel")]
    Task Cancel();
}
