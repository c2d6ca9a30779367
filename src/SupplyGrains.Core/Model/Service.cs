namespace SupplyGrains.Core;

/// <summary>A site's service targets: constraints for <c>optimize</c>.</summary>
internal sealed record Service
{
    /// <summary>The fill rate over the whole run.</summary>
    public double? FillRate { get; init; }

    /// <summary>The fill rate in every period.</summary>
    public double? PeriodFillRate { get; init; }

    /// <summary>The share of periods that may miss <see cref="PeriodFillRate"/>.</summary>
    public double AllowedMisses { get; init; } = 0.01;

    public bool HasTarget => FillRate is not null || PeriodFillRate is not null;

    public bool IsMetBy(SiteOutcome outcome) =>
        (FillRate is not { } target || outcome.FillRate.Mean >= target - 1e-12)
        && (PeriodFillRate is null || outcome.MissedShare.Mean <= AllowedMisses + 1e-12);
}
