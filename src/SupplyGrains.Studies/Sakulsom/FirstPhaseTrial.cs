using SupplyGrains.Mip;

namespace SupplyGrains.Studies;

/// <summary>One instance under mean demand, for the heuristic, the integer program and a replay of either's answer.</summary>
internal sealed class FirstPhaseTrial
{
    private readonly Lab lab;
    private readonly Problem problem;
    private readonly SeasonalNetwork network;

    public FirstPhaseTrial(Lab lab, SeasonalInstance instance)
    {
        // The warm-up passes over the first lead time, in which the opening stock holds what the pattern has on order.
        int horizon = 6 * instance.Means[0].Length;
        Scenario = instance.Scenario(0, $"periods: {horizon}\nwarmup: {horizon}\nreplications: 1", "service: { fill_rate: 1 }");
        (this.lab, problem) = (lab, SakulsomStudy.ProblemOf(lab, Scenario));
        network = new SeasonalNetwork(problem);
    }

    public Scenario Scenario { get; }

    public CyclePlan Heuristic() => SeasonalGa.SearchOf(problem, network).Run(lab.Cancellation);

    /// <summary>The genetic search as the study has it, without the starts and the local search that seasonal-ga adds.</summary>
    public CyclePlan PlainHeuristic() => new CombinationSearch(CandidatePolicies.Of(network.Mean), problem.Clock.Seed) { Polishes = false }.Run(lab.Cancellation);

    /// <summary>It is not told the heuristic's answer.</summary>
    public Solved<CyclePlan> Program(SolveLimit limit, Alternative alternative = Alternative.Lower) => CycleProgram.Solve(network.Mean, alternative, null, limit, lab.Cancellation);

    public Task<Result> ReplayAsync(CyclePlan plan, Alternative alternative = Alternative.Lower) =>
        lab.SimulateAsync(Scenario with { Networks = [network.NetworkWith(network.LevelsOf(plan, alternative), new long[network.Sites.Length])] });
}
