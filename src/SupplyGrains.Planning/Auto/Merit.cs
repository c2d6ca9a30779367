namespace SupplyGrains.Planning;

/// <summary>
/// What the search minimizes: cost, plus an augmented Lagrangian term for each service target. A target counts by the
/// log-odds of its shortage, in which cost is nearly linear, and with a margin for the noise of the verification.
/// </summary>
internal sealed class Merit
{
    private readonly Target[] targets;
    private readonly double[] prices;
    private readonly double margin;

    private Merit(Target[] targets, double[] prices, double margin) => (this.targets, this.prices, this.margin) = (targets, prices, margin);

    /// <summary>Whether a missed target costs more than any saving, instead of its price.</summary>
    public bool IsStrict { get; set; }

    /// <summary>The sites that have a target.</summary>
    public IEnumerable<int> Sites => targets.Select(target => target.Site).Distinct();

    /// <param name="starts">Their costs set the scale of the terms.</param>
    public static Merit For(Problem problem, IEnumerable<Point> starts, int finalReplications)
    {
        const double ChanceOfAMiss = 0.05, HigherEachAttempt = 0.75;
        IReadOnlyList<Site> sites = problem.Network.Sites;
        Point[] ranked = [.. starts.OrderBy(start => start.Outcome.TotalCost.Mean)];
        Outcome usual = ranked[ranked.Length / 4].Outcome;
        double purchases = usual.Sites.Sum(site => site[Tally.UnitCost] + site[Tally.HandlingCost] + site[Tally.TransitCost]);
        double steerable = Math.Max(usual.TotalCost.Mean - purchases, 1e-6 * (1 + purchases));
        double[] weights = [.. usual.Sites.Select(site => Math.Sqrt(site[Tally.Demand] + site[Tally.Requested]) + 1e-9)];
        double total = weights.Where((_, site) => sites[site].Demand is not null || sites[site].Service.HasTarget).Sum();
        Target[] targets = [.. sites.Index().SelectMany(entry => new[]
        {
            entry.Item.Service.FillRate is { } rate ? new Target(entry.Index, false, 1 - rate, steerable * weights[entry.Index] / total, purchases * weights[entry.Index] / total) : null,
            entry.Item.Service.PeriodFillRate is null ? null : new Target(entry.Index, true, entry.Item.Service.AllowedMisses, steerable * weights[entry.Index] / total, purchases * weights[entry.Index] / total),
        }).OfType<Target>()];
        double z = MathNet.Numerics.Distributions.Normal.InvCDF(0, 1, 1 - (ChanceOfAMiss / Math.Max(1, targets.Length))) + (HigherEachAttempt * problem.Attempt);
        return new Merit(
            targets,
            [.. targets.Select(target => sites[target.Site].ShortageCost.High > 0 ? 0 : 0.12 * target.Scale)],
            z * Math.Sqrt((1.0 / problem.Replications) + (1.0 / finalReplications)));
    }

    public Merit Copy() => new(targets, [.. prices], margin);

    public double Of(Point point) => BySite(point).Sum();

    public double[] BySite(Point point)
    {
        double[] values = [.. point.SiteCosts];
        foreach ((int index, Target target) in targets.Index())
        {
            (double missed, double excess) = Measure(target, point.Outcome, point.Replications);
            double pull = Math.Max(0, excess + (prices[index] / target.Scale));
            values[target.Site] += (2 * target.Purchases * Math.Max(0, missed - target.Allowed)) + (IsStrict
                ? excess > 0 ? target.Scale * (1 + (10 * excess)) : 0
                : (target.Scale * pull * pull / 2) - (prices[index] * prices[index] / target.Scale / 2));
        }

        return values;
    }

    /// <summary>How far a site is from its targets: above 0 where it misses one.</summary>
    public double Excess(Point point, int site) => targets.Where(target => target.Site == site).Max(target => Measure(target, point.Outcome, point.Replications).Excess);

    /// <summary>0 where every target is met with its margin.</summary>
    public double Shortfall(Outcome outcome, int replications) => targets.Sum(target => Math.Max(0, Measure(target, outcome, replications).Excess));

    /// <summary>Raises the price of each missed target, and lowers that of each exceeded one. Returns whether they have settled.</summary>
    public bool Reprice(Point point)
    {
        bool settled = true;
        for (int index = 0; index < targets.Length && !IsStrict; index++)
        {
            double change = Math.Max(-prices[index], 0.7 * targets[index].Scale * Math.Clamp(Measure(targets[index], point.Outcome, point.Replications).Excess, -0.1, 0.2));
            prices[index] += change;
            settled &= Math.Abs(change) < 0.01 * targets[index].Scale;
        }

        return settled;
    }

    private (double Missed, double Excess) Measure(Target target, Outcome outcome, int replications)
    {
        SiteOutcome site = outcome.Sites[target.Site];
        (double share, double halfWidth) = target.ByPeriod ? (site.MissedShare.Mean, site.MissedShare.Ci95) : (1 - site.FillRate.Mean, site.FillRate.Ci95);
        double deviation = halfWidth > 0 ? halfWidth / Estimate.HalfWidth(replications - 1, replications) : 0;
        double missed = Math.Clamp(share + (margin * deviation), 0, 1), floor = Math.Max(0.1 * target.Allowed, 1e-4);
        double LogOdds(double value) => Math.Log((value + floor) / (1.01 - value));
        return (missed, missed <= target.Allowed + 1e-12 ? Math.Min(0, LogOdds(missed) - LogOdds(target.Allowed)) : LogOdds(missed) - LogOdds(target.Allowed));
    }

    /// <param name="Scale">The site's share of the costs that levels can steer.</param>
    /// <param name="Purchases">Its share of the costs that serving less would save.</param>
    private sealed record Target(int Site, bool ByPeriod, double Allowed, double Scale, double Purchases);
}
