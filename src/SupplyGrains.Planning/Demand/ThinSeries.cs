namespace SupplyGrains.Planning;

/// <summary>The demand of a series with too few sales to resample: a distribution at the present level.</summary>
internal static class ThinSeries
{
    // An error in the level is the same in every period that an order covers. Draws are independent, so each carries it this many times.
    private const int UsualPeriodsCovered = 4;

    public static Distribution Fit(double[] values, double[] profile, Level level, bool whole)
    {
        double[] sales = [.. values.Where(value => value > 0)];
        double now = double.IsFinite(level.Now) ? level.Now : 0;
        double silentShare = 1 - ((double)sales.Length / values.Count(double.IsFinite));

        // Jeffreys' prior for a rate adds half an event. Where every period has a sale, the rate is not in doubt.
        double mean = now + (0.5 * silentShare * sales.Average() / Math.Max(level.Weight, 1));
        double dispersion = Dispersion(values, profile, level, now) * (level.Weight > 1.5 ? (level.Weight + UsualPeriodsCovered) / (level.Weight - 1) : UsualPeriodsCovered);

        // A few sales cannot show that sales come singly, so their spread is that of chance arrivals with varying sizes at least.
        dispersion = Math.Max(dispersion, silentShare * sales.Sum(size => size * size) / sales.Sum() * (1 + (1.0 / sales.Length)));
        var means = new Cycle([.. profile.Select(share => mean * share)]);
        Cycle deviations = means.Select(value => Math.Sqrt(value * dispersion));
        return !whole ? new Gamma(means, deviations) : dispersion >= 1 || mean < 1 ? new NegativeBinomial(means, deviations) : new Normal(means, deviations) { Round = true };
    }

    // Variance over mean. It takes more history than the level does, being harder to estimate.
    private static double Dispersion(double[] values, double[] profile, Level level, double mean)
    {
        double keep = level.HalfLife is { } half ? Math.Pow(0.5, 0.5 / half) : 1, squares = 0, sales = 0, weight = 1;
        for (int period = values.Length - 1; period >= 0; period--)
        {
            if (double.IsFinite(values[period]))
            {
                (squares, sales) = (squares + (weight * Math.Pow(values[period] - (mean * profile[period % profile.Length]), 2)), sales + (weight * values[period]));
                weight *= keep;
            }
        }

        return sales > 0 ? squares / sales : 1;
    }
}
