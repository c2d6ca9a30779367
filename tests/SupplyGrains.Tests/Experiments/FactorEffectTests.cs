namespace SupplyGrains.Tests;

public class FactorEffectTests
{
    [Fact]
    public async Task Effects_match_a_hand_calculation()
    {
        // Each period starts with the level in stock and sells 4, so it costs holding × (level - 4): 6, 16, 18 and 48.
        (Experiment experiment, CellResult[] cells) = await RunAsync("4", 2, "sites.shop.holding_cost: [1, 3], sites.shop.policy.order_up_to: [10, 20]");

        FactorEffect[] effects = FactorEffect.Of(experiment, cells);

        Assert.Equal([6, 16, 18, 48], cells.Select(cell => cell.CostPerPeriod.Mean));
        Assert.Equal([11, 33, 12, 32], effects.SelectMany(effect => effect.Levels).Select(level => level.Cost.Mean));
        Assert.Equal([0, 22, 0, 20], effects.SelectMany(effect => effect.Levels).Select(level => level.CostChange.Mean));

        // The variance between the cells is 246: 11² from holding, 10² from the level, and 5² from both together.
        Assert.Equal(121 / 246.0, effects[0].CostShare, 12);
        Assert.Equal(100 / 246.0, effects[1].CostShare, 12);
    }

    [Fact]
    public async Task Pairing_removes_the_noise_that_cells_share()
    {
        // Neither level ever runs out, so 10 more units cost exactly 10 more, whatever the demand.
        (Experiment experiment, CellResult[] cells) = await RunAsync("{ type: uniform, min: 0, max: 8 }", 50, "sites.shop.policy.order_up_to: [10, 20]");

        LevelEffect higher = FactorEffect.Of(experiment, cells)[0].Levels[1];

        Assert.True(higher.Cost.Ci95 > 0.05);
        Assert.Equal(10, higher.CostChange.Mean, 9);
        Assert.Equal(0, higher.CostChange.Ci95, 9);
    }

    [Theory]
    [InlineData(20)]
    [InlineData(300)]
    public async Task Intervals_cover_the_true_effect_95_times_in_100(int replications)
    {
        // With demand uniform on (0, 8), a level S leaves S²/16 in stock and loses (8 - S)²/16 of a mean demand of 4.
        const double CostChange = (36 - 16) / 16.0, FillRateChange = (16 - 4) / 16.0 / 4;
        int costs = 0, fillRates = 0;
        for (int seed = 1; seed <= 400; seed++)
        {
            (Experiment experiment, CellResult[] cells) = await RunAsync("{ type: uniform, min: 0, max: 8 }", replications, $"sites.shop.policy.order_up_to: [4, 6], seed: [{seed}]");
            LevelEffect higher = FactorEffect.Of(experiment, cells)[0].Levels[1];
            costs += Math.Abs(higher.CostChange.Mean - CostChange) <= higher.CostChange.Ci95 ? 1 : 0;
            fillRates += Math.Abs(higher.FillRateChange.Mean - FillRateChange) <= higher.FillRateChange.Ci95 ? 1 : 0;
        }

        // 380 expected, with a deviation of 4.4.
        Assert.InRange(costs, 367, 393);
        Assert.InRange(fillRates, 367, 393);
    }

    [Fact]
    public async Task An_optimized_cell_has_the_figures_of_optimize()
    {
        (Experiment experiment, CellResult[] cells) = await RunAsync("{ type: poisson, mean: 4 }", 40, "sites.shop.shortage_cost: [9]", "optimize");

        Result result = await Local.Optimize(experiment.ScenarioOf(0));

        Assert.Equal(result.CostPerPeriod, cells[0].CostPerPeriod);
        Assert.Equal(result.CostPerPeriod.Mean, cells[0].Costs.Average(), 9);
    }

    private static async Task<(Experiment, CellResult[])> RunAsync(string demand, int replications, string factors, string run = "simulate")
    {
        string yaml = $$"""
            run: {{run}}
            replications: {{replications}}
            scenario:
              periods: 10
              sites: [{ id: shop, holding_cost: 1, demand: {{demand}}, policy: { type: base-stock, order_up_to: 10 } }]
            factors: { {{factors}} }
            """;
        Experiment experiment = ExperimentReader.Read(InputFile.InMemory("e.yaml", System.Text.Encoding.UTF8.GetBytes(yaml)), (_, _) => throw new InvalidOperationException());
        return (experiment, await Task.WhenAll(Enumerable.Range(0, experiment.Cells).Select(cell => CellRun.RunAsync(experiment, cell, Local.Engine, Local.Engine, CancellationToken.None))));
    }
}
