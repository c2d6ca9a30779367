using SupplyGrains.Mip;

namespace SupplyGrains.Studies;

/// <summary>One instance's first-phase policy, and the safety stocks for it on the scenario's training sample.</summary>
internal sealed record SecondPhaseTrial(SeasonalNetwork Network, SiteLevels[] Levels, Training Training, long[] Safety)
{
    /// <summary>By binary search.</summary>
    public static async Task<SecondPhaseTrial> RunAsync(Lab lab, Scenario scenario, Alternative alternative = Alternative.Lower)
    {
        Problem problem = SakulsomStudy.ProblemOf(lab, scenario);
        var network = new SeasonalNetwork(problem);
        SiteLevels[] levels = network.LevelsOf(SeasonalGa.SearchOf(problem, network).Run(lab.Cancellation), alternative);
        Training training = SeasonalGa.TrainingOf(problem);
        return new(network, levels, training, await SafetyStocks.FindAsync(network, levels, training));
    }

    public Solved<long[]> Program(SolveLimit limit) => SeasonalMip.SolveSafety(Network, Levels, Training, Safety, limit);

    /// <summary>On the training sample.</summary>
    public async Task<double> CostAsync(long[] safety) => (await Training.TryAsync(Network.With(Levels, safety))).Sum(site => site.Cost);
}
