using System.Text.Json;

namespace SupplyGrains.IntegrationTests;

public class FinalPhaseEngineTests(SiloFixture silo) : IClassFixture<SiloFixture>
{
    private static readonly Scenario TwoParts = Local.Read("""
        periods: 10
        steps_per_period: 8
        replications: 50
        items: [{ item: pump, order_cost: 2 }, { item: valve, lead_time: 1 }]
        sites:
          - id: dealer
            final_phase: true
            holding_cost: 0.2
            shortage: backorder
            shortage_cost: 20
            demand: { type: poisson, rate: [{ from: 0, rate: 6 }, { from: 2, rate: "6 - 0.06 * t^2" }] }
            supply: { lead_time: 0.25, order_cost: 10, unit_cost: 1 }
        """);

    [Theory]
    [InlineData("final-phase-optimal")]
    [InlineData("look-ahead")]
    [InlineData("myopic")]
    public async Task A_plan_is_the_same_on_grains_and_after_travelling_between_silos(string method)
    {
        Result local = await Local.Optimize(TwoParts, method), onGrains = await silo.Grains.OptimizeAsync(TwoParts, method, null, default);
        Run run = Run.Of(TwoParts) with { Networks = [.. local.Items.Select(item => item.Network)] };
        Run arrived = JsonSerializer.Deserialize<Run>(JsonSerializer.Serialize(run, Wire.Options), Wire.Options)!;

        long[] expected = Local.Bits(local.Items.Select(item => item.Outcome));
        Assert.Equal(expected, Local.Bits(onGrains.Items.Select(item => item.Outcome)));
        Assert.Equal(expected, Local.Bits(await Local.Engine.SimulateAsync(arrived)));
    }

    [Fact]
    public async Task Reproduce_names_the_studies_that_it_knows()
    {
        CommandRun run = await Command.Run("reproduce", "cai", "--json");

        Assert.Equal((2, ""), (run.ExitCode, run.Output));
        Assert.Contains("Did you mean \"cay\"?", run.Errors);
    }
}
