namespace SupplyGrains.Files;

/// <summary>Reads a planner's sales export, and says what it assumed.</summary>
internal static class HistoryReader
{
    /// <summary>Series come in order of item, then site, whatever the order of the rows.</summary>
    public static History Read(InputFile file, HistoryOptions options)
    {
        var table = new Table(file, options.Format, options.NamedColumns);
        return Read(table, new HistoryColumns(table, options), options);
    }

    public static History Read(Table table, HistoryColumns columns, HistoryOptions options)
    {
        ReadingNotes notes = table.Notes;
        notes.Add(columns.Describe());
        Sales sales = new SalesReader(table, columns).Read();
        var builder = new SeriesBuilder(sales.Dates.Read(options.DateOrder, notes), sales.Dates.Names, options);
        PeriodGrid grid = builder.Grid;
        InputLimits.Check(
            (long)sales.SeriesCount * grid.Count, InputLimits.HistoryValues, "values (series times periods)", new Place(table.Header.Place.File), "Use a longer --period, or split the file by item.");
        Series[] series = [.. sales.InOrder(notes).Select(one => new Series(one.Site, one.Item, builder.Build(one.Sales)))];
        builder.Explain(notes);

        int training = Math.Max(0, grid.Count - options.Holdout);
        Lifespan[] lives = [.. series.Select(one => Lifespan.Of(one.Values[..training], grid.Unit))];
        notes.Add(lives.Count(life => life is { Start: > 0, Stopped: false }), "series", "The time before a late start is left out of the fit");
        notes.Add(lives.Count(life => life.Stopped), "series", "What has stopped selling, or has had no figure for a year, is planned for no demand");
        return new History(grid.First, grid.Last, grid.Unit, grid.Count, series, builder.Total, notes.All) { Warnings = notes.Warnings };
    }
}
