using MathNet.Numerics.Statistics;
using Gauss = MathNet.Numerics.Distributions.Normal;

namespace SupplyGrains.Planning;

/// <summary>The mean and the variance of one period's demand, and whether it comes in whole units.</summary>
internal readonly record struct PeriodDemand(double Mean, double Variance, bool Whole)
{
    /// <summary>A round step that is small beside both a period's demand and its spread: one unit, for whole units up to 300 a period.</summary>
    public double Unit
    {
        get
        {
            double deviation = Math.Sqrt(Variance), scale = Math.Max(deviation, Math.Clamp(10 * deviation, Mean / 100, Mean));
            return Math.Max(Whole ? 1 : 1e-6, Math.Pow(10, Math.Floor(Math.Log10(scale / 30))));
        }
    }

    public static PeriodDemand Of(Distribution demand, Clock clock)
    {
        (double mean, double variance) = DemandProfile.MomentsOf(demand, clock);
        if (demand is Normal { CycleLength: 1 } && Math.Sqrt(variance) is var deviation && mean < 3 * deviation)
        {
            // Negative draws become 0, which here moves the moments.
            double positive = Gauss.CDF(0, deviation, mean), tail = variance * Gauss.PDF(0, deviation, mean);
            double square = (((mean * mean) + variance) * positive) + (mean * tail);
            mean = (mean * positive) + tail;
            variance = square - (mean * mean);
        }

        return new(mean, variance, demand.IsWhole);
    }

    public static PeriodDemand Of(double[] observed) =>
        new(ArrayStatistics.Mean(observed), observed.Length > 1 ? ArrayStatistics.Variance(observed) : 0, Array.TrueForAll(observed, double.IsInteger));
}
