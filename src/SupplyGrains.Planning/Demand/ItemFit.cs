namespace SupplyGrains.Planning;

/// <summary>Fits the series of one item together, so that they resample the same past cycles.</summary>
internal sealed class ItemFit
{
    // With fewer sales or cycles than this, the past is too thin to stand for the future by itself.
    private const int FewestSales = 24;
    private const int FewestCycles = 8;

    private readonly int periods;
    private readonly int year;
    private readonly int cycle;

    // The length of the stretches that are drawn whole, and the first period (from 0) of each past one.
    private readonly int stretch;
    private readonly int[] starts;
    private readonly double[] weights;

    private ItemFit(Series[] item, PeriodUnit unit)
    {
        periods = item[0].Values.Length;
        year = unit switch { PeriodUnit.Day => 364, PeriodUnit.Week => 52, _ => 12 };
        double[] total = [.. Enumerable.Range(0, periods).Select(period =>
            item.Any(series => double.IsFinite(series.Values[period])) ? item.Sum(series => series.Values[period] > 0 ? series.Values[period] : 0) : double.NaN)];

        // Sites with opposite rhythms, such as an office and a mall, cancel in the total.
        cycle = item.OrderByDescending(series => series.Values.Where(double.IsFinite).Sum()).Take(item.Length > 1 ? 3 : 0).Select(series => series.Values).Prepend(total)
            .Select(values => Seasonality.CycleOf(values, unit)).FirstOrDefault(found => found > 1, 1);
        stretch = cycle == 1 && unit == PeriodUnit.Day && periods >= 7 * 26 ? 7 : periods / cycle >= FewestCycles ? cycle : 1;
        starts = [.. Enumerable.Range(0, periods / stretch).Select(turn => periods - ((turn + 1) * stretch)).Reverse().TakeLast(3 * year / stretch)];
        double halfLife = Math.Max(year, 36 * stretch);
        weights = [.. starts.Select(start => Math.Pow(0.5, (periods - start) / halfLife))];
    }

    public static IEnumerable<SeriesFit> Of(Series[] item, PeriodUnit unit) => item.Select(new ItemFit(item, unit).Fit);

    private SeriesFit Fit(Series series)
    {
        double[] values = [.. series.Values.Select(value => value < 0 ? 0 : value)], known = [.. values.Where(double.IsFinite)];
        int sales = known.Count(value => value > 0);
        if (sales == 0)
        {
            return new SeriesFit(series.Site, series.Item, DemandPattern.None, 0, 1, 1, null, new Constant(0) { IsFitted = true });
        }

        bool intermittent = sales < known.Length / 2.0, whole = known.All(double.IsInteger);
        double[] profile = cycle > 1 && sales >= 2 * cycle ? Seasonality.Profile(values, cycle) : [1];

        // A level needs several sales behind it, however fast it moves.
        double shortest = Math.Max(Math.Max(year / 26.0, 2), 3.0 * known.Length / sales);
        int horizon = Math.Max(3, Math.Min(year / 4, periods / 6));
        Level level = Level.Of(values, profile, Enumerable.Range(0, 6).Select(doubling => shortest * (1 << doubling)), horizon);
        Distribution demand = (sales >= FewestSales ? Resample(values, profile, level, horizon, whole, intermittent) : null) ?? ThinSeries.Fit(values, profile, level, whole);
        return new SeriesFit(
            series.Site,
            series.Item,
            intermittent ? DemandPattern.Intermittent : DemandPattern.Regular,
            known.Average(),
            1 - ((double)sales / known.Length),
            profile.Length,
            level.HalfLife,
            demand with { IsFitted = true });
    }

    // A moved level rescales each past stretch by the level known some time before it. The model then holds the errors
    // that such a level has made, and not only the spread around a level known in hindsight.
    private Resampled? Resample(double[] values, double[] profile, Level level, int horizon, bool whole, bool intermittent)
    {
        int[] usable = [.. starts.Where(start => values.Skip(start).Take(stretch).Any(double.IsFinite))];
        if (usable.Length < FewestCycles || (level.HalfLife is not null && (intermittent || level.Now <= 0)))
        {
            return null;
        }

        bool reseasons = stretch < profile.Length;
        int length = reseasons ? profile.Length : stretch;
        double[][] rows = [.. Enumerable.Range(0, length).Select(_ => new double[starts.Length])];
        for (int turn = 0; turn < starts.Length; turn++)
        {
            int start = Array.BinarySearch(usable, starts[turn]) >= 0 ? starts[turn] : usable[^(1 + (turn % usable.Length))];
            double scale = level.HalfLife is null ? 1 : level.Now / LevelBefore(level, values, start, horizon);
            for (int phase = 0; phase < length; phase++)
            {
                int past = start + ((((phase - start) % stretch) + stretch) % stretch);
                double then = profile[past % profile.Length], now = profile[phase % profile.Length];
                rows[phase][turn] = double.IsNaN(values[past]) || (reseasons && then <= 0) ? level.Now * now : values[past] * scale * (reseasons ? now / then : 1);
            }
        }

        // A series on a trend is always below, or above, its earlier level. Carry none of that forward.
        double mean = rows.Average(row => new Empirical(row, weights).Mean(1));
        double recentre = level.HalfLife is null || mean <= 0 ? 1 : level.Now / mean;
        return new Resampled([.. rows.Select(row => Array.ConvertAll(row, value => whole ? Math.Round(value * recentre) : value * recentre))], weights)
        {
            DrawsEachPeriod = reseasons,
        };
    }

    // Where the level jumped, as when a shop opened, the stretch is taken against the level that followed instead.
    private double LevelBefore(Level level, double[] values, int start, int horizon)
    {
        const double LargestSurprise = 1.5;
        int from = Math.Max(0, start - (horizon / 2));
        double around = values.Skip(from).Take(start + stretch + (horizon / 2) - from).Where(double.IsFinite).Average();
        double before = level.After[from];
        return around <= 0 ? level.Now : double.IsFinite(before) ? Math.Clamp(before, around / LargestSurprise, around * LargestSurprise) : around;
    }
}
