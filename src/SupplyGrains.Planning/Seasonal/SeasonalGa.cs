using SupplyGrains.Mip;

namespace SupplyGrains.Planning;

/// <summary>The two heuristics of Sakulsom 2018, chapter 4: a genetic search under mean demand, then a binary search for safety stocks.</summary>
internal sealed class SeasonalGa : IMethod, IStartSource
{
    public const string MethodName = "seasonal-ga";

    // The longest training that the study tries.
    private const int TrainingPeriods = 50_000;
    private const int LongestScenario = 1000;

    public string Name => MethodName;

    public string Summary => "a warehouse and retailers on a demand cycle, by genetic search and safety stocks (Sakulsom 2018)";

    public IReadOnlyCollection<string> SettingKeys { get; } =
        ["seasonal.alternative", "seasonal.cycles", "seasonal.population", "seasonal.patience", "seasonal.polish", "seasonal.scenarios", "seasonal.training_periods"];

    public bool AimsHigherOnRetry => true;

    public static Alternative AlternativeOf(Problem problem) => problem.Choice<Alternative>("seasonal.alternative") ?? Alternative.Lower;

    public static CombinationSearch SearchOf(Problem problem, SeasonalNetwork network) => new(CandidatePolicies.Of(network.Mean), problem.Clock.Seed)
    {
        Population = problem.Integer("seasonal.population", 2, 100_000) ?? CombinationSearch.UsualPopulation,
        Patience = problem.Integer("seasonal.patience", 1, 100_000) ?? CombinationSearch.UsualPatience,
        Polishes = problem.Flag("seasonal.polish") ?? true,
    };

    public static Training TrainingOf(Problem problem) => Training.Of(
        problem, Math.Min(problem.Clock.Warmup, LongestScenario), Math.Min(problem.Clock.Periods, LongestScenario), periods => (TrainingPeriods + periods - 1) / periods);

    public async Task<Proposal> PlanAsync(Problem problem)
    {
        SeasonalAssumptions.Require(problem, Name);
        if (AlternativeOf(problem) == Alternative.Eoq)
        {
            throw problem.Invalid("seasonal.alternative", $"lower or upper, or use --method {SeasonalMip.MethodName}, which has the EOQ alternative");
        }

        var network = new SeasonalNetwork(problem);
        Training training = TrainingOf(problem);
        (CyclePlan plan, int generations) = await Task.Run(
            () =>
            {
                CombinationSearch search = SearchOf(problem, network);
                return (search.Run(problem.Cancellation), search.Generations);
            },
            problem.Cancellation);
        problem.Report(0.4);
        SiteLevels[] levels = network.LevelsOf(plan, AlternativeOf(problem));
        Proposal proposal = network.Propose(plan, levels, await SafetyStocks.FindAsync(network, levels, training), problem);
        proposal.Facts["generations"] = generations;
        proposal.Facts["training_periods"] = training.Periods;
        return proposal;
    }

    public async Task<IReadOnlyList<Decision[]>> StartsAsync(Problem problem) =>
        problem.Items == 1 && !problem.Network.Sites.Any(site => site.Demand is Resampled) && SeasonalAssumptions.HoldFor(problem.Network) && AlternativeOf(problem) != Alternative.Eoq
            ? [(await PlanAsync(problem with { Report = _ => { } })).Decisions]
            : [];
}
