namespace SupplyGrains.Planning;

/// <summary>The level of a series through time: a mean in which older periods count less, as far as that forecasts better.</summary>
/// <param name="After">The level as it was known after each period; NaN before the first known period.</param>
/// <param name="Weight">The number of equally weighted periods that would give the last level the same precision.</param>
internal sealed record Level(double? HalfLife, double[] After, double Weight)
{
    public double Now => After[^1];

    /// <summary>Takes the half-life that best forecast the mean of the next <paramref name="horizon"/> periods, from the past alone.</summary>
    public static Level Of(double[] values, double[] profile, IEnumerable<double> halfLives, int horizon)
    {
        // Forgetting must earn its noise: on a steady series some half-life wins by a little through chance.
        const double RequiredGain = 0.9;
        Level best = Smooth(values, profile, null);
        double[] ahead = MeansAhead(values, profile, horizon);
        double bestError = RequiredGain * best.Error(ahead, horizon);
        foreach (Level level in halfLives.Select(halfLife => Smooth(values, profile, halfLife)))
        {
            double error = level.Error(ahead, horizon);
            (best, bestError) = error < bestError ? (level, error) : (best, bestError);
        }

        return best;
    }

    public static Level Smooth(double[] values, double[] profile, double? halfLife)
    {
        double keep = halfLife is { } half ? Math.Pow(0.5, 1 / half) : 1, sales = 0, exposure = 0, weights = 0, squares = 0;
        double[] after = new double[values.Length];
        for (int period = 0; period < values.Length; period++)
        {
            if (double.IsFinite(values[period]))
            {
                (sales, exposure) = ((sales * keep) + values[period], (exposure * keep) + profile[period % profile.Length]);
                (weights, squares) = ((weights * keep) + 1, (squares * keep * keep) + 1);
            }

            after[period] = exposure > 0 ? sales / exposure : double.NaN;
        }

        return new Level(halfLife, after, squares > 0 ? weights * weights / squares : 0);
    }

    private static double[] MeansAhead(double[] values, double[] profile, int horizon)
    {
        double[] ahead = new double[values.Length];
        double sales = 0, exposure = 0;
        for (int period = values.Length - 1; period >= 0; period--)
        {
            ahead[period] = exposure > horizon / 2.0 ? sales / exposure : double.NaN;
            foreach ((int at, int sign) in (ReadOnlySpan<(int, int)>)[(period, 1), (period + horizon, -1)])
            {
                if (at < values.Length && double.IsFinite(values[at]))
                {
                    (sales, exposure) = (sales + (sign * values[at]), exposure + (sign * profile[at % profile.Length]));
                }
            }
        }

        return ahead;
    }

    private double Error(double[] ahead, int horizon) => After.Zip(ahead, (level, real) => Math.Pow(level - real, 2)).Skip(horizon).Where(double.IsFinite).Sum();
}
