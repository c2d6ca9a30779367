namespace SupplyGrains.Tests;

// The expected values are published, or were computed by programs independent of this one.
public class KnownCaseTests
{
    [Fact]
    public async Task Ten_days_match_the_figure_worked_by_hand()
    {
        Result result = await Local.Simulate(Repo.Case("ten-days"));

        Assert.Equal(new Estimate(995, 0), result.TotalCost);
        Assert.Equal([8, 6, 5, 5, 7, 0, 9, 0, 7, 5], result.Column("shop", "ordered"));
        Assert.Equal(43.0 / 52, result.FillRate, 1e-12);
    }

    [Theory]
    [InlineData("poisson-10", 35.022, 0.0005)]
    [InlineData("serial-three", 17.66, 0.005)]
    [InlineData("lost-sales", 5.198, 0.0005)]
    [InlineData("bench-depot", 517.8, 0.05)]
    [InlineData("crossing-orders", 1022, 0.003 * 1022)]
    public async Task Cost_agrees_with_the_known_value(string name, double known, double precisionOfKnown)
    {
        Scenario scenario = Repo.Case(name);

        Estimate cost = (await Local.Simulate(scenario with { Replications = Math.Min(scenario.Replications, 5000) })).CostPerPeriod;

        // One and a half half-widths are three standard errors.
        Assert.InRange(cost.Ci95, 1e-9, 0.005 * known);
        Assert.Equal(known, cost.Mean, precisionOfKnown + (1.5 * cost.Ci95));
    }

    [Fact]
    public async Task Crossing_orders_reach_the_known_fill_rate()
    {
        Estimate fillRate = (await Local.Simulate(Repo.Case("crossing-orders"))).Site("shop").Outcome.FillRate;

        Assert.Equal(0.9876, fillRate.Mean, 0.00005 + (1.5 * fillRate.Ci95));
    }
}
