namespace SupplyGrains.Core;

/// <summary>A site that re-tunes its levels from the demand that it has seen.</summary>
internal sealed record Learning
{
    /// <summary>Periods between two re-tunings.</summary>
    public required int Every { get; init; }
}
