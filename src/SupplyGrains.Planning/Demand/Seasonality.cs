using MathNet.Numerics.Distributions;

namespace SupplyGrains.Planning;

/// <summary>Finds the seasonal cycle of a series.</summary>
internal static class Seasonality
{
    /// <summary>The cycle whose periods differ most significantly, by an analysis of variance within cycles; 1 if none does.</summary>
    public static int CycleOf(double[] values, PeriodUnit unit)
    {
        (int[] usual, int longest) = unit switch
        {
            PeriodUnit.Day => ((int[])[7], 31),
            PeriodUnit.Week => ([52], 26),
            _ => ([12], 6),
        };

        // The calendar's own cycle needs less evidence than one found by trying many.
        (int best, double bestScore) = (1, 0);
        foreach (int cycle in usual.Concat(Enumerable.Range(2, longest - 1)).Distinct())
        {
            (double chance, double explained) = Test(values, cycle);
            if (chance < (usual.Contains(cycle) ? 1e-3 : 1e-5) && explained > (bestScore * 1.1) + 0.01)
            {
                (best, bestScore) = (cycle, explained);
            }
        }

        return best;
    }

    /// <summary>Each period's mean over the mean of its cycle, from period 1.</summary>
    public static double[] Profile(double[] values, int cycle)
    {
        double[] means = [.. Enumerable.Range(0, cycle).Select(phase => Known(values, phase, cycle).DefaultIfEmpty(0).Average())];
        double mean = means.Average();
        return [.. means.Select(value => mean > 0 ? value / mean : 1)];
    }

    private static IEnumerable<double> Known(double[] values, int phase, int cycle) =>
        Enumerable.Range(0, (values.Length - phase + cycle - 1) / cycle).Select(turn => values[phase + (turn * cycle)]).Where(double.IsFinite);

    // Values are taken against a moving average one cycle wide, so that a trend is no season.
    private static (double Chance, double Explained) Test(double[] values, int cycle)
    {
        double[] sums = new double[cycle];
        int[] counts = new int[cycle];
        double squares = 0, window = 0;
        int width = cycle * Math.Max(1, 12 / cycle), run = 0;
        for (int end = 0; end < values.Length; end++)
        {
            (window, run) = double.IsNaN(values[end]) ? (0, 0) : (window + values[end] - (run >= width ? values[end - width] : 0), run + 1);
            if (run >= width)
            {
                int middle = end - (width / 2);
                double deviation = values[middle] - (window / width);
                (sums[middle % cycle], squares) = (sums[middle % cycle] + deviation, squares + (deviation * deviation));
                counts[middle % cycle]++;
            }
        }

        int count = counts.Sum();
        if (counts.Min() < 2)
        {
            return (1, 0);
        }

        double level = Math.Pow(sums.Sum(), 2) / count, total = squares - level;
        double between = sums.Zip(counts, (sum, n) => sum * sum / n).Sum() - level, within = Math.Max(total - between, total * 1e-12);
        if (total <= 1e-12 * (1 + squares) || between <= 0)
        {
            return (1, 0);
        }

        double ratio = between / (cycle - 1) / (within / (count - cycle));
        return (ratio < 1.5 ? 1 : 1 - FisherSnedecor.CDF(cycle - 1, count - cycle, ratio), 1 - (within / (count - cycle) / (total / (count - 1))));
    }
}
