using SupplyGrains.Mip;
using static System.FormattableString;

namespace SupplyGrains.Studies;

internal sealed class MertStudy : IStudy
{
    private const string Section51 = "Section 5.1, 24 Poisson means";

    public string Name => "mert";

    public string Citation => "Mert 2008, Finite perturbation analysis methods for optimization of periodic (s, S) inventory control systems";

    public async IAsyncEnumerable<Finding> RunAsync(Lab lab)
    {
        ShiftExperiment[] shifts = lab.Full ? [new(), new(Windows: null), new(Every: 90, Windows: null)] : [new()];
        foreach (IAsyncEnumerable<Finding> part in shifts.Select(shift => AdaptationAsync(lab, shift)).Prepend(OtherDemandsAsync(lab)).Prepend(OptimaAsync(lab)))
        {
            await foreach (Finding finding in part)
            {
                yield return finding;
            }
        }

        yield return Hindsight(lab.Full ? 40 : 6);
    }

    private static async IAsyncEnumerable<Finding> OptimaAsync(Lab lab)
    {
        async Task<double[]> ExcessAsync(string method, string optimize = "{}") => await Task.WhenAll(MertCases.Optima.Select(async optimum =>
            MertCases.Excess(optimum.Mean, OneSite.Levels(await lab.OptimizeAsync(MertCases.Poisson(optimum.Mean, optimize), method)))));

        foreach ((int mean, double cost) in new[] { (10, 35.022), (25, 54.262) })
        {
            Scenario scenario = MertCases.Poisson(mean);
            var costs = new RenewalCost(OneSite.Of(scenario));
            yield return new($"Section 5.1, Poisson({mean})", "exact: cost a period", cost, costs.PerPeriod(costs.Best()), 0.001)
            {
                Auto = costs.PerPeriod(OneSite.Levels(await lab.OptimizeAsync(scenario))),
            };
        }

        static bool Ties(double excess) => Math.Abs(excess) < 1e-9;
        static bool IsClose(double excess) => excess <= 0.005;
        double[] auto = await ExcessAsync(MethodCatalog.Default), unitSteps = await ExcessAsync("perturbation", "{ perturbation: { larger_steps: false } }");
        yield return new(Section51, "exact: optima found, by cost where levels tie", 24, (await ExcessAsync("exact")).Count(Ties), 0) { Auto = auto.Count(Ties) };
        yield return new(Section51, "perturbation: cases within 0.5% of the optimum", 24, (await ExcessAsync("perturbation")).Count(IsClose), 0) { Auto = auto.Count(IsClose) };
        IEnumerable<string> stuck = MertCases.Optima.Zip(unitSteps).Where(pair => !IsClose(pair.Second)).Select(pair => Invariant($"{pair.First.Mean} (+{100 * pair.Second:0.0}%)"));
        yield return new(Section51, "perturbation with the study's unit steps: cases within 0.5%", 24, unitSteps.Count(IsClose), 0)
        {
            Auto = auto.Count(IsClose),
            Explanation = $"The cost has several dips in S − s, and unit steps stay in the one where they start. They stop short at the means {string.Join(", ", stuck)}.",
        };

        int above = MertCases.Optima.Count(optimum => OneSite.Of(MertCases.Poisson(optimum.Mean)) is var point
            && PowerMethod.LevelsFor(point, point.Demand) is var levels && levels.ReorderPoint > optimum.Best.ReorderPoint && levels.OrderUpTo > optimum.Best.OrderUpTo);
        yield return new(Section51, "power: cases with both levels above the optimum", 24, above, 0)
        {
            Explanation = "The study's Ehrhardt columns do not follow from the formulas that it prints. At mean 10 those give (6, 40), and it lists (7, 42).",
        };
    }

    private static async IAsyncEnumerable<Finding> OtherDemandsAsync(Lab lab)
    {
        const string Misprinted = "The printed levels cost more than these under the study's own cost formula.";
        (string Case, Scenario Scenario, MinMaxLevels Printed, string? Explanation)[] cases =
        [
            ("Section 5.2.2, Normal(5, 1), with p 100, K 10", MertCases.Steady("{ type: normal, mean: 5, sd: 1, round: true }", 100, 10, 1), new(11, 18), null),
            ("Section 5.2.1, Uniform(0, 10), with p 100, K 10", MertCases.Steady("{ type: discrete-uniform, min: 0, max: 10 }", 100, 10, 1), new(15, 24), Misprinted),
            ("Section 5.2.3, Poisson mixture", Mixture(), new(14, 49), Misprinted),
            ("Example 1, Normal(5, 2)", MertCases.Steady("{ type: normal, mean: 5, sd: 2, round: true }", 300, 10, 1), new(15, 24), Misprinted),
        ];
        foreach ((string name, Scenario scenario, MinMaxLevels printed, string? explanation) in cases)
        {
            MinMaxLevels exact = OneSite.Levels(await lab.OptimizeAsync(scenario, "exact")), auto = OneSite.Levels(await lab.OptimizeAsync(scenario));
            yield return new(name, "exact: reorder point", printed.ReorderPoint, exact.ReorderPoint, 0) { Auto = auto.ReorderPoint, Explanation = printed.ReorderPoint == exact.ReorderPoint ? null : explanation };
            yield return new(name, "exact: order-up-to level", printed.OrderUpTo, exact.OrderUpTo, 0) { Auto = auto.OrderUpTo, Explanation = explanation };
        }
    }

    private static Scenario Mixture()
    {
        Scenario scenario = MertCases.Poisson(10);
        Site site = OneSite.Of(scenario).Site with { Demand = new Mixture([new Poisson(10), new Poisson(25)], [0.4, 0.6]) };
        return scenario with { Networks = [new Network(null, [site])] };
    }

    // The study draws these costs and prints none, so each row claims only a saving above 0.
    private static async IAsyncEnumerable<Finding> AdaptationAsync(Lab lab, ShiftExperiment shift)
    {
        double[] improved = await shift.ExcessAsync(lab, shift.Improved);
        foreach (LearningMethod method in Enum.GetValues<LearningMethod>())
        {
            double[] study = await shift.ExcessAsync(lab, shift.OfTheStudy(method));
            var saving = Estimate.Of(study.Zip(improved, (was, now) => was - now));
            yield return new(
                Invariant($"Section 5.3, Poisson(10) to Poisson(25), δ {shift.Every}, γ {(object?)shift.Windows ?? "all"}, 200 paired runs"),
                Invariant($"excess cost a period of {Names.Of(method)} ({study.Average():0.00}) less the improved learner's ({improved.Average():0.00}), at the low end of its 95% interval"),
                0,
                saving.Mean - saving.Ci95,
                0,
                Claim.AtLeast);
        }
    }

    private static Finding Hindsight(int windows)
    {
        StockPoint point = OneSite.Of(MertCases.Poisson(10));
        Law demand = Poisson.LawWithMean(10);
        var program = new HindsightProgram(point.HoldingCost, point.ShortageCost, point.OrderCost, point.LeadSteps);
        int agreeing = Enumerable.Range(0, windows)
            .Select(window => Enumerable.Range(1, 15).Select(day => demand.Draw(RandomStream.Bits(RandomStream.Key(0, window), day))).ToArray())
            .Count(days => Math.Abs(new HindsightSearch(point).Best(ObservedPath.OfPeriods(days, 1), 1000).Cost - program.Solve(days).Cost) < 0.01);
        return new($"Section 2.3.1, {windows} windows of 15 days", "retrospective: windows where it costs what the integer program's optimum does", windows, agreeing, 0);
    }
}
