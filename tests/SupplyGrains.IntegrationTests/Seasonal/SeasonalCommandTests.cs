using System.Text.Json.Nodes;

namespace SupplyGrains.IntegrationTests;

public sealed class SeasonalCommandTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task Compare_gives_the_same_differences_on_both_engines()
    {
        string[] arguments = ["compare", Repo.Example("hospital/shifts.yaml"), Repo.Example("hospital/shifts-fast.yaml"), "--replications", "10", "--json"];

        (CommandRun grains, CommandRun local) = (await Command.Run(arguments), await Command.Run([.. arguments, "--engine", "local", "--out", folder.Root]));

        Assert.Equal((0, local.Output), (grains.ExitCode, grains.Output));
        Assert.Equal(local.Output, await File.ReadAllTextAsync(folder["comparison.json"]));
        Assert.Contains("emergency_reorder_point", await File.ReadAllTextAsync(folder["policies-b.csv"]), StringComparison.Ordinal);
        JsonNode missed = local.Json["missed_periods"]!;
        Assert.True((bool)missed["clear"]! && (double)missed["difference"]!["mean"]! < 0);
    }

    [Fact]
    public async Task Compare_optimizes_scenarios_without_levels_on_request()
    {
        string Shop(int leadTime) => folder.Write($"{leadTime}.yaml", $$"""
            periods: 100
            optimize: { effort: 0.2 }
            sites: [{ id: shop, holding_cost: 1, shortage_cost: 9, demand: { type: poisson, mean: 10 }, supply: { lead_time: {{leadTime}} } }]
            """);
        string[] arguments = ["compare", Shop(0), Shop(4), "--engine", "local"];

        (CommandRun refused, CommandRun optimized) = (await Command.Run(arguments), await Command.Run([.. arguments, "--optimize"]));

        Assert.Equal((2, 0), (refused.ExitCode, optimized.ExitCode));
        Assert.Contains("add --optimize", refused.Errors, StringComparison.Ordinal);
        Assert.Contains("a period more than A", optimized.Output, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_target_that_is_missed_gives_exit_code_3_and_the_service_reached()
    {
        // A few dozen training periods cannot keep 100,000 others from missing.
        string scenario = folder.Write("strict.yaml", """
            periods: 1000
            optimize: { seasonal: { scenarios: 1, training_periods: 8 } }
            sites:
              - { id: w, kind: warehouse, holding_cost: 1, supply: { lead_time: 1, order_cost: 40 } }
              - { id: a, holding_cost: 2, service: { period_fill_rate: 1, allowed_misses: 0 }, demand: { type: poisson, mean: [3, 9] }, supply: { from: w } }
            """);

        CommandRun run = await Command.Run("optimize", scenario, "--method", "seasonal-ga", "--engine", "local", "--json");

        Assert.Equal((3, false), (run.ExitCode, (bool)run.Json["targets_met"]!));
        Assert.Contains("misses the period target in", run.Errors, StringComparison.Ordinal);
    }
}
