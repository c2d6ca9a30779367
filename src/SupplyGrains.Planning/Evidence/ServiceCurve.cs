namespace SupplyGrains.Planning;

/// <summary>Costs are per period, over all items.</summary>
internal sealed record ServicePoint(double FillRate, double Cost, double ShortageCost, bool IsPlan);

/// <summary>A plan with more and less safety stock at the sites with customers.</summary>
internal static class ServiceCurve
{
    private const double MostSiteSteps = 2e8;

    private static readonly double[] Shifts = [-1, -0.6, -0.3, 0, 0.3, 0.6, 1, 1.5, 2.2];

    /// <summary>In order of fill rate. Empty where the policies have no plain levels to shift.</summary>
    public static async Task<ServicePoint[]> OfAsync(Result result, CancellationToken cancellation)
    {
        if (result.Sites.Any(site => site.Site is not { Learning: null, Policy: { Schedule: null, Rule: null } }))
        {
            return [];
        }

        var engine = new LocalEngine();
        double siteSteps = (double)result.Sites.Count() * result.Clock.Steps * Shifts.Length;
        int replications = (int)Math.Clamp(MostSiteSteps / siteSteps, 1, result.Replications);
        Network[] networks = [.. result.Items.SelectMany(item => Shifted(new Problem(item.Network, result.Clock, engine)))];
        Outcome[] outcomes = await engine.SimulateAsync(new Run(result.Clock, networks, replications), null, cancellation);
        return [.. Shifts.Select((shift, index) =>
        {
            Outcome[] own = [.. outcomes.Where((_, i) => i % Shifts.Length == index)];
            double shortage = own.SelectMany(outcome => outcome.Sites).Sum(site => site[Tally.ShortageCost]);
            return new ServicePoint(Result.FillRateOf(own), own.Sum(outcome => outcome.TotalCost.Mean) / result.Clock.Periods, shortage / result.Clock.Periods, shift == 0);
        }).OrderBy(point => point.FillRate).ThenByDescending(point => point.IsPlan).DistinctBy(point => point.FillRate)];
    }

    private static IEnumerable<Network> Shifted(Problem problem)
    {
        Decision[] plan = problem.Network.Decisions();
        var space = Space.Of(problem, plan);
        double[][] levels = space.Read(plan);
        return Shifts.Select(shift => shift == 0 ? problem.Network : problem.Network.With(space.Decide(space.WithBuffersKept(levels, space.Sites.Index()
            .Where(site => site.Item.Site.Demand is not null).Select(site => (site.Index, site.Item.Shifted(levels[site.Index], shift * site.Item.Exposure.SafetyScale)))))));
    }
}
