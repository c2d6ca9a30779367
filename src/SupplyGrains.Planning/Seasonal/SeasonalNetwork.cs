using SupplyGrains.Mip;

namespace SupplyGrains.Planning;

/// <summary>A network within the <see cref="SeasonalAssumptions"/>, as the two phases see it: the warehouse first, and quantities in whole units.</summary>
internal sealed class SeasonalNetwork
{
    private const int LongestHorizon = 720;

    // Each has many divisors, since an order pattern must repeat within the horizon. The study uses the first.
    private static readonly int[] UsualCycles = [6, 12, 60, 120, 360, 720];

    private readonly Network network;
    private readonly double unit;

    public SeasonalNetwork(Problem problem)
    {
        network = problem.Network;
        Sites = [.. network.Sites.OrderBy(site => site.Demand is not null)];
        int cycle = SeasonalAssumptions.CycleOf(Sites);
        double[][] means = [.. Sites.Skip(1).Select(site => Enumerable.Range(1, cycle).Select(site.Demand!.Mean).ToArray())];
        bool whole = Sites.Skip(1).All(site => site.Demand!.IsWhole);

        // Whole units where they are fine enough, and never so many that a solver's integers overflow.
        unit = means.All(mean => mean.All(double.IsInteger) && (whole || mean.Average() >= 50)) ? 1 : 0.01;
        unit = Math.Max(unit, Math.Pow(10, Math.Ceiling(Math.Log10(means.Max(mean => mean.Max()) / 1e6))));
        SafetyUnit = whole ? Math.Max(1, unit) : unit;

        int[] fitting = [.. UsualCycles.Where(cycles => cycles * cycle <= LongestHorizon)];
        int longestSpan = CandidatePolicies.SpanRange(Over(1)).Longest;
        Mean = Over(problem.Integer("seasonal.cycles", 1, LongestHorizon / cycle) ?? fitting.FirstOrDefault(cycles => cycles >= 2L * longestSpan, fitting[^1]));

        CycleNetwork Over(int cycles)
        {
            double[][] demand = [.. means.Select(mean => Enumerable.Range(0, cycles * cycle).Select(period => UnitsIn(mean[period % cycle], unit)).ToArray())];
            CycleSite SiteOf(Site site, double[] own) => new(own, LeadTimeOf(site), site.Supply.OrderCost.Mean, site.HoldingCost.Mean * unit);
            return new(SiteOf(Sites[0], [.. demand[0].Select((_, period) => demand.Sum(own => own[period]))]), [.. Sites.Skip(1).Zip(demand, SiteOf)], cycle);
        }
    }

    /// <summary>The warehouse, then the retailers.</summary>
    public Site[] Sites { get; }

    /// <summary>What the first phase plans.</summary>
    public CycleNetwork Mean { get; }

    /// <summary>The quantity that the second phase counts in.</summary>
    public double SafetyUnit { get; }

    public static int LeadTimeOf(Site site) => (int)site.Supply.LeadTime.Mean(1);

    /// <summary>A first-phase plan's levels, in <see cref="SafetyUnit"/>s.</summary>
    public SiteLevels[] LevelsOf(CyclePlan plan, Alternative alternative)
    {
        double Rescaled(double level) => UnitsIn(level * unit, SafetyUnit);
        return [.. plan.Levels(alternative).Select(levels => new SiteLevels(Rescaled(levels.ReorderPoint), Rescaled(levels.OrderUpTo), Rescaled(levels.OpeningStock)))];
    }

    /// <summary>The sites with these levels and safety stocks, in the order of <see cref="Sites"/>. An echelon level rises by all safety stock at and below it.</summary>
    public Site[] With(SiteLevels[] levels, long[] safety) => [.. Sites.Select((site, i) =>
    {
        double Quantity(double units) => Math.Round(units * SafetyUnit, 2);
        long rise = i == 0 ? safety.Sum() : safety[i];
        return site with
        {
            Policy = Policy.MinMax(Quantity(levels[i].ReorderPoint + rise), Quantity(levels[i].OrderUpTo + rise)) with { Position = i == 0 ? Position.Echelon : site.Policy.Position },
            InitialStock = Quantity(levels[i].OpeningStock + safety[i]),
        };
    })];

    /// <summary>The same sites, as a network in file order.</summary>
    public Network NetworkWith(SiteLevels[] levels, long[] safety)
    {
        Dictionary<string, Site> planned = With(levels, safety).ToDictionary(site => site.Id);
        return network with { Sites = [.. network.Sites.Select(site => planned[site.Id])] };
    }

    /// <summary>The answer of both phases, with derived levels for the fast modes that have none.</summary>
    public Proposal Propose(CyclePlan plan, SiteLevels[] levels, long[] safety, Problem problem)
    {
        const int MostNamed = 12;
        var proposal = new Proposal(NetworkWith(levels, safety).WithDerivedLevels(problem.Clock, FastRule.Dynamic).Decisions())
        {
            Facts =
            {
                ["first_phase_periods"] = Mean.Horizon,
                ["first_phase_cost_per_period"] = plan.Cost / Mean.Horizon,
                ["safety_stock"] = safety.Sum() * SafetyUnit,
            },
            Notes = { "The order pattern depends on the opening stock, so start from the initial_stock given with each policy." },
        };
        if (problem.Items == 1 && Sites.Length <= MostNamed)
        {
            proposal.Notes.Add($"Safety stocks: {string.Join(", ", Sites.Zip(safety, (site, units) => FormattableString.Invariant($"{site.Id} {units * SafetyUnit:0.##}")))}.");
        }

        if (Sites.Any(site => site.ShortageCost.Mean > 0 || site.Emergency is not null || site.Transshipment is not null))
        {
            proposal.Notes.Add($"The method weighs only holding and regular order costs. --method {MethodCatalog.Default} also weighs shortages and fast orders.");
        }

        return proposal;
    }

    private static double UnitsIn(double quantity, double size) => Math.Ceiling((quantity / size) * (1 - 1e-12));
}
