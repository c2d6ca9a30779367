namespace SupplyGrains.Files;

/// <summary>Stock and position against the policy's levels, through the start of the first replication.</summary>
internal sealed class StockSection : ISectionSource
{
    private const int MostCharts = 120, MostPeriods = 120, MostSteps = 1000;

    public int Order => 30;

    public Section Build(Result result, CancellationToken cancellation) => new("Stock") { ForReport = () => Draw(result, cancellation) };

    private static Section Draw(Result result, CancellationToken cancellation)
    {
        Clock clock = result.Clock;
        int siteCount = result.Items[0].Network.Sites.Count;
        ItemResult[] items = [.. result.Items.OrderByDescending(item => item.Outcome.TotalCost.Mean).Take(Math.Max(1, MostCharts / siteCount))];
        int[] steps = [.. Enumerable.Range(clock.FirstCountedStep, Math.Min(Math.Min(clock.Periods, MostPeriods) * clock.StepsPerPeriod, MostSteps))];
        Track[] tracks = [.. items.SelectMany((item, lane) => Enumerable.Range(0, siteCount)
            .OrderByDescending(site => (item.Network.Sites[site].Demand is not null, item.Outcome.Sites[site].Cost)).Take(MostCharts).Select(site => new Track(lane, site)))];

        LocalRun run = Replay.Of(clock, items, 1);
        for (int step = clock.FirstStep; step <= steps[^1]; step++)
        {
            cancellation.ThrowIfCancellationRequested();
            Track[] watched = step >= steps[0] ? tracks : [];
            run.Open(step);
            Array.ForEach(watched, track => track.AsCharged(run.Facilities[track.Site], step));
            run.Close(step);
            Array.ForEach(watched, track => track.AsReviewed(run.Facilities[track.Site], step));
        }

        double[] times = [.. steps.Select(step => (double)step / clock.StepsPerPeriod)];
        return new Section("Stock")
        {
            Paragraphs =
            [
                "One simulated run. The position is as each review saw it, before ordering; stock below 0 is backordered."
                + (tracks.Length < siteCount * result.Items.Length ? $" The menu has the dearest {Wording.Count(items.Length, "item")} and sites; simulate --trace gives them all." : ""),
            ],
            Charts = [.. tracks.Select(track => new Chart("Stock over time", ChartKind.Line, Wording.PeriodOf(result), "Units", track.Series())
            {
                X = times,
                Choice = items[track.Lane].Network.Sites[track.Site].Id + (items[track.Lane].Network.Item is { } item ? $", item {item}" : ""),
            })],
        };
    }

    private sealed record Track(int Lane, int Site)
    {
        private readonly List<double> stock = [], position = [], reorderPoint = [], orderUpTo = [];

        public void AsCharged(Facility facility, int step)
        {
            (double[] low, double[] high) = facility.Ordering.LevelsAt(step);
            stock.Add(facility.OnHand[Lane] - facility.Backorders[Lane]);
            reorderPoint.Add(low[Lane]);
            orderUpTo.Add(double.IsFinite(low[Lane]) ? high[Lane] : double.NaN);
        }

        public void AsReviewed(Facility facility, int step) =>
            position.Add(facility.Ordering.ReviewsAt(step) ? facility.Position[Lane] : position.LastOrDefault(double.NaN));

        public ChartSeries[] Series() =>
        [
            new("On hand", stock),
            new("Position", position),
            new("Order up to", orderUpTo, Dashed: true),
            .. reorderPoint.SequenceEqual(orderUpTo) ? [] : new ChartSeries[] { new("Reorder point", reorderPoint, Dashed: true) },
        ];
    }
}
