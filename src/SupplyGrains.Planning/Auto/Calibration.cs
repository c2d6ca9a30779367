namespace SupplyGrains.Planning;

/// <summary>Puts each site just inside its service targets, on a large sample that the search has not fitted itself to.</summary>
internal static class Calibration
{
    private const int MostRaises = 14;

    private static readonly double[] Ladder = [-4, -1.5, 0, 1.5, 4];

    public static async Task<Point> RunAsync(PatternSearch search, Sample sample)
    {
        (Space space, Merit merit) = (search.Space, search.Merit);
        int[] sites = [.. merit.Sites.Where(site => space.Sites[site].Exposure.IsActive)];
        if (sites.Length == 0)
        {
            return (await space.TryAsync([search.Best.Levels], sample))[0];
        }

        // Where one unit is a large step, the cheapest levels that meet a target can lie far from where its price leads.
        if (sites.Any(site => space.Sites[site].Exposure is { Demand.Whole: true, SafetyScale: < 40 }))
        {
            merit.IsStrict = true;
            await search.RunAsync(8, firstStep: 0.125);
        }

        double[][] levels = search.Best.Levels;
        Point[] rungs = await space.TryAsync([.. Ladder.Select(rung => Shifted(space, levels, sites, site => rung * Unit(space.Sites[site])))], sample);
        Point point = (await space.TryAsync([Shifted(space, levels, sites, site => BestShift(space.Sites[site], merit, rungs, site))], sample))[0];
        Point unmoved = rungs[Array.IndexOf(Ladder, 0)];
        point = await RaiseAsync(search, point, sample);
        return new[] { point, unmoved }.MinBy(option => (merit.Shortfall(option.Outcome, sample.Replications), option.SiteCosts.Sum()))!;
    }

    /// <summary>Raises the sites that miss a target, by growing amounts, until none does or it stops helping.</summary>
    public static async Task<Point> RaiseAsync(PatternSearch search, Point point, Sample sample)
    {
        (Space space, Merit merit) = (search.Space, search.Merit);
        int[] raises = new int[space.Sites.Length];
        Point best = point;
        for (int round = 0; round < MostRaises; round++)
        {
            int[] missing = [.. merit.Sites.Where(site => space.Sites[site].Exposure.IsActive && merit.Excess(point, site) > 0)];
            if (missing.Length == 0)
            {
                return point;
            }

            // A site that more stock has not helped is being starved from above.
            int[] starving = [.. missing.Where(site => raises[site] >= 5).SelectMany(site => Above(space.Tree, site)).Except(missing)];
            double[][] levels = Shifted(space, point.Levels, [.. missing, .. starving], site =>
                Math.Max(Math.Pow(10, -space.Sites[site].Exposure.Decimals), Unit(space.Sites[site]) * Math.Pow(2, raises[site]++ - (starving.Contains(site) ? -2 : 3))));
            point = (await space.TryAsync([levels], sample))[0];
            best = merit.Shortfall(point.Outcome, sample.Replications) < 0.99 * merit.Shortfall(best.Outcome, sample.Replications) ? point : best;
        }

        return best;
    }

    private static IEnumerable<int> Above(SupplyTree tree, int site)
    {
        for (int above = tree.SupplierOf(site); above != SupplyTree.Outside; above = tree.SupplierOf(above))
        {
            yield return above;
        }
    }

    private static double Unit(SiteSpace site) => Math.Max(site.Exposure.SafetyScale / 25, 0.5 * Math.Pow(10, -site.Exposure.Decimals));

    private static double[][] Shifted(Space space, double[][] levels, int[] sites, Func<int, double> unitsOf) =>
        space.WithBuffersKept(levels, sites.Select(site => (site, space.Sites[site].Shifted(levels[site], unitsOf(site)))));

    // The shift at which the site crosses its target, read off the ladder; none where a lower level would cost more.
    private static double BestShift(SiteSpace space, Merit merit, Point[] rungs, int site)
    {
        double origin = space.MeanPosition(rungs[Array.IndexOf(Ladder, 0)].Levels[site]), grain = Math.Pow(10, -space.Exposure.Decimals);
        (double Shift, double Excess, double Cost)[] ladder = [.. rungs.Select(rung => (space.MeanPosition(rung.Levels[site]) - origin, merit.Excess(rung, site), rung.SiteCosts[site]))];
        int met = Array.FindLastIndex(ladder, rung => rung.Excess > 0) + 1;
        double shift = met == ladder.Length ? ladder[^1].Shift
            : met == 0 ? ladder[0].Shift
            : double.Lerp(ladder[met - 1].Shift, ladder[met].Shift, ladder[met - 1].Excess / (ladder[met - 1].Excess - ladder[met].Excess));
        return shift < 0 && ladder[met].Cost > ladder[Array.IndexOf(Ladder, 0)].Cost ? 0 : Math.Ceiling((shift / grain) - 1e-9) * grain;
    }
}
