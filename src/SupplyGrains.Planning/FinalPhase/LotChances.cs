using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace SupplyGrains.Planning;

/// <summary>The chances of a demand of <paramref name="First"/> lots, of one more, and so on.</summary>
internal sealed record LotChances(int First, double[] Weights)
{
    private const double Negligible = 1e-15;

    public static LotChances Nothing { get; } = new(0, [1]);

    public int Last => First + Weights.Length - 1;

    /// <summary>Poisson counts, or negative binomial ones where the variance is above the mean.</summary>
    public static LotChances OfCounts(double mean, double variance)
    {
        if (mean <= Negligible)
        {
            return Nothing;
        }

        double success = mean / variance;
        double LogChance(int count) => variance <= mean * (1 + 1e-6)
            ? MathNet.Numerics.Distributions.Poisson.PMFLn(mean, count)
            : MathNet.Numerics.Distributions.NegativeBinomial.PMFLn(mean * success / (1 - success), success, count);
        IEnumerable<double> Outward(int from, int by) =>
            Enumerable.InfiniteSequence(from, by).TakeWhile(count => count >= 0).Select(count => Math.Exp(LogChance(count))).TakeWhile(chance => chance > Negligible);

        int middle = (int)mean;
        double[] below = [.. Outward(middle - 1, -1).Reverse()];
        return Scaled(middle - below.Length, [.. below, .. Outward(middle, 1)]);
    }

    /// <summary>A value between two whole lots is shared between them, which keeps the mean.</summary>
    public static LotChances OfValues(double[] values, IReadOnlyList<double> weights, double lot)
    {
        int first = (int)(values.Min() / lot);
        double[] shares = new double[(int)(values.Max() / lot) - first + 2];
        for (int i = 0; i < values.Length; i++)
        {
            double lots = values[i] / lot, above = lots - (int)lots;
            shares[(int)lots - first] += weights[i] * (1 - above);
            shares[(int)lots - first + 1] += weights[i] * above;
        }

        return Scaled(first, shares);
    }

    /// <summary>Adds a multiple of one row of numbers to another.</summary>
    [MethodImpl(Lanes.Kernel)]
    public static void AddMultiple(Span<double> sums, ReadOnlySpan<double> row, double factor)
    {
        Span<Vector<double>> into = MemoryMarshal.Cast<double, Vector<double>>(sums[..row.Length]);
        ReadOnlySpan<Vector<double>> from = MemoryMarshal.Cast<double, Vector<double>>(row);
        for (int i = 0; i < from.Length; i++)
        {
            into[i] += from[i] * factor;
        }

        for (int i = from.Length * Lanes.Stride; i < row.Length; i++)
        {
            sums[i] += row[i] * factor;
        }
    }

    /// <summary>The sum of this demand and an independent one.</summary>
    public LotChances Plus(LotChances other)
    {
        (double[] shorter, double[] longer) = Weights.Length < other.Weights.Length ? (Weights, other.Weights) : (other.Weights, Weights);
        double[] sums = new double[shorter.Length + longer.Length - 1];
        for (int i = 0; i < shorter.Length; i++)
        {
            AddMultiple(sums.AsSpan(i), longer, shorter[i]);
        }

        return Scaled(First + other.First, sums);
    }

    public LotChances InLots(double lot) => lot == 1 ? this : OfValues([.. Weights.Select((_, i) => (double)First + i)], Weights, lot);

    /// <summary>For each stock from <paramref name="low"/> up, adds the cost of what this demand leaves over and of what it lacks.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void AddCosts(Span<double> costs, int low, double perLeft, double perShort)
    {
        double mean = 0, left = 0, covered = 0;
        for (int i = 0; i < Weights.Length; i++)
        {
            mean += Weights[i] * (First + i);
        }

        for (int stock = Math.Min(low, First); stock < low + costs.Length; stock++)
        {
            if (stock >= low)
            {
                costs[stock - low] += (perLeft * left) + (perShort * Math.Max(0, left + mean - stock));
            }

            covered += stock >= First && stock <= Last ? Weights[stock - First] : 0;
            left += covered;
        }
    }

    private static LotChances Scaled(int first, double[] weights)
    {
        double total = weights.Sum();
        int start = Array.FindIndex(weights, weight => weight > Negligible * total), end = Array.FindLastIndex(weights, weight => weight > Negligible * total);
        return new LotChances(first + start, Array.ConvertAll(weights[start..(end + 1)], weight => weight / total));
    }
}
