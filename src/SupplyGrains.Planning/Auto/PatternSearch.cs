namespace SupplyGrains.Planning;

/// <summary>A local search. Each round tries every move of every tier in one batch, then the promising moves together.</summary>
internal sealed class PatternSearch(Space space, Merit merit, Sample sample, IEnumerable<Point> starts)
{
    private readonly double[] steps = new double[space.Sites.Length];

    public Space Space => space;

    public Merit Merit => merit;

    public Sample Sample { get; private set; } = sample;

    public Point Best { get; set; } = starts.MinBy(merit.Of)!;

    /// <summary>The cost of the best point after each round.</summary>
    public List<double> History { get; } = [];

    public async Task ResampleAsync(Sample other) => (Sample, Best) = (other, (await space.TryAsync([Best.Levels], other))[0]);

    public async Task RunAsync(int rounds, double firstStep = 0.5)
    {
        for (int site = 0; site < steps.Length; site++)
        {
            steps[site] = Math.Max(firstStep, space.Sites[site].SmallestStep);
        }

        for (int round = 0; round < rounds; round++)
        {
            bool smallest = space.Tiers.SelectMany(tier => tier.Sites).All(site => steps[site] <= space.Sites[site].SmallestStep);
            bool improved = await RoundAsync();
            History.Add(Best.Outcome.TotalCost.Mean);
            if (merit.Reprice(Best) && smallest && !improved)
            {
                return;
            }
        }
    }

    private async Task<bool> RoundAsync()
    {
        Point from = Best;
        Point[] tried = await space.TryAsync([.. space.Tiers.SelectMany(tier => Enumerable.Range(0, tier.MoveCount).Select(move => Apply(tier, move))), .. Trades()], Sample);

        // For each tier: every site's best move, and every site's best moves of all families together.
        List<Choice[]> choices = [];
        int first = 0;
        foreach (Tier tier in space.Tiers)
        {
            double[] before = Blame(tier, from);
            double[][] after = [.. tried.Skip(first).Take(tier.MoveCount).Select(point => Blame(tier, point))];
            choices.Add([.. tier.Sites.Select((site, i) => Choose(site, [.. after.Select(values => before[i] - values[i])])).OfType<Choice>()]);
            first += tier.MoveCount;
        }

        choices.RemoveAll(entry => entry.Length == 0);
        List<double[][]> combined = [];
        foreach (Func<Choice, double[]> levelsOf in new Func<Choice, double[]>[] { choice => choice.Single, choice => choice.Together })
        {
            combined.AddRange(choices.Select(entry => Apply(from.Levels, entry, levelsOf)));
            combined.Add(choices.AsEnumerable().Reverse().Aggregate(from.Levels, (levels, entry) => Apply(levels, entry, levelsOf)));
        }

        // Small gains are mostly noise from the sites' effect on each other.
        combined.AddRange(choices.Where(entry => entry.Length > 3).Select(entry =>
            Apply(from.Levels, entry.OrderByDescending(choice => choice.Gain).Take(entry.Length / 3), choice => choice.Single)));
        List<double[][]> known = [from.Levels, .. tried.Select(point => point.Levels)];
        double[][][] fresh = [.. combined.Where(levels => IsNew(levels, known))];
        Best = tried.Concat(await space.TryAsync(fresh, Sample)).Prepend(from).MinBy(merit.Of)!;

        bool improved = !ReferenceEquals(Best, from);
        Dictionary<int, Choice> chosen = choices.SelectMany(entry => entry).ToDictionary(choice => choice.Site);
        for (int site = 0; site < steps.Length; site++)
        {
            double factor = improved && chosen.TryGetValue(site, out Choice? choice) ? choice.IsLong ? 2 : 1 : 0.5;
            steps[site] = Math.Clamp(steps[site] * factor, space.Sites[site].SmallestStep, 4);
        }

        return improved;
    }

    private static bool IsNew(double[][] levels, List<double[][]> known)
    {
        bool isNew = !known.Any(other => other.Zip(levels).All(pair => pair.First.AsSpan().SequenceEqual(pair.Second)));
        known.Add(levels);
        return isNew;
    }

    private Choice? Choose(int site, double[] gains)
    {
        SiteSpace own = space.Sites[site];
        (Move Move, double Gain)[] best = [.. own.Moves.Zip(gains).Where(entry => entry.Second > 0).OrderByDescending(entry => entry.Second).DistinctBy(entry => entry.First.Family)];
        return best.Length == 0 ? null : new Choice(
            site,
            best[0].Gain,
            best[0].Move.IsLong,
            own.Moved(Best.Levels[site], best[0].Move, steps[site]),
            best.Aggregate(Best.Levels[site], (levels, entry) => own.Moved(levels, entry.Move, steps[site])));
    }

    private double[][] Apply(Tier tier, int move) => space.WithBuffersKept(Best.Levels, tier.Sites.Where(site => move < space.Sites[site].Moves.Count)
        .Select(site => (site, space.Sites[site].Moved(Best.Levels[site], space.Sites[site].Moves[move], steps[site]))));

    private double[][] Apply(double[][] levels, IEnumerable<Choice> choices, Func<Choice, double[]> levelsOf) =>
        space.WithBuffersKept(levels, choices.Select(choice => (choice.Site, levelsOf(choice))));

    // Stock moved between a tier and its suppliers: no move of one tier alone finds that.
    private IEnumerable<double[][]> Trades()
    {
        foreach (Tier tier in space.Tiers.Where(tier => tier.Sites.Any(site => space.Tree.SupplierOf(site) != SupplyTree.Outside)))
        {
            foreach (int sign in (int[])[1, -1])
            {
                double[][] levels = [.. Best.Levels];
                foreach (IGrouping<int, int> served in tier.Sites.GroupBy(space.Tree.SupplierOf).Where(group => group.Key != SupplyTree.Outside))
                {
                    double moved = 0;
                    foreach (int site in served)
                    {
                        SiteSpace own = space.Sites[site];
                        levels[site] = own.Moved(levels[site], own.Moves[sign > 0 ? 0 : 1], steps[site]);
                        moved += own.MeanPosition(levels[site]) - own.MeanPosition(Best.Levels[site]);
                    }

                    SiteSpace supplier = space.Sites[served.Key];
                    levels[served.Key] = supplier.Shape.Position == Position.Echelon ? levels[served.Key] : supplier.Shifted(levels[served.Key], -moved);
                }

                yield return levels;
            }
        }
    }

    // Each site of a tier answers for its own branch, and for its share of everything outside the tier's branches.
    private double[] Blame(Tier tier, Point point)
    {
        double[] branch = merit.BySite(point);
        double total = branch.Sum();
        if (tier.Sites.Length == 1)
        {
            return [total];
        }

        foreach (int site in space.Tree.Upward.Where(site => space.Tree.SupplierOf(site) != SupplyTree.Outside))
        {
            branch[space.Tree.SupplierOf(site)] += branch[site];
        }

        double rest = total - tier.Sites.Sum(site => branch[site]), scales = tier.Sites.Sum(site => space.Sites[site].Exposure.SafetyScale);
        return [.. tier.Sites.Select(site => branch[site] + (rest * space.Sites[site].Exposure.SafetyScale / scales))];
    }

    private sealed record Choice(int Site, double Gain, bool IsLong, double[] Single, double[] Together);
}
