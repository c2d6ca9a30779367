using SupplyGrains.Studies;

namespace SupplyGrains.Tests;

public class FeasibleDirectionsTests
{
    private static readonly Lab Lab = new(Full: false);
    private static readonly BruteForce BruteForce = new(Lab, 1_000_000);

    [Theory]
    [InlineData("{ type: exponential, mean: 100 }", "{ type: poisson, mean: 6 }", 0, 900, 85, 20)]
    [InlineData("{ type: uniform, min: 0, max: 40 }", "{ type: discrete-uniform, min: 0, max: 10 }", 0, 150, 30, 3)]
    [InlineData("{ type: normal, mean: 50, sd: 12 }", "2", 4, 120, 60, 3)]
    public void The_estimators_agree_with_finite_differences(string demand, string leadTime, double shortageCost, double reorderPoint, double gap, double width)
    {
        StockPoint point = OneSite.Of(Shop.With(demand, $"lead_time: {leadTime}, order_cost: 36, unit_cost: 2", $"shortage_cost: {shortageCost}"));

        Assert.All(BashyamFuStudy.Disagreement(point, MinMaxLevels.OfGap(reorderPoint, gap), width, 1_000_000), slope => Assert.InRange(slope.HalfWidths, 0, 1));
    }

    [Fact]
    public async Task Table_1_reproduces_from_the_line_search_on()
    {
        List<Finding> findings = await BashyamFuStudy.Table1Async(Lab, BruteForce, withAuto: false).Where(finding => !finding.Measure.StartsWith("stage 1", StringComparison.Ordinal)).ToListAsync();

        Assert.Equal(9, findings.Count);
        Assert.All(findings, finding => Assert.True(finding.Reproduces, finding.ToString()));
    }

    [Fact]
    public async Task The_start_meets_its_target_where_orders_cannot_cross()
    {
        Scenario scenario = Shop.With("{ type: gamma, mean: 10, sd: 9 }", "lead_time: 1, order_cost: 80", top: "periods: 5000");
        StockPoint point = OneSite.Of(scenario);

        Outcome[] outcome = await scenario.AsProblem().TryAsync([[point.Decide(TijmsGroenevelt.LevelsFor(point, 0.05))]], 100);

        Assert.Equal(0.95, outcome[0].Sites[0].FillRate.Mean, 0.002);
    }

    // The optima come from an independent grid search, good to about 0.3%.
    [Theory]
    [InlineData(0.10, 633)]
    [InlineData(0.05, 766)]
    [InlineData(0.01, 1058)]
    public async Task The_target_is_met_within_five_percent_of_the_optimum(double unmet, double optimum)
    {
        var problem = CrossingCase.Calibration(unmet);

        Result result = await Local.Optimize(problem.ToScenario(), "feasible-directions");

        Assert.InRange(result.FillRate, 1 - unmet, 1);
        Assert.InRange(result.CostPerPeriod.Mean, optimum * 0.995, optimum * 1.05);
        Assert.Equal(1, BruteForce.LeastCost(problem, unmet) / optimum, 0.015);
    }

    [Fact]
    public async Task The_brute_force_scales_to_other_means_as_the_simulator_does()
    {
        var problem = new CrossingCase(DemandShape.Erlang, 20, LeadTime: 2, Unmet: 0.05);

        (double cost, Estimate unmet) = await BruteForce.ScoreAsync(problem, OneSite.Of(problem.ToScenario()).Decide(MinMaxLevels.OfGap(90, 30)));

        Assert.Equal(cost, BruteForce.CostAt(problem, 30, unmet.Mean), 0.02);
    }

    [Fact]
    public async Task A_retry_aims_higher()
    {
        Problem problem = CrossingCase.Calibration(0.05).ToScenario().AsProblem();
        var method = new FeasibleDirectionsMethod();

        Proposal first = await method.PlanAsync(problem), later = await method.PlanAsync(problem with { Attempt = 3, Previous = first });

        Assert.True(later.Decisions[0].Policy.ReorderPoint!.At(1) > first.Decisions[0].Policy.ReorderPoint!.At(1));
    }

    [Fact]
    public async Task A_shortage_cost_can_lift_the_levels_above_a_low_target()
    {
        Result result = await Local.Optimize(Shop.With("{ type: poisson, mean: 10 }", site: "shortage_cost: 9, service: { fill_rate: 0.5 }"), "feasible-directions");

        Assert.Equal(1, result.CostPerPeriod.Mean / 35.022, 0.02);
    }

    [Fact]
    public void The_feasible_direction_lowers_both_the_cost_and_the_unmet_share()
    {
        // Stock costs by the reorder point alone, and service rises with the gap alone.
        SearchDirection direction = SearchDirection.Feasible(cheaper: new(-1, 0), safer: new(0, 1));

        Assert.Equal(-Math.Sqrt(0.5), direction.ReorderPoint, 1e-12);
        Assert.Equal(Math.Sqrt(0.5), direction.Gap, 1e-12);
    }

    [Fact]
    public async Task A_third_of_the_calibration_problem_s_orders_cross() => Assert.Equal(0.3381, CrossedShare(await Local.Simulate(Repo.Case("crossing-orders")))!.Value, 0.005);

    // With an order in every period, lead times of 3, 1, 2, 1 arrive in periods 4, 3, 5, 5: a tie is no crossing.
    [Theory]
    [InlineData("{ type: trace, values: [3, 1, 2, 1] }", 0.25)]
    [InlineData("3", null)]
    public async Task Crossing_is_counted_only_where_lead_times_vary(string leadTime, double? share) =>
        Assert.Equal(share, CrossedShare(await Local.Simulate(Shop.With("5", $"lead_time: {leadTime}", "policy: { order_up_to: 30 }", "periods: 4"))));

    private static double? CrossedShare(Result result) => (double?)new CrossingSection().Build(result, default)?.Json["crossed_orders"]!["share"];
}
