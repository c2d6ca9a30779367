using MathNet.Numerics.RootFinding;
using Gauss = MathNet.Numerics.Distributions.Normal;

namespace SupplyGrains.Planning;

/// <summary>Levels from formulas, for a search to start from.</summary>
internal static class Starts
{
    /// <summary>Normal approximations, with several order sizes and several amounts of stock upstream.</summary>
    public static IEnumerable<double[][]> Analytic(Space space)
    {
        bool hasDepots = space.Sites.Any(site => site.Exposure.IsActive && site.Site.Demand is null);
        bool batches = space.Sites.Any(site => site.Shape.Batches);
        bool fast = space.Sites.Any(site => site.Site.Emergency is not null || site.Site.Transshipment is not null);
        double[] batchFactors = !batches ? [1] : hasDepots ? [1, 0.6, 1.5] : [1, 0.7, 1.3, 0.3, 1.7, 0];
        double[] depotFactors = hasDepots ? [1, 2, -0.3] : [0];
        FastRole[] roles = fast ? Enum.GetValues<FastRole>() : [FastRole.Off];
        return
            from batch in batchFactors
            from role in roles
            from depotFactor in depotFactors
            select Of(space, batch, depotFactor, role);
    }

    /// <summary>Steady levels made to follow the season, more or less strongly. Following it, a site needs less safety stock.</summary>
    public static IEnumerable<double[][]> ByPeriod(Space space, Decision[] steady)
    {
        double[][] levels = space.Read(steady);
        double[][] means = new double[levels.Length][];
        foreach (int index in space.Tree.Upward)
        {
            SiteSpace site = space.Sites[index];
            means[index] = [.. Enumerable.Range(0, site.Phases).Select(phase => (site.Site.Demand?.Mean(phase + 1) ?? 0) + space.Tree.Below(index).Sum(lower => means[lower][phase]))];
        }

        yield return levels;
        foreach ((double strength, double saving) in new[] { (0.5, 0.0), (1, 0), (1, 0.5), (1, 1), (1.5, 0.5), (1.5, 1) })
        {
            yield return space.WithBuffersKept(levels, space.Sites.Index().Where(entry => entry.Item.Site.Demand is not null)
                .Select(entry => (entry.Index, Seasonal(entry.Item, levels[entry.Index], means[entry.Index], strength, saving))));
        }
    }

    private static double[] Seasonal(SiteSpace site, double[] steady, double[] means, double strength, double saving)
    {
        double mean = means.Average();
        double Swing(int phase, double periods) => Enumerable.Range(0, (int)Math.Ceiling(Math.Min(periods, 1000)))
            .Sum(ahead => Math.Min(1, periods - ahead) * (means[(phase + 1 + ahead) % means.Length] - mean));

        double cover = site.Exposure.Periods, cycle = mean > 0 ? (steady[1] - steady[0]) / mean : 0;
        double lower = saving * Enumerable.Range(0, site.Phases).Max(phase => Swing(phase, cover)) / 2;
        double[] levels = [.. steady];
        for (int phase = 0; phase < site.Phases; phase++)
        {
            levels[2 * phase] += (strength * Swing(phase, cover)) - lower;
            levels[(2 * phase) + 1] += (strength * Swing(phase, cover + (cycle / 2))) - lower;
        }

        return site.Tidy(levels);
    }

    private static double[][] Of(Space space, double batchFactor, double depotFactor, FastRole role)
    {
        double[][] levels = new double[space.Sites.Length][];
        double[] echelonPosition = new double[levels.Length];
        foreach (int index in space.Tree.Upward)
        {
            SiteSpace site = space.Sites[index];
            Exposure exposure = site.Exposure;
            double batch = site.Shape.Batches ? batchFactor * exposure.Batch : 0, perReview = exposure.Demand.Mean * exposure.Review;
            double safety = (site.Site.Demand is null && !site.Site.Service.HasTarget ? depotFactor : SafetyFactor(site, Math.Max(batch, perReview))) * exposure.Deviation;

            // The position falls past the reorder point by about half a review's demand.
            double low = (exposure.Demand.Mean * exposure.Periods) + safety - (batch > perReview ? perReview / 2 : batch / 2);
            double high = low + Math.Max(batch - (perReview / 2), batch / 2), below = space.Tree.Below(index).Sum(lower => echelonPosition[lower]);
            echelonPosition[index] = ((low + high) / 2) + below;
            double offset = site.Shape.Position == Position.Echelon ? below : 0;
            levels[index] = site.Levels(_ => (low + offset, high + offset), role);
        }

        return levels;
    }

    // The factor at which the expected shortage in an order cycle is the share that the target, or the costs, allow.
    private static double SafetyFactor(SiteSpace site, double order)
    {
        double newsvendor = site.Exposure.Demand.SafetyFactor(site.Site.HoldingCost.Mean);
        double loss = (1 - Gauss.CDF(0, 1, newsvendor)) * order / Math.Max(site.Exposure.Deviation, 1e-9);
        return site.Site.Service.PeriodFillRate is not null ? Math.Max(newsvendor, 2.3)
            : Brent.TryFindRoot(z => Gauss.PDF(0, 1, z) - (z * (1 - Gauss.CDF(0, 1, z))) - loss, -1, 5, 1e-3, 50, out double root) ? Math.Min(root, newsvendor + 0.5)
            : loss > 1 ? -1 : newsvendor;
    }
}
