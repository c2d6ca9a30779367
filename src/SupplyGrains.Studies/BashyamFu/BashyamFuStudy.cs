using static System.FormattableString;

namespace SupplyGrains.Studies;

internal sealed class BashyamFuStudy : IStudy
{
    // The study's figures come from 300,000 periods. Their error in the unmet share is worth about this share of the cost.
    private const double CostTolerance = 0.02;

    // Table 1, by target: the cost and the unmet share of stage 1, stage 2, the final solution and the optimum.
    private static readonly (double Unmet, (double Cost, double Unmet)[] Solutions)[] Table1 =
    [
        (0.01, [(1465.05, 0.0004), (1120.84, 0.0117), (1093.26, 0.0143), (1071.59, 0.0148)]),
        (0.05, [(1100.16, 0.0133), (847.35, 0.0533), (838.26, 0.0566), (823.29, 0.059)]),
        (0.10, [(933.87, 0.0337), (717.16, 0.1025), (708.20, 0.1076), (702.76, 0.1099)]),
    ];

    public string Name => "bashyam-fu";

    public string Citation => "Bashyam and Fu 1998, Optimization of (s, S) inventory systems with random lead times and a service level constraint";

    public async IAsyncEnumerable<Finding> RunAsync(Lab lab)
    {
        var bruteForce = new BruteForce(lab, lab.Full ? 2_000_000 : 1_000_000);
        await foreach (Finding finding in CalibrationAsync(lab).Concat(Table1Async(lab, bruteForce, withAuto: true)).Concat(GridAsync(lab, new CrossingGrid(lab, bruteForce))))
        {
            yield return finding;
        }
    }

    /// <summary>The printed costs charge holding on the stock before demand, so each computed cost gets h × E[D] × fill rate more.</summary>
    public static async IAsyncEnumerable<Finding> Table1Async(Lab lab, BruteForce bruteForce, bool withAuto)
    {
        static double AsPrinted(double cost, double unmet) => cost + (100 * (1 - unmet));
        foreach ((double target, (double Cost, double Unmet)[] printed) in Table1)
        {
            var problem = CrossingCase.Calibration(target);
            StockPoint point = OneSite.Of(problem.ToScenario());
            ThreeStages stages = new ThreeStageSearch(point, target).Run(null, lab.Cancellation);
            string name = Invariant($"Table 1, β {target:0.00}");
            Finding Cost(int column, string measure, double cost, double unmet) => new(name, measure, printed[column].Cost, AsPrinted(cost, unmet), CostTolerance * printed[column].Cost);

            (double firstCost, Estimate firstUnmet) = await bruteForce.ScoreAsync(problem, point.Decide(stages.Approximation));
            yield return Cost(0, "stage 1: cost", firstCost, firstUnmet.Mean) with
            {
                Explanation = "The study does not print the Tijms and Groenevelt equations that it used. The gamma form here sets the reorder point about 2% higher.",
            };
            yield return new(name, "stage 1: unmet share", printed[0].Unmet, firstUnmet.Mean, 0.0002 + (0.1 * printed[0].Unmet))
            {
                Explanation = firstUnmet.Mean > printed[0].Unmet && AsPrinted(firstCost, firstUnmet.Mean) > printed[0].Cost
                    ? "The printed share does not fit the printed cost: the policy here holds more stock than that cost allows, and still leaves more unmet."
                    : null,
            };
            yield return Cost(1, "stage 2: cost at the printed service", bruteForce.CostAt(problem, stages.LineSearch.Gap, printed[1].Unmet), printed[1].Unmet);
            yield return Cost(2, "final: cost at the printed service", bruteForce.CostAt(problem, stages.Final.Gap, printed[2].Unmet), printed[2].Unmet);

            double limit = printed[3].Unmet;
            Result? auto = withAuto ? await lab.OptimizeAsync(CrossingCase.Calibration(limit).ToScenario()) : null;
            yield return Cost(3, "optimum: cost at the printed service", bruteForce.LeastCost(problem, limit), limit) with
            {
                Auto = auto is null ? null : AsPrinted(auto.CostPerPeriod.Mean, 1 - auto.FillRate),
            };
        }
    }

