using SupplyGrains.Mip;
using static System.FormattableString;

namespace SupplyGrains.Studies;

/// <summary>The experiments of Sakulsom 2018. Its worked tables are tests.</summary>
internal sealed class SakulsomStudy : IStudy
{
    /// <summary>The study sets safety stocks on one scenario of 400 periods.</summary>
    public const string Training = "optimize: { seasonal: { scenarios: 1, training_periods: 400 } }";

    private const string NusReason = "The warehouse's stock is set on 400 periods of regular orders, so it sometimes refuses an emergency order while no peer is above its "
        + "reorder point. The rows of section 5.5.2 count the misses that follow a refusal. The study does not print the policies that it used.";

    private const string HoldingReason = "Stock in transit is free, and a unit that moves fast spends a period less in transit, so holding cost rises by about one period "
        + "for each such unit. The rows of section 5.5.2 give that ratio. The study prints only means, and not the policies behind them.";

    private const string OrdersReason = "The study claims a tendency, which the means of section 5.5.2 bear out, and does not print its counts by instance.";

    private static readonly double[] Deviations = [0.1, 0.2, 0.25];

    public string Name => "sakulsom";

    public string Citation => "Sakulsom 2018, Periodic-review order policy for a two-echelon inventory problem with seasonal demand";

    private static IEnumerable<(SeasonalInstance Instance, double Cv)> TwoRetailers => SeasonalInstance.Table8.Take(3).SelectMany(instance => Deviations.Select(cv => (instance, cv)));

    public static Problem ProblemOf(Lab lab, Scenario scenario) =>
        new(scenario.Networks[0], scenario.Clock, lab.Engine) { Replications = scenario.Replications, Settings = scenario.Settings, Cancellation = lab.Cancellation };

    public async IAsyncEnumerable<Finding> RunAsync(Lab lab)
    {
        foreach (Func<Lab, Task<List<Finding>>> experiment in new[] { FirstPhaseAsync, AlternativesAsync, SecondPhaseAsync, FastModesAsync, AutoAsync })
        {
            foreach (Finding finding in await experiment(lab))
            {
                yield return finding;
            }
        }
    }

    private static double PercentAbove(double cost, double other) => 100 * ((cost / other) - 1);

    private static async Task<List<Finding>> FirstPhaseAsync(Lab lab)
    {
        var limit = SolveLimit.OfWork(lab.Full ? 120 : 3);
        var findings = new Finding[SeasonalInstance.Table8.Count][];
        await Parallel.ForAsync(0, findings.Length, lab.Cancellation, async (i, _) =>
        {
            var trial = new FirstPhaseTrial(lab, SeasonalInstance.Table8[i]);
            (CyclePlan heuristic, CyclePlan plain, (CyclePlan best, double gap)) = (trial.Heuristic(), trial.PlainHeuristic(), trial.Program(limit));
            (Result First, Result Second) replays = (await trial.ReplayAsync(heuristic), await trial.ReplayAsync(best));
            string instance = $"Table 8, {SeasonalInstance.Table8[i].Name}";
            string program = gap == 0 ? Invariant($"the proved optimum, {best.Cost:N0}") : Invariant($"the integer program's best, {best.Cost:N0} (gap {100 * gap:0.#}%)");
            findings[i] =
            [
                new(instance, $"Heuristic, % above {program}", 0, PercentAbove(heuristic.Cost, best.Cost), 0, gap == 0 ? Claim.Equal : Claim.AtMost),
                new(instance, "The same without seasonal-ga's additions", 0, PercentAbove(plain.Cost, best.Cost), 0, gap == 0 ? Claim.Equal : Claim.AtMost),
                new(instance, "Both replayed: cost differences plus units lost", 0, Discrepancy(heuristic, replays.First) + Discrepancy(best, replays.Second), 0),
            ];
        });
        return [.. findings.SelectMany(rows => rows)];

        static double Discrepancy(CyclePlan plan, Result replay) =>
            Math.Abs(plan.Cost - replay.TotalCost.Mean) + replay.Sites.Sum(site => site.Outcome[Tally.Demand] - site.Outcome[Tally.Sold]);
    }

