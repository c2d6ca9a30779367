namespace SupplyGrains.Core;

internal enum LearningMethod
{
    Perturbation,
    Power,
    Retrospective,
}

/// <summary>A site that re-tunes its levels from the demand that it has seen.</summary>
internal sealed record Learning
{
    /// <summary>The most periods that a site remembers, which bounds the time and the memory of a re-tuning.</summary>
    public const int LongestMemory = 10_000;

    /// <summary>Periods between two re-tunings: one window.</summary>
    public required int Every { get; init; }

    /// <summary>How many of the latest windows a re-tuning looks at; null for all that the site remembers.</summary>
    public int? Windows { get; init; } = 3;

    public LearningMethod Method { get; init; }

    /// <summary>Lets perturbation move a level by more than one unit, where that clearly pays.</summary>
    public bool LargerSteps { get; init; } = true;

    /// <summary>On a change in demand, forget what came before it and start again.</summary>
    public bool Restart { get; init; } = true;

    internal int Memory => (int)Math.Min((long)Every * (Windows ?? LongestMemory), LongestMemory);
}
