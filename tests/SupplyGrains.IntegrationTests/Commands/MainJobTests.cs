using System.Text.Json.Nodes;

namespace SupplyGrains.IntegrationTests;

public sealed class MainJobTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task Two_commands_at_once_find_the_local_engines_plan_and_simulate_reads_it_back()
    {
        folder.Write("sales.csv", GeneratedSales.Csv(182, 5, 2, GeneratedSales.Weekly));
        string scenario = folder.Write("network.yaml", GeneratedSales.Network(", holdout: 28", top: "optimize: { effort: 0.02 }"));

        CommandRun[] runs = await Task.WhenAll(
            Command.Run("optimize", scenario, "--out", folder["plan"], "--json"),
            Command.Run("optimize", scenario, "--json"),
            Command.Run("optimize", scenario, "--json", "--engine", "local"));
        JsonNode again = (await Command.Run("simulate", scenario, "--policies", folder["plan/policies.csv"], "--json")).Json;

        Assert.All(runs, run => Assert.Equal((0, File.ReadAllText(folder["plan/result.json"])), (run.ExitCode, run.Output)));
        JsonNode plan = runs[0].Json;
        Assert.Equal(12, plan["sites"]!.AsArray().Count);
        Assert.True((double)plan["backtest"]!["cost_per_period"]! < (double)plan["backtest"]!["baseline"]!["cost_per_period"]!);
        Assert.All(["total_cost", "sites", "backtest"], key => Assert.Equal(plan[key]!.ToJsonString(), again[key]!.ToJsonString()));
    }

    [Theory]
    [InlineData("DOTNET_EnableHWIntrinsic", "0")]
    [InlineData("DOTNET_MaxVectorTBitWidth", "128")]
    [InlineData("DOTNET_MaxVectorTBitWidth", "512")]
    [InlineData("DOTNET_PROCESSOR_COUNT", "7")]
    public async Task The_vector_width_and_the_number_of_cores_change_no_digit(string variable, string value)
    {
        string[] arguments = ["simulate", folder.Write("network.yaml", """
            periods: 60
            replications: 37
            sites:
              - { id: depot, kind: dc, holding_cost: 0.3, supply: { lead_time: { type: poisson, mean: 2 }, pack_size: 7 }, policy: { position: echelon, reorder_point: 70, order_up_to: 130 } }
              - { id: [a, b, c], holding_cost: 1, shortage: backorder, shortage_cost: 9, demand: { type: gamma, mean: 8, sd: 5 }, supply: { from: depot, lead_time: 1 }, policy: { order_up_to: 25 } }
            """), "--engine", "local", "--json"];

        CommandRun usual = await Command.Run(arguments), other = await Command.Finish(Command.Start(arguments, (variable, value)));

        Assert.Equal((0, usual.Output), (other.ExitCode, other.Output));
    }

    [Fact]
    public async Task A_target_out_of_reach_gives_exit_code_3_and_the_best_service()
    {
        // Nothing can arrive before day 6 of 10.
        string scenario = folder.Write("late.yaml", "periods: 10\nsites: [{ id: shop, holding_cost: 1, initial_stock: 0, demand: 5, service: { fill_rate: 0.9 }, supply: { lead_time: 4 } }]");

        CommandRun run = await Command.Run("optimize", scenario, "--json");

        Assert.Equal(3, run.ExitCode);
        Assert.Equal(0.5, (double)run.Json["sites"]![0]!["fill_rate"]!["mean"]!);
        Assert.Contains("50.00%", run.Errors);
    }

    [Fact]
    public async Task Simulate_writes_the_fixed_result_and_trace()
    {
        JsonNode result = (await Command.Run("simulate", Repo.CasePath("ten-days"), "--json", "--trace", folder["trace.csv"])).Json;

        Assert.Equal((1, 995, 99.5), ((int)result["format"]!, (double)result["total_cost"]!["mean"]!, (double)result["cost_per_period"]!["mean"]!));
        Assert.Equal("""{"type":"min-max","reorder_point":10,"order_up_to":15}""", result["sites"]![0]!["policy"]!.ToJsonString());
        string[] trace = File.ReadAllLines(folder["trace.csv"]);
        Assert.StartsWith("step,site,item,demand,sold,lost,backorders,on_hand,ordered,received", trace[0]);
        Assert.StartsWith("3,shop,,5,1,0,4,0,5,8", trace[3]);
    }
}
