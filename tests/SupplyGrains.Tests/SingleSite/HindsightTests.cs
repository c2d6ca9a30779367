using SupplyGrains.Mip;
using SupplyGrains.Studies;

namespace SupplyGrains.Tests;

public class HindsightTests
{
    [Theory]
    [InlineData(1, 0, 64)]
    [InlineData(2, 1, 10)]
    [InlineData(3, 2, 25)]
    [InlineData(4, 3, 0)]
    [InlineData(5, 0, 500)]
    public async Task Retrospective_costs_what_the_integer_program_does(int seed, int leadTime, int orderCost)
    {
        double[] days = Days(seed, 12);
        Result result = await Local.Optimize(Trace(days, $"lead_time: {leadTime}, order_cost: {orderCost}"), "retrospective");

        Assert.Equal(new HindsightProgram(1, 9, orderCost, leadTime).Solve(days).Cost, result.TotalCost.Mean, 1e-3);
    }

    // Long enough that the search must rule out most gaps by its bound.
    [Theory]
    [InlineData(6, 0, 64, 1)]
    [InlineData(7, 4, 150, 1)]
    [InlineData(8, 1, 5, 3)]
    public async Task Retrospective_is_as_cheap_as_any_levels_on_the_simulator(int seed, int leadTime, int orderCost, int review)
    {
        Scenario scenario = Trace(Days(seed, 150), $"lead_time: {leadTime}, order_cost: {orderCost}", review);
        StockPoint point = OneSite.Of(scenario);
        Decision[][] all = [.. from high in Enumerable.Range(0, 110) from gap in Enumerable.Range(1, 120) select new[] { point.Decide(new MinMaxLevels(high - gap, high)) }];

        Result result = await Local.Optimize(scenario, "retrospective");

        Assert.Equal((await scenario.AsProblem().TryAsync(all, 1)).Min(outcome => outcome.TotalCost.Mean), result.TotalCost.Mean, 1e-6);
    }

    [Theory]
    [MemberData(nameof(ExactTests.Means), MemberType = typeof(ExactTests))]
    public async Task Perturbation_comes_within_half_a_percent_of_the_optimum(int mean) =>
        Assert.InRange(MertCases.Excess(mean, await MertCases.Poisson(mean).LevelsBy("perturbation")), -1e-9, 0.005);

    [Theory]
    [InlineData("{ type: poisson, mean: 10 }", 0.002)]
    [InlineData("{ type: poisson, mean: 1000000 }", 9)]
    [InlineData("{ type: normal, mean: 0, sd: 5, round: true }", 9)]
    public async Task Perturbation_recovers_where_the_formulas_are_far_off(string demand, double shortageCost)
    {
        Scenario scenario = Shop.With(demand, site: FormattableString.Invariant($"shortage_cost: {shortageCost}"), top: "periods: 10000\nreplications: 16");

        Result exact = await Local.Optimize(scenario, "exact"), stepped = await Local.Optimize(scenario, "perturbation");

        Assert.True(exact.Items[0].Proposal!.Facts["computed_cost_per_period"] > 0);
        Assert.Equal(1, stepped.CostPerPeriod.Mean / exact.CostPerPeriod.Mean, 0.02);
    }

    [Fact]
    public async Task Unit_steps_stay_in_the_dip_where_they_start()
    {
        MinMaxLevels levels = await MertCases.Poisson(50, "{ perturbation: { larger_steps: false } }").LevelsBy("perturbation");

        // An order every period, up to the newsvendor's level, where the optimum orders every other period.
        Assert.Equal(59, levels.OrderUpTo);
    }

    [Fact]
    public async Task Perturbation_follows_lost_sales()
    {
        Scenario scenario = Repo.Case("lost-sales");
        scenario = scenario with { Networks = [new Network(null, [OneSite.Of(scenario).Site with { Policy = new Policy() }])] };

        // The best base-stock level costs 5.198, and is a min-max policy too.
        Assert.InRange((await Local.Optimize(scenario, "perturbation")).CostPerPeriod.Mean, 4.729, 5.198 * 1.01);
    }

    [Fact]
    public void A_rehearsal_costs_what_the_study_s_ten_days_do()
    {
        double[] days = [8, 6, 5, 5, 7, 2, 7, 3, 4, 5];

        double[][] costs = new PathRehearsal(OneSite.Of(Repo.Case("ten-days"))).Costs([(days[..4], [new(10, 15)]), (days, [new(0, 1), new(10, 15)])]);

        Assert.Equal((548, 995), (costs[0][0], costs[1][1]));
    }

    private static double[] Days(int seed, int count) =>
        [.. Enumerable.Range(1, count).Select(day => Math.Max(0, Math.Floor(16 * RandomStream.Uniform(RandomStream.Bits((ulong)seed, day))) - 3))];

    private static Scenario Trace(double[] days, string supply, int review = 1) => Shop.With(
        $"{{ type: trace, values: [{string.Join(", ", days)}] }}", supply, $"shortage_cost: 9, policy: {{ review_period: {review} }}", $"periods: {days.Length}\nreplications: 1");
}
