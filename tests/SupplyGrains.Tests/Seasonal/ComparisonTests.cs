namespace SupplyGrains.Tests;

public class ComparisonTests
{
    [Fact]
    public void A_constant_base_gives_Students_paired_interval()
    {
        var sums = new PairedRatio();
        Array.ForEach([(10.0, 12.0), (20, 24), (30, 36)], pair => sums.Add((pair.Item1, 2), (pair.Item2, 2)));

        // The differences are 1, 2 and 3, with a deviation of 1, and t is 4.3027 at two degrees of freedom.
        Estimate change = sums.ToDifference().Change;

        Assert.Equal(2, change.Mean, 1e-12);
        Assert.Equal(4.3027 / Math.Sqrt(3), change.Ci95, 1e-4);
    }

    [Fact]
    public async Task A_scenario_does_not_differ_from_itself_under_another_seed()
    {
        Scenario a = Shop(12);

        Comparison comparison = await Comparison.RunAsync(Local.Engine, a, a with { Clock = a.Clock with { Seed = 9 } });

        Assert.All([comparison.Cost, comparison.FillRate, comparison.Stock], figure => Assert.Equal((default, true), (figure.Change, figure.A.Ci95 > 0)));
        Assert.Equal(["Both ran with A's seed and replications."], comparison.Notes);
        Assert.Equal("There is no clear difference in cost, nor in fill rate.", new ComparisonOutput(comparison).Verdict());
    }

    [Fact]
    public async Task Each_side_is_what_simulate_gives_even_in_several_batches()
    {
        Scenario a = Shop(12, periods: 2, replications: 260_000), b = Shop(13, periods: 2, replications: 260_000);

        (Comparison comparison, Result alone) = (await Comparison.RunAsync(Local.Engine, a, b), await Local.Simulate(b));

        Assert.Equal(alone.CostPerPeriod.Mean, comparison.Cost.B.Mean, 1e-9);
        Assert.Equal(alone.CostPerPeriod.Ci95, comparison.Cost.B.Ci95, 1e-9);
        Assert.Equal(alone.Site("shop").Outcome.FillRate.Ci95, comparison.Sites[0].FillRate!.B.Ci95, 1e-9);
    }

    [Fact]
    public async Task The_intervals_hold_the_exact_difference_about_19_times_in_20()
    {
        // Every period starts with the order-up-to level, so a 13th unit is sold if demand exceeds 12, and held otherwise.
        double sold = 1 - MathNet.Numerics.Distributions.Poisson.CDF(10, 12);
        (int cost, int fillRate) = (0, 0);
        for (int seed = 1; seed <= 400; seed++)
        {
            Comparison comparison = await Comparison.RunAsync(Local.Engine, Shop(12, seed: seed), Shop(13));
            cost += Math.Abs(comparison.Cost.Change.Mean - (1 - sold - (9 * sold))) <= comparison.Cost.Change.Ci95 ? 1 : 0;
            fillRate += Math.Abs(comparison.FillRate.Change.Mean - (sold / 10)) <= comparison.FillRate.Change.Ci95 ? 1 : 0;
        }

        // 380 of 400, within three standard deviations.
        Assert.InRange(cost, 367, 393);
        Assert.InRange(fillRate, 367, 393);
    }

    private static Scenario Shop(int orderUpTo, int periods = 20, int replications = 30, int seed = 1) => Local.Read($$"""
        periods: {{periods}}
        replications: {{replications}}
        seed: {{seed}}
        sites: [{ id: shop, holding_cost: 1, shortage_cost: 9, demand: { type: poisson, mean: 10 }, policy: { order_up_to: {{orderUpTo}} } }]
        """);
}
