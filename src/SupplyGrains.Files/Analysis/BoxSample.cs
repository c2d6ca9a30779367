using System.Runtime.CompilerServices;
using MathNet.Numerics.Statistics;

namespace SupplyGrains.Files;

/// <summary>The figures of one box in a box plot. The extremes and the mean are exact; beyond 2,048 values, the quartiles come from evenly spaced ones.</summary>
internal sealed class BoxSample
{
    private const int MostKept = 2048;

    private double[] kept = new double[16];
    private double[]? fiveNumbers;
    private int keptCount;
    private long spacing = 1;
    private double sum;
    private double min = double.PositiveInfinity;
    private double max = double.NegativeInfinity;

    public long Count { get; private set; }

    public double Mean => sum / Count;

    /// <summary>The minimum, the three quartiles and the maximum; NaN without values.</summary>
    public double[] FiveNumbers => fiveNumbers ??= Summarize();

    /// <summary>NaN, a figure that does not exist, is left out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(double value)
    {
        if (double.IsNaN(value))
        {
            return;
        }

        (min, max, sum, fiveNumbers) = (value < min ? value : min, value > max ? value : max, sum + value, null);
        if ((Count++ & (spacing - 1)) == 0)
        {
            Keep(value);
        }
    }

    private void Keep(double value)
    {
        if (keptCount == MostKept)
        {
            (keptCount, spacing) = (MostKept / 2, spacing * 2);
            for (int i = 1; i < keptCount; i++)
            {
                kept[i] = kept[2 * i];
            }
        }
        else if (keptCount == kept.Length)
        {
            Array.Resize(ref kept, 2 * keptCount);
        }

        kept[keptCount++] = value;
    }

    private double[] Summarize()
    {
        double[] sorted = new double[keptCount];
        Array.Copy(kept, sorted, keptCount);
        Array.Sort(sorted);
        double Quartile(double share) => SortedArrayStatistics.QuantileCustom(sorted, share, QuantileDefinition.Excel);
        return Count == 0 ? [double.NaN, double.NaN, double.NaN, double.NaN, double.NaN] : [min, Quartile(0.25), Quartile(0.5), Quartile(0.75), max];
    }
}
