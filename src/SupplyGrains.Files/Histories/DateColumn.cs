namespace SupplyGrains.Files;

/// <summary>The different dates of a history as written. They are read at the end, when all have had their say on the order of day and month.</summary>
internal sealed class DateColumn
{
    private readonly Dictionary<string, int> ids = [];
    private readonly List<(string Text, DateText Date, Place Place)> written = [];

    /// <summary>The period that every date names, as <c>Jan-98</c> names a month.</summary>
    public PeriodUnit Names => written.Min(entry => entry.Date.Names);

    /// <summary>The number of a date among those seen so far, or null for a cell that is no date.</summary>
    public int? IdOf(string cell, Place place)
    {
        ReadOnlySpan<char> text = DateText.WithoutTime(cell);
        if (ids.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(text, out int id))
        {
            return id;
        }

        if (DateText.Of(cell) is not { IsDate: true } date)
        {
            return null;
        }

        InputLimits.Check(written.Count + 1, InputLimits.Dates, "different dates", place, "Check that this column holds the dates.");
        written.Add((text.ToString(), date, place));
        return ids[written[^1].Text] = written.Count - 1;
    }

    /// <summary>The date of each id.</summary>
    public DateOnly[] Read(DateOrder? given, ReadingNotes notes)
    {
        DateOrder order = given ?? OrderOf(notes);

        // A date in the ISO form, or with a month's name, is the same in any order.
        DateOnly[] dates = [.. written.Select(entry => entry.Date.In(order)
            ?? throw new BadInputException(entry.Place, $"\"{entry.Text}\" is no date when read {Core.Names.Of(order)}. Correct it, or pass another --date-order."))];
        CheckGaps(dates, notes);
        return dates;
    }

    private static int Span(DateOnly[] dates) => dates.Max().DayNumber - dates.Min().DayNumber;

    private DateOnly[]? Under(DateOrder order) => written.All(entry => entry.Date.In(order) is not null) ? [.. written.Select(entry => entry.Date.In(order)!.Value)] : null;

    private DateOrder OrderOf(ReadingNotes notes)
    {
        (DateOnly[]? dayFirst, DateOnly[]? monthFirst, DateOnly[]? yearFirst) = (Under(DateOrder.DayFirst), Under(DateOrder.MonthFirst), Under(DateOrder.YearFirst));
        if ((dayFirst ?? monthFirst) is not { } usual)
        {
            return yearFirst is not null ? DateOrder.YearFirst : throw Mixed();
        }

        // 24-01-31 is also the 24th of January 2031, but read that way a month of sales spreads over 30 years.
        if (yearFirst is not null && 4 * Span(yearFirst) < Math.Min(Span(usual), Span(monthFirst ?? usual)))
        {
            throw Ambiguous(usual, yearFirst, "the year has two digits", DateOrder.YearFirst);
        }

        if (dayFirst is null || monthFirst is null)
        {
            DateOrder proven = dayFirst is null ? DateOrder.MonthFirst : DateOrder.DayFirst;
            (string text, _, Place place) = written.Find(entry => entry.Date.DayFirst is null || entry.Date.MonthFirst is null);
            notes.Add($"Dates are {Core.Names.Of(proven)}, as \"{text}\" on line {place.Line} shows.");
            return proven;
        }

        if (dayFirst.SequenceEqual(monthFirst))
        {
            return DateOrder.DayFirst;
        }

        // Years of first days of the month would otherwise be the first twelve days of each January.
        DateOrder monthly = written.Count > 12 && dayFirst.All(date => date.Day == 1) ? DateOrder.DayFirst
            : written.Count > 12 && monthFirst.All(date => date.Day == 1) ? DateOrder.MonthFirst
            : throw Ambiguous(dayFirst, monthFirst, "no day in the file is above 12", DateOrder.MonthFirst);
        notes.Warn($"No day is above 12, so the dates are ambiguous. They were read {Core.Names.Of(monthly)}, which makes each the first of a month. {ReadingNotes.Option("date-order", "ORDER")} overrules this.");
        return monthly;
    }

    private BadInputException Ambiguous(DateOnly[] one, DateOnly[] other, string cause, DateOrder second)
    {
        int id = Enumerable.Range(0, one.Length).First(id => one[id] != other[id]);
        return new BadInputException(written[id].Place, $"the date \"{written[id].Text}\" is ambiguous: {DateText.Iso(one[id])} or {DateText.Iso(other[id])}, and {cause}. "
            + $"Pass --date-order day-first or {ReadingNotes.Option("date-order", Core.Names.Of(second))}.");
    }

    private BadInputException Mixed()
    {
        (string Text, DateText Date, Place Place)[] notDayFirst = [.. written.Where(entry => entry.Date.DayFirst is null)], notMonthFirst = [.. written.Where(entry => entry.Date.MonthFirst is null)];
        ((string text, _, Place place), (string other, _, Place otherPlace)) = notDayFirst.Length < notMonthFirst.Length ? (notDayFirst[0], notMonthFirst[0]) : (notMonthFirst[0], notDayFirst[0]);
        return new BadInputException(place, $"the date \"{text}\" has its day and month in another order than \"{other}\" on line {otherPlace.Line}. Write all dates one way.");
    }

    // One mistyped year would add years of periods without sales.
    private void CheckGaps(DateOnly[] dates, ReadingNotes notes)
    {
        DateOnly[] days = [.. dates.Distinct().Order()];
        int[] gaps = [.. days.Zip(days.Skip(1), (earlier, later) => later.DayNumber - earlier.DayNumber)];
        int usual = gaps.Order().ElementAtOrDefault((gaps.Length - 1) / 2), warned = 0;
        foreach ((int before, int gap) in gaps.Index().Where(gap => gap.Item > 31).OrderByDescending(gap => gap.Item))
        {
            int earlier = before + 1, later = days.Length - earlier;
            if (gap > 3653 || (gap > 300 && gap > 10 * usual && Math.Min(earlier, later) <= Math.Max(1, days.Length / 50)))
            {
                (DateOnly stray, DateOnly nearest) = later <= earlier ? (days[before + 1], days[before]) : (days[before], days[before + 1]);
                (string text, _, Place place) = written[Array.IndexOf(dates, stray)];
                throw new BadInputException(place, $"the date \"{text}\" lies {gap / 365.25:0.#} years from the rest, whose nearest is {DateText.Iso(nearest)}. "
                    + "Correct its year, or remove the row. If it is right, add rows with a quantity of 0 for the time between.");
            }

            if (gap > 5 * usual && warned++ < 3)
            {
                notes.Warn($"The file has no row at all between {DateText.Iso(days[before])} and {DateText.Iso(days[before + 1])}. That time counts as no sales; if its sales are only missing, add rows with a blank quantity.");
            }
        }
    }
}
