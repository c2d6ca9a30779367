namespace SupplyGrains.Planning;

/// <summary>The demand that passes through a site in an average period: its own customers' and that of all sites below it.</summary>
/// <param name="Variance">Over all periods, so it includes the seasonal swing.</param>
/// <param name="ShortageCost">Of the customers behind this demand, weighted by their demand.</param>
/// <param name="Target">Their fill-rate target, weighted likewise; 0 where none has one.</param>
internal sealed record DemandProfile(double Mean, double Variance, double ShortageCost, double Target, bool Whole)
{
    public static DemandProfile[] Of(Network network, Clock clock)
    {
        var tree = new SupplyTree(network);
        var profiles = new DemandProfile[network.Sites.Count];
        foreach (int index in tree.Upward)
        {
            Site site = network.Sites[index];
            List<DemandProfile> parts = [.. tree.Below(index).Select(lower => profiles[lower])];
            double ownTarget = site.Service.FillRate ?? site.Service.PeriodFillRate ?? 0;
            if (site.Demand is { } demand)
            {
                (double mean, double variance) = MomentsOf(demand, clock);
                parts.Add(new DemandProfile(mean, variance, site.ShortageCost.Mean, ownTarget, demand.IsWhole));
            }

            double Weighted(Func<DemandProfile, double> value) => parts.Sum(part => value(part) * (part.Mean + 1e-12)) / Math.Max(parts.Sum(part => part.Mean + 1e-12), 1e-12);
            profiles[index] = new DemandProfile(
                parts.Sum(part => part.Mean),
                parts.Sum(part => part.Variance),
                Weighted(part => part.ShortageCost),
                Math.Max(Weighted(part => part.Target), site.Demand is null ? ownTarget : 0),
                parts.All(part => part.Whole));
        }

        return profiles;
    }

    public static (double Mean, double Variance) MomentsOf(Distribution demand, Clock clock)
    {
        int periods = Math.Min(demand.CycleLength, Math.Max(clock.Warmup + clock.Periods, demand.CycleLength <= 366 ? demand.CycleLength : 1));
        double[] means = [.. Enumerable.Range(1, periods).Select(demand.Mean)];
        double mean = means.Average();
        return (mean, Enumerable.Range(1, periods).Average(period => demand.Variance(period) + Math.Pow(means[period - 1] - mean, 2)));
    }

    /// <summary>The mean of a lead time over its cycle.</summary>
    public static double MeanOf(Distribution leadTime) => Enumerable.Range(1, Math.Min(leadTime.CycleLength, 366)).Average(leadTime.Mean);

    /// <summary>Whether every replication of this network is the same.</summary>
    public static bool IsDeterministic(Network network) => network.Sites.All(site =>
        site is { Demand: null or Constant, Supply: { LeadTime: Constant, HandlingTime: null or Constant }, Handling: null, Changes.Count: 0, Emergency: null, Transshipment: null }
        && new[] { site.HoldingCost, site.ShortageCost, site.Supply.OrderCost, site.Supply.UnitCost, site.Supply.TransitHoldingCost }.All(cost => cost.Low == cost.High));

    /// <summary>The normal quantile of the critical ratio or of the service target, whichever is higher.</summary>
    public double SafetyFactor(double holdingCost)
    {
        double ratio = Math.Max(ShortageCost > 0 ? ShortageCost / (ShortageCost + holdingCost) : 0, Target);
        return ratio > 0 ? MathNet.Numerics.Distributions.Normal.InvCDF(0, 1, Math.Clamp(ratio, 1e-4, 1 - 1e-4)) : 0;
    }

    /// <summary>The EOQ. Where holding is free, the demand of the whole run.</summary>
    public double EconomicQuantity(double orderCost, double holdingCost, Clock clock) =>
        orderCost <= 0 ? 0 : holdingCost > 0 ? Math.Sqrt(2 * orderCost * Mean / holdingCost) : Mean * clock.Periods;
}
