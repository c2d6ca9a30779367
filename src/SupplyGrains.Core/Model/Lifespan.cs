namespace SupplyGrains.Core;

/// <summary>
/// When an item was on sale. It goes by the values, so that a file that leaves out its zeros reads like one that has them.
/// A slow mover's long silence is no start or stop: the silence must be too long for chance, and longer than any pause between sales.
/// </summary>
/// <param name="Start">The first period on sale, from 0.</param>
internal readonly record struct Lifespan(int Start, bool Stopped)
{
    private const double Chance = 0.001;

    public static Lifespan Of(double[] values, PeriodUnit unit)
    {
        (int first, int last, int sales, int pause) = (-1, -1, 0, 0);
        for (int period = 0; period < values.Length; period++)
        {
            if (values[period] > 0)
            {
                (first, pause) = first < 0 ? (period, 0) : (first, Math.Max(pause, period - last - 1));
                (last, sales) = (period, sales + 1);
            }
        }

        if (sales == 0)
        {
            return default;
        }

        (int shortest, int year) = unit switch { PeriodUnit.Day => (28, 365), PeriodUnit.Week => (8, 52), _ => (6, 12) };
        int Known(Range periods) => values.AsSpan(periods).Length - values.AsSpan(periods).Count(double.NaN);
        int active = Known(first..(last + 1));

        // Were the sales spread at random, would all of them miss the silent periods?
        bool IsTooLong(int silent) => silent >= shortest && silent > 1.5 * pause && Math.Pow((double)active / (active + silent), sales) < Chance;
        bool unreported = values.Length - 1 - Array.FindLastIndex(values, double.IsFinite) >= year;
        return new Lifespan(IsTooLong(Known(..first)) ? first : 0, unreported || IsTooLong(Known((last + 1)..)));
    }

    /// <summary>The time before a late start is unknown. Of an item that has stopped, only the silence is left.</summary>
    public static double[] Trim(double[] values, PeriodUnit unit)
    {
        Lifespan life = Of(values, unit);
        int start = life.Stopped ? Array.FindLastIndex(values, value => value > 0) + 1 : life.Start;
        return start == 0 ? values : [.. values.Select((value, period) => period < start ? double.NaN : life.Stopped ? 0 : value)];
    }
}
