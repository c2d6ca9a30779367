namespace SupplyGrains.Files;

/// <summary>The part of a result that the service analysis replays. Its size bounds the analysis's time and memory.</summary>
/// <param name="Items">All items in their order, or else the costliest.</param>
/// <param name="Sites">Indexes of the sites in use, or of the costliest of them.</param>
/// <param name="Ends">The last period of each reporting period.</param>
internal sealed record AnalysisSample(Result Result, ItemResult[] Items, int[] Sites, int Replications, int[] Ends)
{
    private const int MostRows = 50;
    private const int MostReplications = 100;
    private const int MostCells = 1200;
    private const int UsualReportingPeriods = 12;

    // Work is counted in site-steps. A step costs nearly as much for one lane as for several, hence a limit for each.
    private const double WorkOfOneLane = 400_000;
    private const double WorkOfAllLanes = 2_000_000;
    private const int StepsToSetUp = 100;
    private const int LearningSlowdown = 200;

    /// <summary>Whether each site has one row for all items, because a row for each item would be too many.</summary>
    public bool Pooled => IsPooled(Result, Sites.Length);

    /// <summary>The number of the last period before those that count.</summary>
    public int Start => Result.Clock.SkippedPeriods + Result.Clock.Warmup;

    public int Periods => Ends[^1] - Start;

    public bool OmitsSites { get; private init; }

    public bool IsComplete => Replications == Result.Replications && Periods == Result.Clock.Periods && Items.Length == Result.Items.Length && !OmitsSites;

    /// <summary>Null where the warm-up and one period are already too much to replay.</summary>
    public static AnalysisSample? Of(Result result)
    {
        Clock clock = result.Clock;
        double workPerStep = 1;
        bool learns = false;
        foreach (ItemResult item in result.Items)
        {
            double work = 0;
            foreach (Site site in item.Network.Sites)
            {
                work += 1 + (site.Demand is Compound orders ? DemandProfile.MeanOf(orders.Count) / clock.StepsPerPeriod : 0);
                learns |= site.Learning is not null;
            }

            workPerStep = Math.Max(workPerStep, work);
        }

        int periods = (int)Math.Min(clock.Periods, (WorkOfOneLane / workPerStep / clock.StepsPerPeriod) - clock.Warmup);
        if (periods < 1)
        {
            return null;
        }

        double steps = ((double)(clock.Warmup + periods) * clock.StepsPerPeriod) + StepsToSetUp;
        int lanes = Math.Max(1, (int)(WorkOfAllLanes / workPerStep / steps / (learns ? LearningSlowdown : 1)));
        ItemResult[] items = lanes >= result.Items.Length ? result.Items : Costliest(result.Items, lanes);
        int[] inUse = SitesInUse(items), sites = inUse.Length <= MostRows ? inUse : Costliest(inUse, items);
        int rows = Math.Max(1, sites.Length * (IsPooled(result, sites.Length) ? 1 : items.Length));
        int replications = Math.Min(lanes / items.Length, Math.Min(result.Replications, MostReplications));
        return new AnalysisSample(result, items, sites, replications, EndsOf(clock, periods, Math.Max(53, MostCells / rows))) { OmitsSites = sites != inUse };
    }

    public int FirstPeriodOf(int reportingPeriod) => (reportingPeriod == 0 ? Start : Ends[reportingPeriod - 1]) + 1;

    /// <summary>False for a short last reporting period, whose counts do not compare with the others'.</summary>
    public bool IsFullLength(int reportingPeriod) => Ends[reportingPeriod] - FirstPeriodOf(reportingPeriod) + 1 >= 0.9 * (Ends[0] - Start);

    private static bool IsPooled(Result result, int sites) => result.Items.Length > 1 && (long)result.Items.Length * sites > MostRows;

    // Twelfths of a long run differ by a period at most. In a short run that would show, so its parts are equal.
    private static int[] EndsOf(Clock clock, int periods, int most)
    {
        double length = clock.ReportingPeriod ?? (periods >= 20 * UsualReportingPeriods
            ? (double)periods / UsualReportingPeriods
            : Math.Max(1, Math.Round((double)periods / UsualReportingPeriods)));
        int[] ends = new int[(int)Math.Min(Math.Ceiling((periods / length) - 1e-12), most)];
        for (int i = 0; i < ends.Length; i++)
        {
            ends[i] = clock.SkippedPeriods + clock.Warmup + (int)Math.Min(Math.Round((i + 1) * length), periods);
        }

        return ends;
    }

    private static int[] SitesInUse(ItemResult[] items)
    {
        SupplyTree[] trees = Array.ConvertAll(items, item => new SupplyTree(item.Network));
        return [.. Enumerable.Range(0, items[0].Network.Sites.Count).Where(site => !Array.TrueForAll(trees, tree => tree.IsIdle(site)))];
    }

    private static ItemResult[] Costliest(ItemResult[] items, int count) => [.. items.OrderByDescending(item => item.Outcome.TotalCost.Mean).Take(count)];

    private static int[] Costliest(int[] sites, ItemResult[] items) =>
        [.. sites.OrderByDescending(site => items.Sum(item => item.Outcome.Sites[site].Cost)).Take(MostRows).Order()];
}
