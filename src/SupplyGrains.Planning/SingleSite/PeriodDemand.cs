using MathNet.Numerics.Statistics;

namespace SupplyGrains.Planning;

/// <summary>The mean and the variance of one period's demand, and whether it comes in whole units.</summary>
internal readonly record struct PeriodDemand(double Mean, double Variance, bool Whole)
{
    /// <summary>A round step that is small beside a period's demand: one unit, for whole units up to 300 a period.</summary>
    public double Unit => Math.Max(Whole ? 1 : 1e-6, Math.Pow(10, Math.Floor(Math.Log10(Math.Max(Mean, Math.Sqrt(Variance)) / 30))));

    public static PeriodDemand Of(Distribution demand, Clock clock)
    {
        (double mean, double variance) = DemandProfile.MomentsOf(demand, clock);
        return new(mean, variance, demand.IsWhole);
    }

    public static PeriodDemand Of(double[] observed) =>
        new(ArrayStatistics.Mean(observed), observed.Length > 1 ? ArrayStatistics.Variance(observed) : 0, Array.TrueForAll(observed, double.IsInteger));
}
