namespace SupplyGrains.Files;

/// <summary>Applies the rules that turn figures into demand by period. No rule looks at a later period, so a holdout cannot reach back.</summary>
internal sealed class SeriesBuilder
{
    private readonly HistoryOptions options;
    private readonly int[] dayOfId;
    private readonly int[] periodOfDay;
    private readonly (double Quantity, bool Seen, bool OutOfStock)[] byDay;
    private long repeats, returns, belowZero, blanks, zeros, absent, outOfStock;
    private decimal total;

    /// <param name="dates">The date of each id.</param>
    public SeriesBuilder(DateOnly[] dates, PeriodUnit named, HistoryOptions options)
    {
        this.options = options;
        DateOnly[] days = [.. dates.Distinct().Order()];
        Grid = PeriodGrid.Of(days, named, options);
        dayOfId = [.. dates.Select(date => Array.BinarySearch(days, date))];
        periodOfDay = [.. days.Select(Grid.IndexOf)];
        byDay = new (double, bool, bool)[days.Length];
    }

    public PeriodGrid Grid { get; }

    /// <summary>The sum of the quantities, net of returns.</summary>
    public double Total => (double)total;

    public double[] Build(List<Sale> sales)
    {
        Array.Clear(byDay);
        sales.ForEach(AddToDay);
        double[] values = new double[Grid.Count];
        (double sum, int known, int day) = (0, 0, 0);
        for (int period = 0; period < values.Length; period++)
        {
            int first = day;
            while (day < byDay.Length && periodOfDay[day] == period)
            {
                day++;
            }

            values[period] = (period == 0 || period == values.Length - 1) && Grid.IsCutShort(period) ? Discard(first..day) : Demand(first..day, period, known > 0 ? sum / known : 0);
            (sum, known) = double.IsNaN(values[period]) ? (sum, known) : (sum + values[period], known + 1);
        }

        return values;
    }

    public void Explain(ReadingNotes notes)
    {
        string unit = Names.Of(Grid.Unit), written = Names.Of(Grid.Written);
        notes.Add(options.Period is null ? $"A period is a {unit}, going by the dates. --period overrules this." : $"A period is a {unit}.");
        if (Grid.Written > Grid.Unit)
        {
            notes.Warn($"The file has one date a {written}, so most {unit}s count as no sales. If each figure is a {written}'s total, use --period {written}.");
        }

        notes.Add(repeats, "row", options.RepeatedRows == RepeatedRows.Last
            ? "A row that repeats a date, site and item replaces the earlier one"
            : "Rows that repeat a date, site and item are added up (--repeated-rows last keeps only the last)");
        notes.Add(returns, "row", "Negative quantities are returns, and are taken off their period's sales");
        notes.Add(belowZero, unit, "A period with more returns than sales counts as no demand");
        notes.Add(absent, unit, "A period without a row for a site and item counts as no sales");
        notes.Add(blanks, "cell", options.Blanks == BlankCells.Zero ? "Blank quantities count as no sales" : "Blank quantities are unknown, and are left out of the fit");
        if (options.Blanks is null && zeros == 0 && blanks > 1)
        {
            notes.Warn($"The file has blank quantities and not one 0. If a blank means that nothing was sold, pass {ReadingNotes.Option("blanks", "zero")}.");
        }

        notes.Add(outOfStock, "row", "Sales while out of stock understate demand, so they are left out of the fit unless they are above the mean until then");
        notes.Add(new[] { 0, Grid.Count - 1 }.Count(Grid.IsCutShort), unit, "A first or last period that the file covers only in part is left out of the fit");
    }

    private void AddToDay(Sale sale)
    {
        ref (double Quantity, bool Seen, bool OutOfStock) day = ref byDay[dayOfId[sale.Date]];
        bool blank = double.IsNaN(sale.Quantity);
        repeats += day.Seen ? 1 : 0;
        returns += sale.Quantity < 0 ? 1 : 0;
        zeros += sale.Quantity == 0 ? 1 : 0;
        blanks += blank ? 1 : 0;
        outOfStock += sale.OutOfStock ? 1 : 0;
        double quantity = blank && options.Blanks == BlankCells.Zero ? 0 : sale.Quantity;
        day = !day.Seen || options.RepeatedRows == RepeatedRows.Last ? (quantity, true, sale.OutOfStock)
            : (double.IsNaN(day.Quantity) ? quantity : day.Quantity + (blank ? 0 : quantity), true, day.OutOfStock || sale.OutOfStock);
    }

    private double Discard(Range days)
    {
        _ = Add(days);
        return double.NaN;
    }

    private double Demand(Range days, int period, double meanSoFar)
    {
        (double sure, double whileOut, int unknown, bool seen) = Add(days);
        absent += seen ? 0 : 1;
        belowZero += sure + whileOut < 0 ? 1 : 0;

        // Rounding makes the sum the same in any order of the rows.
        double sold = Math.Max(0, Math.Round(sure + whileOut, 9)), dates = Grid.DatesIn(period);
        if (unknown == 0)
        {
            return sold;
        }

        // The known days of a week or month stand for the others, if they are at least half of it.
        return 2 * unknown <= dates ? Math.Max(sold, Math.Round(sure * dates / (dates - unknown), double.IsInteger(sold) ? 0 : 9))
            : whileOut > 0 && sold > meanSoFar && meanSoFar > 0 ? sold
            : double.NaN;
    }

    private (double Sure, double WhileOut, int Unknown, bool Seen) Add(Range days)
    {
        (double sure, double whileOut, int unknown, bool seen) = (0, 0, 0, false);
        foreach ((double quantity, bool present, bool isOut) in byDay.AsSpan(days))
        {
            seen |= present;
            unknown += isOut || double.IsNaN(quantity) ? 1 : 0;
            (sure, whileOut) = double.IsNaN(quantity) ? (sure, whileOut) : isOut ? (sure, whileOut + quantity) : (sure + quantity, whileOut);
        }

        total += sure + whileOut == 0 ? 0 : (decimal)(sure + whileOut);
        return (sure, whileOut, unknown, seen);
    }
}
