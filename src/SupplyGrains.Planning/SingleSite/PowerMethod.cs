namespace SupplyGrains.Planning;

internal enum PowerApproximation
{
    Revised,
    Original,
}

/// <summary>Ehrhardt's power approximation (1979) and its revision (1984): levels from the mean and the variance of demand.</summary>
internal sealed class PowerMethod : SingleSiteMethod
{
    private const string Approximation = "power.approximation";

    public override string Name => "power";

    public override string Summary => "Ehrhardt's formulas for one site's min-max levels, from the mean and variance of demand.";

    public override IReadOnlyCollection<string> SettingKeys => [Approximation];

    protected override IEnumerable<SiteAssumption> Assumptions =>
    [
        SiteAssumption.NoTarget, SiteAssumption.CustomersWait, SiteAssumption.ConstantLeadTime, SiteAssumption.AnyQuantity,
        SiteAssumption.SteadyDemand, SiteAssumption.HoldingCosts, SiteAssumption.ShortageCosts,
    ];

    public static MinMaxLevels LevelsFor(StockPoint point, PeriodDemand demand, PowerApproximation approximation = PowerApproximation.Revised)
    {
        // The formulas count in reviews, but fail for very short ones. They also divide by the deviation.
        double review = point.ReviewPeriod, step = 1.0 / point.Clock.StepsPerPeriod, interval = Math.Max(review, 1);
        double mean = demand.Mean * interval, variance = Math.Max(demand.Variance, 1e-8 * demand.Mean * demand.Mean);
        double orderRatio = point.OrderCost / (point.HoldingCost * interval), shortageRatio = point.ShortageCost / point.HoldingCost;

        // Stock is charged at every step between two deliveries. With a review at every step, this is L + 1 steps.
        double exposure = point.LeadTime.Mean + ((review + step) / 2), exposed = demand.Mean * exposure;
        double spread = Math.Sqrt((variance * exposure) + (demand.Mean * demand.Mean * ((review * review) - (step * step)) / 12));
        double gap, reorderPoint;
        if (approximation == PowerApproximation.Revised)
        {
            gap = 1.3 * Math.Pow(mean, 0.494) * Math.Pow(orderRatio, 0.506) * Math.Pow(1 + (spread * spread / (mean * mean)), 0.116);
            double z = Math.Sqrt(gap / (spread * shortageRatio));
            reorderPoint = (0.973 * exposed) + (spread * ((0.183 / z) + 1.063 - (2.192 * z)));
        }
        else
        {
            gap = 1.463 * Math.Pow(mean, 0.364) * Math.Pow(orderRatio, 0.498) * Math.Pow(spread, 0.138);
            double z = Math.Sqrt(gap / (spread * (1 + shortageRatio)));
            reorderPoint = exposed + (Math.Pow(spread, 0.832) * Math.Pow(variance / demand.Mean, 0.187) * ((0.220 / z) + 1.142 - (2.866 * z)));
        }

        // Where nearly every review orders, the newsvendor's level caps both.
        double cap = gap > 1.5 * demand.Mean * review
            ? double.PositiveInfinity
            : exposed + (spread * MathNet.Numerics.Distributions.Normal.InvCDF(0, 1, Math.Min(shortageRatio / (1 + shortageRatio), 1 - 1e-12)));
        double unit = demand.Whole ? 1 : demand.Unit / 10;
        reorderPoint = Math.Round(reorderPoint / unit) * unit;
        return new MinMaxLevels(Math.Min(reorderPoint, cap), Math.Max(0, Math.Min(reorderPoint + gap, cap))).RoundedTo(unit);
    }

    protected override Task<SiteAnswer> PlanAsync(StockPoint point, Problem problem) =>
        Task.FromResult(new SiteAnswer(LevelsFor(point, point.Demand, problem.Choice<PowerApproximation>(Approximation) ?? PowerApproximation.Revised)));
}
