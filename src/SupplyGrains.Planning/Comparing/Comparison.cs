namespace SupplyGrains.Planning;

/// <summary>Two scenarios on the same random numbers. Figures are summed over the items.</summary>
/// <param name="PerPeriod">Each tally, summed over the sites, for an average period.</param>
/// <param name="Sites">The sites that both scenarios have.</param>
internal sealed record Comparison(
    Scenario A, Scenario B, Difference Cost, Difference FillRate, Difference Stock, Difference MissedPeriods, IReadOnlyDictionary<Tally, Difference> PerPeriod, SiteComparison[] Sites)
{
    // Each replication's tallies are kept for this many sites and lanes at a time.
    private const int SiteLanesAtOnce = 250_000;

    /// <summary>What weakens the pairing, or makes a difference mean something else, in sentences for the user.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>B runs with A's seed and replications.</summary>
    public static async Task<Comparison> RunAsync(IEngine engine, Scenario a, Scenario b, IProgress<double>? progress = null, CancellationToken cancellation = default)
    {
        if (a.Networks.Concat(b.Networks).Select(network => network.WhyNotRunnable()).FirstOrDefault(reason => reason is not null) is { } error)
        {
            throw error;
        }

        string[] notes = [.. NotesOn(a, b)];
        b = b with { Replications = a.Replications, Clock = b.Clock with { Seed = a.Clock.Seed } };
        string[] shared = [.. IdsOf(a).Intersect(IdsOf(b))];
        var all = new Sums(null);
        Sums[] sites = [.. shared.Select(id => new Sums(id))];
        int atOnce = (int)Math.Max(1, SiteLanesAtOnce / new[] { a, b }.Max(scenario => (long)scenario.Networks.Count * scenario.Networks[0].Sites.Count));
        for (int done = 0; done < a.Replications; done += atOnce)
        {
            int count = Math.Min(atOnce, a.Replications - done);
            async Task<Batch> SimulateAsync(Scenario scenario, int side)
            {
                var batch = new Batch(scenario, await engine.SimulateAsync(new Run(scenario.Clock, scenario.Networks, count, done) { KeepTallies = true }, null, cancellation));
                progress?.Report((done + (count * side / 2.0)) / a.Replications);
                return batch;
            }

            (Batch first, Batch second) = (await SimulateAsync(a, 1), await SimulateAsync(b, 2));
            Array.ForEach([all, .. sites], sums => sums.Add(first, second, count));
        }

        return new Comparison(
            a,
            b,
            all.Cost.ToDifference(),
            all.FillRate.ToDifference(),
            all.Stock.ToDifference(),
            all.MissedPeriods.ToDifference(),
            all.PerPeriod.Index().ToDictionary(tally => (Tally)tally.Index, tally => tally.Item.ToDifference()),
            [.. shared.Zip(sites, (id, sums) => new SiteComparison(id, sums.Cost.ToDifference(), sums.HasCustomers ? sums.FillRate.ToDifference() : null))])
        {
            Notes = notes,
        };
    }

    private static IEnumerable<string> IdsOf(Scenario scenario) => scenario.Networks[0].Sites.Select(site => site.Id);

    private static IEnumerable<string> NotesOn(Scenario a, Scenario b)
    {
        static HashSet<(string?, string)> Sellers(Scenario scenario) =>
            [.. scenario.Networks.SelectMany(network => network.Sites.Where(site => site.Demand is not null).Select(site => (network.Item, site.Id)))];

        (bool Holds, string Text)[] notes =
        [
            (a.Clock.Seed != b.Clock.Seed || a.Replications != b.Replications, "Both ran with A's seed and replications."),
            (a.Replications == 1, "One replication gives no interval. Raise --replications unless nothing is random."),
            (a.Clock.StepsPerPeriod != b.Clock.StepsPerPeriod,
                "steps_per_period differs, so the two draw different demand and charge holding cost at different moments. Make it equal for a fair comparison."),
            (a.Clock.Periods != b.Clock.Periods || a.Clock.Warmup != b.Clock.Warmup, "periods or warmup differs, so the two count different periods."),
            (!Sellers(a).SetEquals(Sellers(b)), "Some sites or items sell in one scenario only. Random numbers go by name, so their demand is not paired."),
        ];
        return notes.Where(note => note.Holds).Select(note => note.Text);
    }

    /// <summary>Some replications of one scenario.</summary>
    private sealed class Batch(Scenario scenario, Outcome[] outcomes)
    {
        private readonly ILookup<string, SiteOutcome> bySite = outcomes.SelectMany(outcome => IdsOf(scenario).Zip(outcome.Sites)).ToLookup(site => site.First, site => site.Second);

        public Clock Clock => scenario.Clock;

        /// <summary>By replication, then by tally: the sum over one site's items, or over everything.</summary>
        public double[][] Totals(string? site, int replications)
        {
            double[][] totals = [.. Enumerable.Range(0, replications).Select(_ => new double[Ledger.TallyCount])];
            foreach ((int tally, double[]? values) in (site is null ? bySite.SelectMany(items => items) : bySite[site]).SelectMany(outcome => outcome.Tallies!.Index()))
            {
                for (int i = 0; i < values?.Length; i++)
                {
                    totals[i][tally] += values[i];
                }
            }

            return totals;
        }
    }

    /// <param name="site">Null for the whole network.</param>
    private sealed class Sums(string? site)
    {
        public PairedRatio Cost { get; } = new();

        public PairedRatio FillRate { get; } = new();

        public PairedRatio Stock { get; } = new();

        public PairedRatio MissedPeriods { get; } = new();

        public PairedRatio[] PerPeriod { get; } = [.. Enumerable.Range(0, site is null ? Ledger.TallyCount : 0).Select(_ => new PairedRatio())];

        public bool HasCustomers { get; private set; }

        public void Add(Batch first, Batch second, int replications)
        {
            foreach ((double[] a, double[] b) in first.Totals(site, replications).Zip(second.Totals(site, replications)))
            {
                void Pair(PairedRatio sums, Func<double[], Clock, (double, double)> read) => sums.Add(read(a, first.Clock), read(b, second.Clock));

                HasCustomers |= a[(int)Tally.Demand] + b[(int)Tally.Demand] > 0;
                Pair(Cost, (tallies, clock) => (tallies.Take(Ledger.CostCount).Sum(), clock.Periods));
                Pair(FillRate, (tallies, _) => (tallies[(int)Tally.Sold], tallies[(int)Tally.Demand]));
                Pair(Stock, (tallies, clock) => (tallies[(int)Tally.Stock], (double)clock.Periods * clock.StepsPerPeriod));
                Pair(MissedPeriods, (tallies, _) => (tallies[(int)Tally.MissedPeriods], 1));
                for (int tally = 0; tally < PerPeriod.Length; tally++)
                {
                    PerPeriod[tally].Add((a[tally], first.Clock.Periods), (b[tally], second.Clock.Periods));
                }
            }
        }
    }
}

/// <param name="FillRate">Null at a site without customers.</param>
internal sealed record SiteComparison(string Site, Difference Cost, Difference? FillRate);
