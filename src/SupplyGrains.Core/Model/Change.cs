namespace SupplyGrains.Core;

/// <summary>A disruption or a lasting change at one site, over a range of periods.</summary>
internal sealed record Change
{
    public required int FromPeriod { get; init; }

    /// <summary>The last period affected.</summary>
    public int ToPeriod { get; init; } = int.MaxValue;

    /// <summary>Replaces the site's demand.</summary>
    public Distribution? Demand { get; init; }

    public double DemandFactor { get; init; } = 1;

    /// <summary>The site ships nothing.</summary>
    public bool Outage { get; init; }

    /// <summary>Regular shipments to the site leave only once the change has ended.</summary>
    public bool SupplyOutage { get; init; }

    /// <summary>Periods added to the lead time of regular shipments to the site.</summary>
    public double ExtraLeadTime { get; init; }

    public bool Covers(int period) => FromPeriod <= period && period <= ToPeriod;
}
