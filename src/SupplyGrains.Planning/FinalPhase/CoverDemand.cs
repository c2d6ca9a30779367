using Gauss = MathNet.Numerics.Distributions.Normal;

namespace SupplyGrains.Planning;

/// <summary>The demand that stock must cover over some steps, as the heuristics see it: counts with its mean and variance.</summary>
internal sealed class CoverDemand
{
    // Wider counts are as good as normal.
    private const double WidestTable = 2000;

    private readonly double deviation;
    private readonly int first;
    private readonly double[]? shortfalls;

    public CoverDemand(double mean, double variance)
    {
        (Mean, deviation) = (mean, Math.Sqrt(Math.Max(mean, variance)));
        if (StepDemand.Spread(mean, deviation * deviation) <= WidestTable)
        {
            var counts = LotChances.OfCounts(mean, deviation * deviation);
            (first, shortfalls) = (counts.First, new double[counts.Weights.Length - 1]);
            counts.AddCosts(shortfalls, first, 0, 1);
        }
    }

    public double Mean { get; }

    /// <summary>The demand that this many whole units are expected to leave unserved.</summary>
    public double Shortfall(double stock)
    {
        if (shortfalls is not null)
        {
            return stock < first ? Mean - stock : stock - first < shortfalls.Length ? shortfalls[(int)(stock - first)] : 0;
        }

        double z = (stock - Mean) / deviation;
        return deviation * (Gauss.PDF(0, 1, z) - (z * Gauss.CDF(0, 1, -z)));
    }

    /// <summary>The fewest units that serve all of the demand with this chance: type 1 service.</summary>
    public double StockForChance(double chance) => Fewest(stock => Shortfall(stock) - Shortfall(stock + 1) <= 1 - chance);

    /// <summary>The fewest units that are expected to serve this share of the demand: type 2 service.</summary>
    public double StockForShare(double share) => Fewest(stock => Shortfall(stock) <= (1 - share) * Mean);

    private double Fewest(Func<double, bool> isEnough)
    {
        double low = 0, high = shortfalls is null ? Math.Ceiling(Mean + (10 * deviation)) : first + shortfalls.Length;
        while (low < high && Math.Floor((low + high) / 2) is var middle && middle < high && middle + 1 > middle)
        {
            (low, high) = isEnough(middle) ? (low, middle) : (middle + 1, high);
        }

        return low;
    }
}
