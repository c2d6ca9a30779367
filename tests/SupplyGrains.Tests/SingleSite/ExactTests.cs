using SupplyGrains.Studies;

namespace SupplyGrains.Tests;

public class ExactTests
{
    public static TheoryData<int> Means { get; } = [.. MertCases.Optima.Select(optimum => optimum.Mean)];

    [Theory]
    [MemberData(nameof(Means))]
    public async Task It_finds_the_published_optimum(int mean)
    {
        MinMaxLevels found = await MertCases.Poisson(mean).LevelsBy("exact");

        Assert.Equal(MertCases.Optima.Single(optimum => optimum.Mean == mean).Best.OrderUpTo, found.OrderUpTo);
        Assert.Equal(0, MertCases.Excess(mean, found), 1e-9);
    }

    [Theory]
    [InlineData("{ type: poisson, mean: 10 }", 6, 40, 35.022)]
    [InlineData("{ type: poisson, mean: 25 }", 19, 56, 54.262)]
    [InlineData("{ type: mixture, components: [{ type: poisson, mean: 10 }, { type: poisson, mean: 25 }], weights: [0.4, 0.6] }", 15, 58, 51.558)]
    public async Task It_gives_the_known_cost(string demand, double reorderPoint, double orderUpTo, double cost)
    {
        Result result = await Local.Optimize(Shop.With(demand), "exact");

        Assert.Equal(new MinMaxLevels(reorderPoint, orderUpTo), OneSite.Levels(result));
        Assert.Equal(cost, result.Items[0].Proposal!.Facts["computed_cost_per_period"], 0.001);
    }

    [Theory]
    [InlineData("{ type: negative-binomial, mean: 4, sd: 5 }", "lead_time: 3, order_cost: 20, unit_cost: 2, transit_holding_cost: 0.5", 1, 1)]
    [InlineData("{ type: discrete-uniform, min: 0, max: 10 }", "lead_time: 1, order_cost: 0", 1, 1)]
    [InlineData("{ type: empirical, values: [0, 1, 12], weights: [8, 1, 1] }", "lead_time: 2, order_cost: 10", 1, 1)]
    [InlineData("{ type: normal, mean: 3, sd: 4, round: true }", "lead_time: 1, order_cost: 30", 3, 1)]
    [InlineData("{ type: triangular, min: 0, mode: 1, max: 9, round: true }", "order_cost: 30", 1, 1)]
    [InlineData("{ type: compound, count: { type: poisson, mean: 1.5 }, size: { type: discrete-uniform, min: 1, max: 4 } }", "lead_time: 1, order_cost: 30", 1, 2)]
    [InlineData("{ type: sum, parts: [{ type: exponential, mean: 2 }, { type: uniform, min: 0, max: 3 }], round: true }", "lead_time: 1, order_cost: 30", 1, 1)]
    [InlineData("{ type: poisson, mean: 6 }", "lead_time: 0.75, order_cost: 15", 0.25, 4)]
    [InlineData("7", "lead_time: 2, order_cost: 50", 1, 1)]
    public async Task Its_cost_is_the_simulated_cost_and_no_other_levels_are_cheaper(string demand, string supply, double review, int steps)
    {
        Scenario scenario = Shop.With(
            demand, supply, FormattableString.Invariant($"shortage_cost: 9, policy: {{ review_period: {review} }}"), $"periods: 6000\nwarmup: 60\nsteps_per_period: {steps}");
        Result result = await Local.Optimize(scenario, "exact");
        double computed = result.Items[0].Proposal!.Facts["computed_cost_per_period"];
        var costs = new RenewalCost(OneSite.Of(scenario));

        Assert.Equal(computed, result.CostPerPeriod.Mean, (2 * result.CostPerPeriod.Ci95) + 1e-6);
        Assert.Equal(computed, (from low in Enumerable.Range(-15, 70) from gap in Enumerable.Range(1, 60) select costs.PerPeriod(MinMaxLevels.OfGap(low, gap))).Min(), 1e-9);
    }

    [Fact]
    public async Task A_very_large_demand_is_planned_on_a_grid_that_keeps_its_cost()
    {
        Result result = await Local.Optimize(Shop.With("{ type: negative-binomial, mean: 200000, sd: 60000 }", "lead_time: 2, order_cost: 900000"), "exact");

        Assert.Equal(1, result.CostPerPeriod.Mean / result.Items[0].Proposal!.Facts["computed_cost_per_period"], 0.005);
        Assert.Contains("grid", Assert.Single(result.Items[0].Proposal!.Notes), StringComparison.Ordinal);
    }

    [Fact]
    public async Task Auto_is_handed_a_long_run_and_offered_a_start_for_a_short_one()
    {
        var exact = new ExactMethod();
        Problem brief = Shop.With("{ type: poisson, mean: 10 }", top: "periods: 12").AsProblem();

        Assert.True(exact.IsExactFor(Repo.Case("poisson-10").AsProblem()));
        Assert.False(exact.IsExactFor(brief));
        Assert.Equal((6, 40), Assert.Single(await exact.StartsAsync(brief))[0].Policy.LevelsAt(1, brief.Clock));
        Assert.Empty(await exact.StartsAsync(Repo.Case("serial-three").AsProblem()));
    }
}
