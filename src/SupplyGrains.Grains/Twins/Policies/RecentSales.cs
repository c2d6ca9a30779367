namespace SupplyGrains.Grains;

/// <summary>A twin's own demand as a history to fit.</summary>
internal static class RecentSales
{
    public const int FewestPeriods = 7;

    // Whole weeks of days, years of weeks and years of months.
    private const int Calendar = 1092;
    private const int CellsPerRead = 2_000_000;

    public static IEnumerable<(int Site, int Lane)> WithCustomers(TwinModel model) =>
        model.Networks.SelectMany((network, lane) => network.Sites.Index().Where(site => site.Item.Demand is not null).Select(site => (site.Index, lane)));

    /// <summary>The whole periods up to a step that are known, from the twin or from its scenario's history before it.</summary>
    public static int KnownPeriods(TwinModel model, int step) =>
        Math.Min((step / model.Clock.StepsPerPeriod) - model.Clock.SkippedPeriods, model.Definition.KeepPeriods) + Math.Min(model.Clock.SkippedPeriods, model.Scenario.History?.Periods ?? 0);

    /// <summary>
    /// Period 1 of the result is a whole number of cycles after the twin's, so that seasonal levels fitted to it fall on the
    /// right periods. Periods that are no longer kept are unknown.
    /// </summary>
    public static async Task<History> ReadAsync(ITwinStore store, TwinModel model, int step)
    {
        int stepsPerPeriod = model.Clock.StepsPerPeriod, last = step / stepsPerPeriod, first = Math.Max(model.Clock.SkippedPeriods, last - model.Definition.KeepPeriods) + 1;
        bool reachesStart = first == model.Clock.SkippedPeriods + 1;
        History? before = model.Scenario.History;
        int cycle = Cycle.CommonLength(model.Networks.SelectMany(network => network.Sites)
            .SelectMany(site => new[] { site.Policy.ReorderPoint, site.Policy.OrderUpTo }).Select(level => level?.Length ?? 1).Append(Calendar).Distinct());
        int skipped = reachesStart && before is not null ? 0 : (first - 1) / cycle * cycle;

        (int Site, int Lane)[] sellers = [.. WithCustomers(model)];
        Series[] series = [.. sellers.Select(seller => new Series(model.Sites[seller.Site].Id, model.Networks[seller.Lane].Item, [.. Enumerable.Repeat(double.NaN, last - skipped)]))];
        if (reachesStart && before is not null)
        {
            Dictionary<(string?, string?), double[]> sold = before.Series.ToDictionary(one => (one.Site, one.Item), one => one.Values);
            Array.ForEach(series, one => sold.GetValueOrDefault((one.Site, one.Item), []).Take(first - 1).ToArray().CopyTo(one.Values, 0));
        }

        int stride = Math.Clamp(CellsPerRead / model.Sites.Count / model.Networks.Count, 1, 2000);
        for (int from = ((first - 1) * stepsPerPeriod) + 1; from <= last * stepsPerPeriod; from += stride)
        {
            foreach (StepRecord record in (await store.StepsAsync(model.Definition.Id, from, Math.Min(from + stride - 1, last * stepsPerPeriod))).Select(StepRecord.Unpack))
            {
                int place = model.Clock.PeriodOf(record.Step) - 1 - skipped;
                foreach ((Series one, (int site, int lane)) in series.Zip(sellers))
                {
                    one.Values[place] = (double.IsNaN(one.Values[place]) ? 0 : one.Values[place]) + record.Sites[site][Field.Demand, lane];
                }
            }
        }

        // Without a history, periods have no dates, and are taken for days.
        History calendar = before ?? new History(new DateOnly(2001, 1, 1), default, PeriodUnit.Day, 0, [], 0, []);
        return new History(calendar.FirstDate, calendar.FirstDate, calendar.Unit, last - skipped, series, series.Sum(one => one.Values.Where(double.IsFinite).Sum()), []);
    }
}
