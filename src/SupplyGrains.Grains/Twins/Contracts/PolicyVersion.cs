namespace SupplyGrains.Grains;

internal enum PolicyStatus
{
    Proposed,
    Active,
    Retired,
    Rejected,

    /// <summary>Another version came before it was decided on.</summary>
    Superseded,
}

/// <summary>One numbered set of policies for all sites and items of a twin. It is stored as it is.</summary>
/// <param name="MadeAtStep">The last closed step when it was made.</param>
/// <param name="FromStep">The first step that it governed.</param>
/// <param name="Restores">The earlier version of which it is a copy.</param>
[GenerateSerializer, Immutable, Alias("policy-version")]
internal sealed record PolicyVersion(
    int Version, PolicyStatus Status, string Reason, int MadeAtStep, int? FromStep = null, int? ToStep = null, int? Restores = null, ExpectedGain? Expected = null);

/// <summary>A plan against the policies that were in force, on the same replications of the demand fitted to recent sales.</summary>
[GenerateSerializer, Immutable, Alias("expected-gain")]
internal sealed record ExpectedGain(double SavingPerPeriod, double Ci95, double CostPerPeriod, double FillRate, double FillRateBefore, bool TargetsMet);

/// <summary>Where a version differs from the policies in force.</summary>
[GenerateSerializer, Immutable, Alias("policy-changes")]
internal sealed record PolicyChanges(int Version, int Count, PolicyChange[] Changes);

[GenerateSerializer, Immutable, Alias("policy-change")]
internal sealed record PolicyChange(string Site, string? Item, Policy Current, Policy Policy);