    // Safety stocks hang on a sample's worst period, so one sample, as in the study, says little. This takes the mean of several.
    private static async Task<List<Finding>> AlternativesAsync(Lab lab)
    {
        const int Samples = 10;
        (double Upper, double Lower)[] aboveBest = [(0, 14.74), (0, 3.55), (0.1, 4.27), (0, 27.02), (0, 19.75), (0, 18.49), (7.09, 36.41), (9.25, 30.17), (7.88, 27.58)];
        List<Finding> findings = [];
        foreach (((SeasonalInstance instance, double cv), (double upper, double lower)) in TwoRetailers.Zip(aboveBest))
        {
            async Task<double> CostAsync(Alternative alternative, int seed)
            {
                SecondPhaseTrial trial = await SecondPhaseTrial.RunAsync(
                    lab, instance.Scenario(cv, $"periods: 96\nseed: {seed}\noptimize: {{ seasonal: {{ scenarios: 4 }} }}"), alternative);
                return await trial.CostAsync(trial.Safety);
            }

            double[] excess = await Task.WhenAll(Enumerable.Range(1, Samples).Select(async seed =>
                PercentAbove(await CostAsync(Alternative.Lower, seed), await CostAsync(Alternative.Upper, seed))));
            findings.Add(new(
                Invariant($"Table 5, {instance.Name}, cv {100 * cv:0}%"),
                Invariant($"Lower alternative, % above the upper: {excess.Min():0.#} to {excess.Max():0.#} in {Samples} samples, and {PercentAbove(100 + lower, 100 + upper):0.#} in the study's one"),
                0,
                excess.Average(),
                0,
                Claim.AtLeast));
        }

        return findings;
    }

    private static async Task<List<Finding>> SecondPhaseAsync(Lab lab)
    {
        List<Finding> findings = [];
        List<Result> tests = [];
        foreach ((SeasonalInstance instance, double cv) in TwoRetailers)
        {
            // A seed for each instance, so that their samples are independent.
            Scenario scenario = instance.Scenario(cv, $"periods: 10000\nreplications: 1\nseed: {tests.Count + 1}\n{Training}");
            SecondPhaseTrial lower = await SecondPhaseTrial.RunAsync(lab, scenario);
            (long[] best, double gap) = lower.Program(SolveLimit.OfWork(3));
            double cost = await lower.CostAsync(lower.Safety);
            findings.Add(new(
                Invariant($"Figure 17, {instance.Name}, cv {100 * cv:0}%"),
                $"Binary search, % above {(gap == 0 ? "the proved optimum" : "the integer program's best")}",
                0,
                PercentAbove(cost, await lower.CostAsync(best)),
                0)
            {
                Explanation = "Binary search finds the least safety stocks. More can be cheaper on one sample, since lost sales shift the later orders.",
            });
            tests.Add(await lab.SimulateAsync(scenario with { Networks = [lower.Network.NetworkWith(lower.Levels, lower.Safety)] }));
        }

        // A retailer's misses beyond the worst of 400 periods are about exponential with mean 25. Two means of nine instances then differ by 17 or so.
        return
        [
            .. findings,
            new("Section 4.5.2", "Mean NUS in 10,000 fresh periods", 32.78, tests.Average(test => test.Sites.Sum(site => site.Outcome[Tally.MissedPeriods])), 2 * 17),
            new("Section 4.5.2", "Demand lost there, %", 1, 100 * tests.Average(test => 1 - test.FillRate), 0, Claim.AtMost),
        ];
    }

