using SupplyGrains.Mip;
using static System.FormattableString;

namespace SupplyGrains.Studies;

/// <summary>The experiments of Sakulsom 2018. Its worked tables are tests.</summary>
internal sealed class SakulsomStudy : IStudy
{
    /// <summary>The study sets safety stocks on one scenario of 400 periods.</summary>
    public const string Training = "optimize: { seasonal: { scenarios: 1, training_periods: 400 } }";

    private const string NusReason = "A fast order is placed only if it serves the period in which it is placed, so an emergency order cannot save a period's first two "
        + "sub-periods, and a transshipment neither saves the first nor goes with an emergency order. The last rows count the misses that begin there.";

    private const string HoldingReason = "The study gives only the mean of its instances, on policies that it does not print. Stock in transit is free, and a fast order "
        + "is in transit for less than a period, so holding cost rises with the units that move fast.";

    private const string OrdersReason = "The study claims a tendency. A dynamic order-up-to level can lie barely above its reorder point, which makes small and repeated orders.";

    private static readonly double[] Deviations = [0.1, 0.2, 0.25];

    public string Name => "sakulsom";

    public string Citation => "Sakulsom 2018, Periodic-review order policy for a two-echelon inventory problem with seasonal demand";

    public static Problem ProblemOf(Lab lab, Scenario scenario) =>
        new(scenario.Networks[0], scenario.Clock, lab.Engine) { Replications = scenario.Replications, Settings = scenario.Settings, Cancellation = lab.Cancellation };

    public async IAsyncEnumerable<Finding> RunAsync(Lab lab)
    {
        foreach (Func<Lab, Task<List<Finding>>> experiment in new[] { FirstPhaseAsync, SecondPhaseAsync, FastModesAsync, AutoAsync })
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
        var limit = TimeSpan.FromSeconds(lab.Full ? 120 : 3);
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

    private static async Task<List<Finding>> SecondPhaseAsync(Lab lab)
    {
        List<Finding> findings = [];
        List<Result> tests = [];
        int upperIsCheaper = 0;
        foreach ((SeasonalInstance instance, double cv) in SeasonalInstance.Table8.Take(3).SelectMany(instance => Deviations.Select(cv => (instance, cv))))
        {
            // A seed for each instance, so that their samples are independent.
            Scenario scenario = instance.Scenario(cv, $"periods: 10000\nreplications: 1\nseed: {tests.Count + 1}\n{Training}");
            (SecondPhaseTrial lower, SecondPhaseTrial upper) = (await SecondPhaseTrial.RunAsync(lab, scenario), await SecondPhaseTrial.RunAsync(lab, scenario, Alternative.Upper));
            (long[] best, double gap) = lower.Program(TimeSpan.FromSeconds(lab.Full ? 60 : 3));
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
            upperIsCheaper += await upper.CostAsync(upper.Safety) < cost ? 1 : 0;
            tests.Add(await lab.SimulateAsync(scenario with { Networks = [lower.Network.NetworkWith(lower.Levels, lower.Safety)] }));
        }

        // A retailer's misses beyond the worst of 400 periods are about exponential with mean 25. Two means of nine instances then differ by 17 or so.
        return
        [
            .. findings,
            new("Table 5", "Instances of 9 where the upper alternative is cheaper than the lower", 9, upperIsCheaper, 0),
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
            Invariant($"NUS with {levels} levels, all instances: {trials.Sum(trial => runOf(trial).MissedEarly)} begin in sub-periods 1 or 2; {trials.Sum(trial => trial.Regular.Missed):N0} without"),
            0,
            trials.Sum(trial => runOf(trial).Missed),
            0) { Explanation = NusReason },
        new("Section 5.5.2", Invariant($"Mean rise in holding cost with {levels} levels, % (the study has {publishedRise})"), 1, trials.Average(trial => trial.HoldingRise(runOf(trial))), 0, Claim.AtMost)
        {
            Explanation = HoldingReason,
        },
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
