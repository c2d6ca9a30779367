namespace SupplyGrains.Planning;

/// <summary>The demand scenarios on which safety stocks are set, and the service that they must reach there.</summary>
internal sealed record Training(Problem Problem, Clock Clock, int Scenarios)
{
    public double Periods => (double)Clock.Periods * Scenarios;

    /// <summary>The settings, or else these defaults. A later attempt doubles the scenarios.</summary>
    public static Training Of(Problem problem, int warmup, int periods, Func<int, int> scenariosOfLength)
    {
        periods = problem.Integer("seasonal.training_periods", 1, Math.Min(1_000_000, 500_000_000 / problem.Clock.StepsPerPeriod)) ?? periods;
        int scenarios = problem.Integer("seasonal.scenarios", 1, 100_000) ?? scenariosOfLength(periods);
        return new(problem, problem.Clock with { Warmup = warmup, Periods = periods }, scenarios << problem.Attempt);
    }

    /// <summary>
    /// What is left of a tolerated share of misses after a margin for chance, here and in the verification. On a few hundred
    /// periods nothing is left of 1%, which is the study's rule: no period may miss.
    /// </summary>
    public double WithMargin(double share) =>
        Math.Max(0, share - ((2 + Problem.Attempt) * Math.Sqrt(share * (1 - share) * ((1 / Periods) + (1.0 / Problem.Clock.Periods / Problem.Replications)))));

    public Service TargetOf(Site site) => site.Service with
    {
        FillRate = site.Service.FillRate is { } target ? 1 - WithMargin(1 - target) : null,
        AllowedMisses = WithMargin(site.Service.AllowedMisses),
    };

    /// <summary>How these sites do with the regular mode alone.</summary>
    public async Task<SiteOutcome[]> TryAsync(IEnumerable<Site> sites)
    {
        Network network = Regular(sites);
        return (await (Problem with { Network = network }).TryAsync([network.Decisions()], Scenarios, clock: Clock))[0].Sites;
    }

    /// <summary>The demand that <see cref="TryAsync"/> meets, by site, scenario and period.</summary>
    public double[][][] Demand(Site[] sites)
    {
        Block block = Block.Of(new Run(Clock, [Regular(sites)], Scenarios, Problem.FirstSearchReplication));
        return [.. block.Facilities.Select(spec =>
        {
            double[][] demand = [.. Enumerable.Range(0, Scenarios).Select(_ => new double[Clock.Warmup + Clock.Periods])];
            (var customers, double[] drawn) = (new Customers(spec), spec.NewField());
            for (int step = Clock.FirstStep; step <= Clock.LastStep; step++)
            {
                customers.Draw(step, drawn);
                for (int scenario = 0; scenario < Scenarios; scenario++)
                {
                    demand[scenario][Clock.PeriodOf(step) - 1] += drawn[scenario];
                }
            }

            return demand;
        })];
    }

    private Network Regular(IEnumerable<Site> sites) => Problem.Network with { Sites = [.. sites.Select(site => site with { Emergency = null, Transshipment = null })] };
}
