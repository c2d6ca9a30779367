namespace SupplyGrains.Files;

/// <summary>The periods that a history's dates fall into. Weeks start on the first date's weekday.</summary>
/// <param name="Written">The period that one date of the file stands for.</param>
internal sealed record PeriodGrid(DateOnly First, DateOnly Last, PeriodUnit Unit, PeriodUnit Written)
{
    public int Count => IndexOf(Last) + 1;

    /// <param name="days">In order, each once.</param>
    /// <param name="named">The period that the dates name by their form.</param>
    public static PeriodGrid Of(DateOnly[] days, PeriodUnit named, HistoryOptions options)
    {
        PeriodUnit written = named != PeriodUnit.Day ? named
            : Spaced(PeriodUnit.Month, IsMonthly) ? PeriodUnit.Month
            : Spaced(PeriodUnit.Week, IsWeekly) ? PeriodUnit.Week
            : PeriodUnit.Day;
        return new PeriodGrid(days[0], days[^1], options.Period ?? written, written);

        // The dates before the holdout decide, where they are most of the dates.
        bool Spaced(PeriodUnit unit, Func<DateOnly[], bool> fits)
        {
            var grid = new PeriodGrid(days[0], days[^1], options.Period ?? unit, unit);
            DateOnly[] training = [.. days.Where(day => grid.IndexOf(day) < grid.Count - options.Holdout)];
            return fits(training.Length >= 6 || 2 * training.Length > days.Length ? training : days);
        }
    }

    public static double DaysIn(PeriodUnit unit) => unit switch { PeriodUnit.Day => 1, PeriodUnit.Week => 7, _ => 365.25 / 12 };

    public int IndexOf(DateOnly day) => Unit == PeriodUnit.Month
        ? ((day.Year - First.Year) * 12) + day.Month - First.Month
        : (day.DayNumber - First.DayNumber) / (Unit == PeriodUnit.Week ? 7 : 1);

    /// <summary>How many of the file's dates a whole period has room for.</summary>
    public double DatesIn(int period) => Written >= Unit ? 1 : (End(period) - Start(period)) / DaysIn(Written);

    /// <summary>The first or last period, where the file lacks more than a fifth of it.</summary>
    public bool IsCutShort(int period) => Written < Unit && Count > 2
        && Math.Min(End(period), Last.DayNumber + DaysIn(Written)) - Math.Max(Start(period), First.DayNumber - DaysIn(Written) + 1) < 0.8 * (End(period) - Start(period));

    private static bool IsMonthly(DateOnly[] days) => days.Length > 1 && days.DistinctBy(day => (day.Year, day.Month)).Count() == days.Length
        && (days.All(day => day.Day <= 4) || days.All(day => day.Day >= 26) || days.All(day => day.Day == days[0].Day));

    // Some calendars start their weeks afresh each year.
    private static bool IsWeekly(DateOnly[] days) => days.Length > 1 && days.Zip(days.Skip(1)).Count(pair => pair.First.DayOfWeek == pair.Second.DayOfWeek) >= 0.9 * (days.Length - 1);

    private int Start(int period) => Unit == PeriodUnit.Month
        ? new DateOnly(First.Year, First.Month, 1).AddMonths(period).DayNumber
        : First.DayNumber + (period * (int)DaysIn(Unit));

    private int End(int period) => Start(period + 1);
}
