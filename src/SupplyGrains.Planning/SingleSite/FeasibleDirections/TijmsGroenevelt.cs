using MathNet.Numerics;
using MathNet.Numerics.RootFinding;
using Gauss = MathNet.Numerics.Distributions.Normal;

namespace SupplyGrains.Planning;

/// <summary>
/// The EOQ, and Tijms and Groenevelt's (1984) reorder point for it. With X the demand over a lead time and a review, and
/// Y that over a lead time, the unmet share is (E[(X − s)⁺²] − E[(Y − s)⁺²]) / (2 μ Q + σ² + μ²) if orders never cross.
/// </summary>
internal static class TijmsGroenevelt
{
    public static MinMaxLevels LevelsFor(StockPoint point, double unmet)
    {
        PeriodDemand demand = point.Demand;
        (double lead, double leadVariance) = point.LeadTime;
        (double Mean, double Deviation) Over(double periods) => (periods * demand.Mean, Math.Sqrt((periods * demand.Variance) + (leadVariance * demand.Mean * demand.Mean)));

        double gap = Math.Sqrt(2 * point.OrderCost * demand.Mean / point.HoldingCost), perReview = demand.Mean * point.ReviewPeriod;
        double scale = (2 * perReview * gap) + (demand.Variance * point.ReviewPeriod) + (perReview * perReview);
        (double Mean, double Deviation) longer = Over(lead + point.ReviewPeriod), shorter = Over(lead);

        // Bashyam and Fu's section 4.4 chooses among the gamma, the normal and the simplified normal form.
        double variation = longer.Deviation / longer.Mean;
        bool gamma = variation > 0.5, simplified = !gamma && unmet <= 0.1 && (shorter.Deviation / shorter.Mean) - variation >= 0.01;
        double Excess(double level) => ((SquaredLoss(longer, level, gamma) - (simplified ? 0 : SquaredLoss(shorter, level, gamma))) / scale) - Math.Max(unmet, 1e-6);

        double reorderPoint = Bisection.TryFindRoot(Excess, -scale / perReview, longer.Mean + (100 * longer.Deviation) + perReview, 1e-9, 200, out double root) ? root : longer.Mean;
        return MinMaxLevels.OfGap(reorderPoint, gap);
    }

    private static double SquaredLoss((double Mean, double Deviation) demand, double level, bool gamma)
    {
        (double mean, double deviation) = demand;
        if (deviation <= 0 || mean <= 0 || (gamma && level <= 0))
        {
            return Math.Pow(Math.Max(0, mean - level), 2) + (deviation * deviation);
        }

        if (!gamma)
        {
            double z = (level - mean) / deviation;
            return deviation * deviation * (((1 + (z * z)) * Gauss.CDF(0, 1, -z)) - (z * Gauss.PDF(0, 1, z)));
        }

        double shape = mean * mean / (deviation * deviation);
        double Above(int more) => SpecialFunctions.GammaUpperRegularized(shape + more, level * shape / mean);

        return (((mean * mean) + (deviation * deviation)) * Above(2)) - (2 * level * mean * Above(1)) + (level * level * Above(0));
    }
}
