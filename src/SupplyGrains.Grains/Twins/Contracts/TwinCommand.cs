namespace SupplyGrains.Grains;

internal enum TwinAction
{
    Pause,
    Resume,
    Replan,
    Propose,
    Approve,
    Reject,
    Restore,
}

/// <summary>A planner's instruction to a twin.</summary>
/// <param name="Id">Makes a repeated grain call harmless.</param>
/// <param name="Policies">For <see cref="TwinAction.Propose"/>, the text of a policies.csv.</param>
[GenerateSerializer, Immutable, Alias("twin-command")]
internal sealed record TwinCommand(Guid Id, TwinAction Action, int Version = 0, string? Policies = null);
