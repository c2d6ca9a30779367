namespace SupplyGrains.Studies;

/// <summary>Section 5.3: learners on the same 200 demand paths, over the 20 windows after Poisson demand shifts.</summary>
/// <param name="Windows">Null for all history.</param>
internal sealed record ShiftExperiment(int Every = 15, int? Windows = 3, int OldMean = 10, int NewMean = 25)
{
    /// <summary>Perturbation with both remedies.</summary>
    public Learning Improved => new() { Every = Every, Windows = Windows };

    public Learning OfTheStudy(LearningMethod method) => Improved with { Method = method, LargerSteps = false, Restart = false };

    /// <summary>Each path's cost a period, above that of a planner who knows both demands and the day of the shift.</summary>
    public async Task<double[]> ExcessAsync(Lab lab, Learning learning)
    {
        int before = 20 * Every;
        Scenario scenario = Lab.Scenario("mert-shift.yaml", ("before", before), ("shift", before + 1), ("old_mean", OldMean), ("new_mean", NewMean));
        async Task<double[]> CostsAsync(Site site) =>
            (await lab.Engine.SimulateAsync(Run.Of(scenario) with { Networks = [new Network(null, [site])], KeepCosts = true }, null, lab.Cancellation))[0].Costs!;

        Site shop = OneSite.Of(scenario).Site;
        double[] informed = await CostsAsync(shop with { Policy = new Policy { Type = PolicyType.MinMax, Schedule = [BestFrom(0, OldMean), BestFrom(before, NewMean)] } });
        return [.. (await CostsAsync(shop with { Learning = learning })).Zip(informed, (cost, least) => (cost - least) / before)];
    }

    private static PolicyStage BestFrom(int time, int mean)
    {
        MinMaxLevels best = new RenewalCost(OneSite.Of(MertCases.Poisson(mean))).Best();
        return new PolicyStage(time, best.ReorderPoint, best.OrderUpTo);
    }
}
