namespace SupplyGrains.Planning;

/// <summary>
/// The wide search: differential evolution (current-to-pbest, after Zhang and Sanderson). Order cycles that fall in step
/// with each other or with the season make many separate valleys, which a local search cannot leave.
/// </summary>
internal static class Evolution
{
    public static async Task RunAsync(PatternSearch search, IEnumerable<Point> starts, int size, int generations)
    {
        (Space space, Merit merit) = (search.Space, search.Merit);
        ulong key = RandomStream.Family(space.Problem.Clock.Seed, space.Problem.Network.Item, null, "evolution");
        long counter = 0;
        double Chance() => RandomStream.Uniform(RandomStream.Bits(key, counter++));

        Point[] seeds = [search.Best, .. starts.OrderBy(merit.Of).Take(size / 4)];
        Point[] people = [.. seeds, .. await space.TryAsync([.. Enumerable.Range(0, size - seeds.Length).Select(i => Scatter(space, seeds[i % 2 == 0 ? 0 : i % seeds.Length], Chance))], search.Sample)];
        for (int generation = 0; generation < generations; generation++)
        {
            people = [.. people.OrderBy(merit.Of)];
            search.History.Add(people[0].Outcome.TotalCost.Mean);
            if (merit.Of(people[^(size / 4)]) - merit.Of(people[0]) <= 2e-4 * Math.Abs(merit.Of(people[0])))
            {
                break;
            }

            Point Any(double topShare) => people[(int)(Chance() * topShare * size)];
            Point[] children = await space.TryAsync([.. people.Select(parent => Child(space, parent, Any(0.25), Any(1), Any(1), Chance))], search.Sample);
            people = [.. people.Zip(children, (parent, child) => merit.Of(child) <= merit.Of(parent) ? child : parent)];
        }

        search.Best = people.MinBy(merit.Of)!;
    }

    private static double[][] Scatter(Space space, Point around, Func<double> chance)
    {
        double[][] levels = [.. around.Levels.Select(own => own.ToArray())];
        foreach ((Tier tier, int axis) in space.Genes)
        {
            double times = 3.5 * (chance() - chance());
            foreach (int site in tier.Sites.Where(site => axis < space.Sites[site].Axes.Count))
            {
                space.Sites[site].Add(levels[site], space.Sites[site].Axes[axis], times / Math.Sqrt(Math.Min(tier.Sites.Length, 4)));
            }
        }

        return space.Tiers.AsEnumerable().Reverse().Aggregate(around.Levels, (sofar, tier) => space.WithBuffersKept(sofar, tier.Sites.Select(site => (site, space.Sites[site].Tidy(levels[site])))));
    }

    private static double[][] Child(Space space, Point parent, Point leader, Point first, Point second, Func<double> chance)
    {
        double[][] levels = [.. parent.Levels];
        double weight = 0.35 + (0.6 * chance()), crossover = chance() < 0.3 ? 0.4 : 1;
        int surely = (int)(chance() * space.Tiers.Count);
        foreach (int site in space.Tiers.Where((_, index) => chance() < crossover || index == surely).SelectMany(tier => tier.Sites))
        {
            levels[site] = space.Sites[site].Tidy([.. levels[site].Select((level, i) =>
                level + (weight * (leader.Levels[site][i] - level + first.Levels[site][i] - second.Levels[site][i])))]);
        }

        return levels;
    }
}
