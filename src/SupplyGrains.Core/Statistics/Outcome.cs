namespace SupplyGrains.Core;

/// <summary>How one network did over the counted periods.</summary>
/// <param name="Costs">Each replication's total cost, if the run asked for it.</param>
internal sealed record Outcome(Estimate TotalCost, SiteOutcome[] Sites, double[]? Costs);

/// <param name="Means">Each <see cref="Tally"/>, as a mean over the replications.</param>
/// <param name="FillRate">Of its customers' demand or, at a site without customers, of the orders of the sites below.</param>
/// <param name="MissedShare">The share of periods that missed the period fill rate.</param>
internal sealed record SiteOutcome(double[] Means, Estimate FillRate, Estimate MissedShare)
{
    /// <summary>By tally, then by replication, if the run asked for it; null where all is 0.</summary>
    public double[]?[]? Tallies { get; init; }

    internal double Cost => Means.Take(Ledger.CostCount).Sum();

    public double this[Tally tally] => Means[(int)tally];
}
