namespace SupplyGrains.Grains;

/// <summary>A question about the periods after a twin's last closed step.</summary>
/// <param name="Item">Left out, all items together.</param>
/// <param name="Policies">The text of a policies.csv to try.</param>
/// <param name="PolicyVersion">A version to try, such as a proposal.</param>
[GenerateSerializer, Immutable, Alias("what-if-request")]
internal sealed record WhatIfRequest(
    int Periods = 30, int Replications = 200, WhatIfChange[]? Changes = null, string? Item = null, string? Policies = null, int? PolicyVersion = null);

/// <summary>A disruption, with the keys of a scenario's <c>changes</c>.</summary>
/// <param name="Site">Left out, every site.</param>
/// <param name="FromPeriod">Left out, the open period.</param>
/// <param name="ToPeriod">Left out, the last period of the what-if.</param>
/// <param name="Periods">Its length, in place of <paramref name="ToPeriod"/>.</param>
[GenerateSerializer, Immutable, Alias("what-if-change")]
internal sealed record WhatIfChange(
    string? Site = null, int? FromPeriod = null, int? ToPeriod = null, int? Periods = null,
    double DemandFactor = 1, bool Outage = false, bool SupplyOutage = false, double ExtraLeadTime = 0);

/// <param name="Demand">Where the demand came from: <c>scenario</c>, or <c>recent</c> for a fit to the twin's own sales.</param>
/// <param name="CostDifference">Changed less unchanged, paired by replication.</param>
[GenerateSerializer, Immutable, Alias("what-if-result")]
internal sealed record WhatIfResult(
    int FromStep, int ToStep, int Replications, string Demand, Estimate UnchangedCost, Estimate ChangedCost, Estimate CostDifference, WhatIfSite[] Sites);

[GenerateSerializer, Immutable, Alias("what-if-site")]
internal sealed record WhatIfSite(string Site, Outlook Unchanged, Outlook Changed);

/// <summary>Percentiles of the stock on hand at the end of each step.</summary>
/// <param name="StockOutChance">The share of replications in which the site failed a customer or a site below at least once.</param>
[GenerateSerializer, Immutable, Alias("outlook")]
internal sealed record Outlook(double StockOutChance, double[] P5, double[] P25, double[] P50, double[] P75, double[] P95);