    private static async Task<List<Finding>> FastModesAsync(Lab lab)
    {
        List<Finding> findings = [];
        List<FastModeTrial> trials = [];
        foreach ((SeasonalInstance instance, double cv) in SeasonalInstance.Table12.SelectMany(instance => FastModeTrial.Deviations.Select(cv => (instance, cv))))
        {
            FastModeTrial trial = await FastModeTrial.RunAsync(lab, instance, cv, seed: trials.Count + 1);
            (string name, _, FastModeRun regular, FastModeRun fixedLevels, FastModeRun byPeriod) = trial with { Name = $"Table 12, {trial.Name}" };
            static string Orders(FastModeRun run) => Invariant($"{run.Emergencies:N0} + {run.Transshipments:N0}");
            trials.Add(trial);
            findings.AddRange(
                new(name, Invariant($"NUS, the worse of static {fixedLevels.Missed} and dynamic {byPeriod.Missed}; {regular.Missed} without"), 0, Math.Max(fixedLevels.Missed, byPeriod.Missed), 0)
                {
                    Explanation = NusReason,
                },
                new(
                    name,
                    Invariant($"Rise in holding cost, %: the greater of static {trial.HoldingRise(fixedLevels):0.00} and dynamic {trial.HoldingRise(byPeriod):0.00}"),
                    1,
                    Math.Max(trial.HoldingRise(fixedLevels), trial.HoldingRise(byPeriod)),
                    0,
                    Claim.AtMost)
                { Explanation = HoldingReason },
                new(name, $"Emergency + transshipment orders: dynamic {Orders(byPeriod)} as % of static {Orders(fixedLevels)}", 100, 100 * byPeriod.FastOrders / fixedLevels.FastOrders, 0, Claim.AtMost)
                {
                    Explanation = OrdersReason,
                });
        }

        return [.. findings, .. MeansOf(trials, "static", trial => trial.Static, 0.85), .. MeansOf(trials, "dynamic", trial => trial.Dynamic, 0.72), OrderRatio(4), OrderRatio(7)];

        Finding OrderRatio(int cycle) => new(
            "Section 5.5.2",
            $"Dynamic as % of static fast orders, mean of the {cycle}-period instances (the study has {(cycle == 4 ? 53 : 31)})",
            100,
            100 * trials.Where(trial => trial.Cycle == cycle).Average(trial => trial.Dynamic.FastOrders / trial.Static.FastOrders),
            0,
            Claim.AtMost);
    }

    private static Finding[] MeansOf(List<FastModeTrial> trials, string levels, Func<FastModeTrial, FastModeRun> runOf, double publishedRise) =>
    [
        new(
            "Section 5.5.2",
            Invariant($"NUS with {levels} levels, all instances: {trials.Sum(trial => runOf(trial).MissedAfterRefusal)} follow a refusal; {trials.Sum(trial => trial.Regular.Missed):N0} without"),
            0,
            trials.Sum(trial => runOf(trial).Missed),
            0) { Explanation = NusReason },
        new(
            "Section 5.5.2",
            Invariant($"Mean rise in holding cost with {levels} levels, %: {trials.Average(trial => trial.HoldingPerFastUnit(runOf(trial))):0.00} for each fast unit"),
            publishedRise,
            trials.Average(trial => trial.HoldingRise(runOf(trial))),
            1 - publishedRise,
            Claim.AtMost) { Explanation = HoldingReason },
    ];

    // The study prints no costs under random demand, so its method, run now, stands in for them.
    private static async Task<List<Finding>> AutoAsync(Lab lab)
    {
        IEnumerable<(SeasonalInstance Instance, double Cv)> cases = lab.Full
            ? SeasonalInstance.Table8.SelectMany(instance => Deviations.Select(cv => (instance, cv)))
                .Concat(SeasonalInstance.Table12.SelectMany(instance => FastModeTrial.Deviations.Select(cv => (instance, cv))))
            : SeasonalInstance.Table8.Take(3).Select(instance => (instance, 0.1));
        List<Finding> findings = [];
        foreach ((SeasonalInstance instance, double cv) in cases)
        {
            Scenario scenario = instance.Scenario(cv, "periods: 400\nwarmup: 28");
            (Result heuristic, Result auto) = (await lab.OptimizeAsync(scenario, SeasonalGa.MethodName), await lab.OptimizeAsync(scenario));
            double cost = auto.MissedTargets.Any() ? double.MaxValue : auto.CostPerPeriod.Mean;
            findings.Add(new(
                Invariant($"{instance.Name}, cv {100 * cv:0}%"), "Cost a period with 1% of periods missed: seasonal-ga, in place of a published figure, and auto", heuristic.CostPerPeriod.Mean, cost, 0, Claim.AtMost)
            {
                Auto = auto.CostPerPeriod.Mean,
            });
        }

        return findings;
    }
}
