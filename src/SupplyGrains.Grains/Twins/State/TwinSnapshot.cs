namespace SupplyGrains.Grains;

/// <summary>A twin as the database has it, for any thread to read.</summary>
/// <param name="Recent">The latest steps, oldest first.</param>
internal sealed record TwinSnapshot(TwinModel Model, TwinState State, StepRecord[] Recent)
{
    /// <summary>How many steps stay in memory: about a hundred, and fewer for a large twin.</summary>
    public static int RecentSteps(TwinModel model) => Math.Clamp(1_500_000 / model.Sites.Count / model.Networks.Count, 2, 120);

    /// <summary>The step that the wall clock has reached.</summary>
    public int DueStep => Math.Min(State.Control.Pace?.StepDueAt(DateTimeOffset.UtcNow, Model.StepLength) ?? State.Step, Model.LastStep);

    /// <summary>
    /// Whether the clock stands until a search has ended, so that its outcome does not depend on how long it took. Only a
    /// paced twin that asks for approval runs on.
    /// </summary>
    public bool WaitsForPlan => State.Control.Replan is not null && (Model.Definition.Clock == ClockKind.Manual || Model.Definition.Replan?.Apply == Adoption.Automatic);
}
