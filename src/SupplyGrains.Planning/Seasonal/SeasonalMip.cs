using System.Diagnostics;
using SupplyGrains.Mip;

namespace SupplyGrains.Planning;

/// <summary>The two integer programs of Sakulsom 2018, chapter 3. Each starts from the heuristic's answer, so a time limit always leaves one.</summary>
internal sealed class SeasonalMip : IMethod
{
    public const string MethodName = "seasonal-mip";

    private const double UsualSeconds = 30;

    // The study's sample: four scenarios of 24 cycles, which is 96 periods or more.
    private const int Scenarios = 4;
    private const int CyclesPerScenario = 24;

    public string Name => MethodName;

    public string Summary => "a warehouse and retailers on a demand cycle, by two integer programs (Sakulsom 2018)";

    public IReadOnlyCollection<string> SettingKeys { get; } = ["seasonal.time_limit"];

    public bool AimsHigherOnRetry => true;

    /// <summary>The second program, on a training sample without a warm-up.</summary>
    public static Solved<long[]> SolveSafety(SeasonalNetwork network, SiteLevels[] levels, Training training, long[] start, SolveLimit limit)
    {
        double[][][] demand = training.Demand(network.Sites);
        SafetySite[] sites = [.. network.Sites.Select((site, i) =>
            new SafetySite(levels[i], SeasonalNetwork.LeadTimeOf(site), site.Supply.OrderCost.Mean, site.HoldingCost.Mean * network.SafetyUnit)
            {
                Demand = [.. demand[i].Select(scenario => Array.ConvertAll(scenario, asked => (long)Math.Round(asked / network.SafetyUnit)))],
                PeriodFillRate = site.Service.PeriodFillRate ?? 0,
                MostMisses = site.Service.PeriodFillRate is null ? 0 : (long)(training.TargetOf(site).AllowedMisses * training.Periods),
                MostLostShare = 1 - (training.TargetOf(site).FillRate ?? 0),
            })];
        return SafetyProgram.Solve(sites, start, limit, training.Problem.Cancellation);
    }

    public async Task<Proposal> PlanAsync(Problem problem)
    {
        SeasonalAssumptions.Require(problem, Name);
        var network = new SeasonalNetwork(problem);
        Alternative alternative = SeasonalGa.AlternativeOf(problem);
        var limit = TimeSpan.FromSeconds(problem.Number("seasonal.time_limit", 0, 1e6) ?? UsualSeconds);
        Training training = Training.Of(problem, 0, CyclesPerScenario * Math.Max(4, network.Mean.CycleLength), _ => Scenarios);
        RequireSolvableSize(problem, network, training);

        long started = Stopwatch.GetTimestamp();
        Solved<CyclePlan> first = await Task.Run(
            () => CycleProgram.Solve(network.Mean, alternative, SeasonalGa.SearchOf(problem, network).Run(problem.Cancellation), limit / 2, problem.Cancellation), problem.Cancellation);
        problem.Report(0.5);
        SiteLevels[] levels = network.LevelsOf(first.Best, alternative);
        long[] start = await SafetyStocks.FindAsync(network, levels, training);
        Solved<long[]> second = await Task.Run(() => SolveSafety(network, levels, training, start, limit - Stopwatch.GetElapsedTime(started)), problem.Cancellation);

        Proposal proposal = network.Propose(first.Best, levels, second.Best, problem);
        proposal.Facts["first_phase_gap"] = first.Gap;
        proposal.Facts["second_phase_gap"] = second.Gap;
        proposal.Facts["training_periods"] = training.Periods;
        proposal.Notes.InsertRange(0, [Verdict("The policy for mean demand", first.Gap), Verdict("The safety stock", second.Gap)]);
        return proposal;
    }

    private static string Verdict(string answer, double gap) => gap == 0
        ? $"{answer} is proved optimal for its program."
        : FormattableString.Invariant($"{answer} is the best found in time, with a gap of {100 * gap:0.##}%. Raise optimize.seasonal.time_limit to search longer.");

    // Only the first attempt is refused for its sample: a later one is at most eight times as large, and has a time limit.
    private static void RequireSolvableSize(Problem problem, SeasonalNetwork network, Training training)
    {
        long sites = network.Sites.Length, horizon = network.Mean.Horizon;
        string? cause = sites * horizon * horizon > CycleProgram.MostIntervals ? $"{sites} sites over {horizon} periods are too many. Lower optimize.seasonal.cycles"
            : problem.Attempt == 0 && sites * training.Periods > SafetyProgram.MostSitePeriods
                ? $"{sites} sites over {training.Periods} training periods are too many. Lower optimize.seasonal.training_periods"
            : null;
        if (cause is not null)
        {
            throw problem.Refuse(network.Sites[0], $"{MethodName} assumes a small network, and {cause}, or use --method {SeasonalGa.MethodName}.");
        }
    }
}
