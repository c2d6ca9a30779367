namespace SupplyGrains.Files;

/// <summary>
/// Costs, service and lead times by site and reporting period (Boru 2015, chapter 4). It watches a replay of the final
/// run, so searches and the run itself pay nothing for it.
/// </summary>
internal sealed record ServiceAnalysis(AnalysisSample Sample, SiteAnalysis[] Sites)
{
    private const int MostListedForOneSite = 100;
    private const int MostListed = 500;

    /// <summary>Holding, shortage, and each other cost that some site has.</summary>
    public int[] Costs { get; } =
        [.. Enumerable.Range(0, Ledger.CostCount).Where(cost => cost <= (int)Tally.ShortageCost || Array.Exists(Sites, site => site.Costs[cost] > 0))];

    /// <summary>Null where the run is too long to replay even one counted period.</summary>
    public static ServiceAnalysis? Of(Result result, CancellationToken cancellation = default)
    {
        if (AnalysisSample.Of(result) is not { } sample)
        {
            return null;
        }

        Clock clock = result.Clock;
        LocalRun run = Replay.Of(clock, sample.Items, sample.Replications);
        List<SiteAnalysis> rows = [];
        var watches = new FacilityWatch[sample.Sites.Length];
        for (int i = 0; i < watches.Length; i++)
        {
            int site = sample.Sites[i];
            watches[i] = new FacilityWatch(run.Facilities, site, LanesOf(run.Facilities[site].Spec, sample, rows), sample.Ends[^1] * clock.StepsPerPeriod);
        }

        for (int period = 0, step = clock.FirstStep; period < sample.Ends.Length; period++)
        {
            for (; step <= sample.Ends[period] * clock.StepsPerPeriod; step++)
            {
                cancellation.ThrowIfCancellationRequested();
                run.Open(step);
                run.Close(step);
                foreach (FacilityWatch watch in watches)
                {
                    watch.Read(step);
                }
            }

            foreach (FacilityWatch watch in watches)
            {
                watch.ClosePeriod(sample.FirstPeriodOf(period), sample.Ends[period], sample.IsFullLength(period));
            }
        }

        rows.ForEach(row => row.LeadTimes.Sort((one, other) => one.OrderedAt.CompareTo(other.OrderedAt)));
        return new ServiceAnalysis(sample, [.. rows]);
    }

    private static LaneWatch[] LanesOf(FacilitySpec spec, AnalysisSample sample, List<SiteAnalysis> rows)
    {
        int listed = Math.Min(MostListedForOneSite, MostListed / sample.Sites.Length / (sample.Pooled ? 1 : sample.Items.Length));
        var lanes = new LaneWatch[spec.LaneCount];
        foreach (Segment segment in spec.Segments)
        {
            bool startsRow = segment.FirstLane == 0 || !sample.Pooled;
            if (startsRow)
            {
                rows.Add(new SiteAnalysis(spec.Site.Id, sample.Pooled ? null : segment.Item, segment.Count));
            }

            for (int replication = 0; replication < segment.Count; replication++)
            {
                int lane = segment.FirstLane + replication;
                lanes[lane] = new LaneWatch(rows[^1], replication, lane) { ToList = startsRow && replication == 0 ? listed : 0 };
            }
        }

        return lanes;
    }
}
