using System.Collections.Concurrent;
using MathNet.Numerics.Distributions;

namespace SupplyGrains.Core;

/// <summary>A mean over replications, and the half-width of its 95% confidence interval.</summary>
internal readonly record struct Estimate(double Mean, double Ci95)
{
    private static readonly ConcurrentDictionary<long, double> Quantiles = new();

    public static Estimate Of(IEnumerable<double> values)
    {
        var moments = default(Moments);
        foreach (double value in values)
        {
            moments.Add(value);
        }

        return moments.ToEstimate();
    }

    /// <summary>The sum of independent estimates.</summary>
    public static Estimate Sum(IEnumerable<Estimate> parts)
    {
        Estimate[] all = [.. parts];
        return new(all.Sum(part => part.Mean), Math.Sqrt(all.Sum(part => part.Ci95 * part.Ci95)));
    }

    /// <summary>Student's half-width for a mean of this many values with this sum of squared deviations.</summary>
    public static double HalfWidth(double squares, long count) => count < 2 || squares <= 0 ? 0
        : Quantiles.GetOrAdd(Math.Min(count - 1, 100_000), freedom => StudentT.InvCDF(0, 1, freedom, 0.975)) * Math.Sqrt(squares / (count - 1) / count);

    public Estimate Per(double divisor) => new(Mean / divisor, Ci95 / divisor);
}

/// <summary>Welford's running mean and squared deviations.</summary>
internal struct Moments
{
    public long Count { get; private set; }

    public double Mean { get; private set; }

    public double Squares { get; private set; }

    public void Add(double value)
    {
        double deviation = value - Mean;
        Mean += deviation / ++Count;
        Squares += deviation * (value - Mean);
    }

    public readonly Estimate ToEstimate() => new(Mean, Estimate.HalfWidth(Squares, Count));
}

/// <summary>The share of all units asked for that were served, with the delta method's interval for a ratio.</summary>
internal struct ServedShare
{
    private Moments asked;
    private Moments missed;
    private double products;

    public void Add(double unitsAsked, double unitsMissed)
    {
        double deviation = unitsAsked - asked.Mean;
        asked.Add(unitsAsked);
        missed.Add(unitsMissed);
        products += deviation * (unitsMissed - missed.Mean);
    }

    public readonly Estimate ToEstimate()
    {
        if (asked.Mean <= 0)
        {
            return new Estimate(1, 0);
        }

        double share = missed.Mean / asked.Mean;
        double squares = missed.Squares - (2 * share * products) + (share * share * asked.Squares);
        return new Estimate(1 - share, Estimate.HalfWidth(squares, asked.Count) / asked.Mean);
    }
}