    /// <summary>How far each slope is from its central difference, over the sum of their 95% half-widths. Below 1, the intervals overlap.</summary>
    public static IEnumerable<(string Slope, double HalfWidths)> Disagreement(StockPoint point, MinMaxLevels levels, double width, int periods)
    {
        var runs = new SteadyRuns(point, levels.Gap, periods);
        CostAndService path = new PathSlopes(runs, PathSlopes.DensityFor(point)!).At(levels, sample: 0), differences = runs.Differences(levels, width, sample: 2);
        static double Apart(Estimate one, Estimate other) => Math.Abs(one.Mean - other.Mean) / (one.Ci95 + other.Ci95);
        return
        [
            ("equation 5, unmet share by s", Apart(path.Unmet.ByReorderPoint, differences.Unmet.ByReorderPoint)),
            ("equation 11, unmet share by Q", Apart(path.Unmet.ByGap, differences.Unmet.ByGap)),
            ("equation 12, cost by s", Apart(path.Cost.ByReorderPoint, differences.Cost.ByReorderPoint)),
            ("equation 13, cost by Q", Apart(path.Cost.ByGap, differences.Cost.ByGap)),
        ];
    }

    private static async IAsyncEnumerable<Finding> CalibrationAsync(Lab lab)
    {
        Scenario scenario = CrossingCase.Calibration(0.01).ToScenario();
        StockPoint point = OneSite.Of(scenario);
        var levels = MinMaxLevels.OfGap(1435, 85);
        Result result = await lab.SimulateAsync(scenario with { Networks = [point.Alone.With([point.Decide(levels)])] });
        yield return new("Table 1, s 1435, Q 85", "cost, with holding on the stock before demand", 1120.84, result.CostPerPeriod.Mean + (100 * result.FillRate), 0.005 * 1120.84);
        double crossed = (double)new CrossingSection().Build(result, lab.Cancellation)!.Json["crossed_orders"]!["share"]!;
        yield return new("Table 2, s 1435, Q 85", "orders that crossed, %", 33.81, 100 * crossed, 0.5);
        foreach ((string slope, double apart) in Disagreement(point, MinMaxLevels.OfGap(1040, 85), width: 10, periods: 1_000_000))
        {
            yield return new("Section 3, s 1040, Q 85", $"{slope}: distance from finite differences, over their two 95% half-widths", 0, apart, 1);
        }
    }

    private static async IAsyncEnumerable<Finding> GridAsync(Lab lab, CrossingGrid grid)
    {
        IReadOnlyList<CrossingCase> cases = lab.Full ? CrossingCase.All : CrossingCase.Spread, planned = lab.Full ? cases : [.. cases.Where((_, i) => i % 5 == 0)];
        var parallel = new ParallelOptions { CancellationToken = lab.Cancellation };
        var stages = new Graded[cases.Count][];
        Graded[] product = new Graded[planned.Count], auto = new Graded[planned.Count];
        await Parallel.ForAsync(0, cases.Count, parallel, async (i, _) => stages[i] = await grid.StagesAsync(cases[i]));
        await Parallel.ForAsync(0, planned.Count, parallel, async (i, _) =>
            (product[i], auto[i]) = (await grid.MethodAsync(planned[i], "feasible-directions"), await grid.MethodAsync(planned[i], MethodCatalog.Default)));

        static double Percent(IEnumerable<Graded> grades, Func<Graded, bool> holds) => 100 * grades.Average(grade => holds(grade) ? 1.0 : 0);

        // Two standard errors of a share of this many cases.
        Finding Within(string measure, int stage, double gap, double published) => new(
            $"Table 3, {cases.Count} cases" + (lab.Full ? "" : $" (auto on {planned.Count})"),
            $"{measure} of the optimum at equal service, % of cases",
            published,
            Percent(stages.Select(grades => grades[stage]), grade => grade.Gap <= gap),
            2 * Math.Sqrt(published * (100 - published) / cases.Count),
            Claim.AtLeast)
        {
            Auto = Percent(auto, grade => grade.Gap <= gap),
        };

        yield return Within("stage 2 within 5%", 1, 0.05, 78.47);
        yield return Within("final within 5%", 2, 0.05, 95.70);
        yield return Within("final within 2%", 2, 0.02, 67.99);
        yield return Within("final within 1%", 2, 0.01, 27.78);
        yield return new($"Section 5, {planned.Count} cases", "target met on fresh replications, % of cases (the study allows a miss of 0.01)", 100, Percent(product, grade => grade.Verified), 0)
        {
            Auto = Percent(auto, grade => grade.Verified),
        };
    }
}
