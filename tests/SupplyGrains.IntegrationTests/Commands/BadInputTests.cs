using System.Diagnostics;

namespace SupplyGrains.IntegrationTests;

public sealed class BadInputTests : IDisposable
{
    private const string Sound = """
        periods: 10
        history: { file: sales.csv }
        sites:
          - id: depot
            kind: warehouse
            supply: { lead_time: 1 }
            policy: { order_up_to: 30 }
          - id: shop
            holding_cost: 1
            supply: { from: depot }
            policy: { reorder_point: 4, order_up_to: 9 }
        """;

    private readonly TempFolder folder = new();

    public BadInputTests() => folder.Write("sales.csv", "date,site,qty\n2024-01-01,shop,3\n2024-01-02,shop,4\n");

    [Theory]
    [InlineData("{ lead_time: 1 }", "{ from: shop }", ":6: supply runs in a cycle.*Remove one \"from\"")]
    [InlineData("from: depot", "from: depto", ":10: .*\"depto\", which does not exist. Did you mean \"depot\"")]
    [InlineData("holding_cost", "holdng_cost", ":9: .*\"holdng_cost\" is not known. Did you mean \"holding_cost\"")]
    [InlineData("holding_cost: 1", "holding_cost: -1", ":9: .*holding_cost is \"-1\". Give a number that is not negative")]
    [InlineData("reorder_point: 4", "reorder_point: 12", ":11: .*reorder_point 12 is above order_up_to 9. Lower")]
    [InlineData("sales.csv", "sold.csv", ":2: .*sold.csv\" does not exist. Check its name")]
    [InlineData("id: shop", "id: kiosk", ":2: .*sales at site \"shop\", which the network lacks. Add it")]
    public async Task A_mistake_gives_exit_code_2_with_its_place_cause_and_remedy(string right, string wrong, string message)
    {
        CommandRun run = await Command.Run("optimize", folder.Write("network.yaml", Sound.Replace(right, wrong)), "--out", folder["plan"], "--json");
        Assert.Equal((2, ""), (run.ExitCode, run.Output));
        Assert.Matches("network.yaml" + message, run.Errors);
        Assert.DoesNotMatch("Exception|   at ", run.Errors);
        Assert.False(Path.Exists(folder["plan"]));
    }

    [Fact]
    public async Task A_file_that_cannot_be_written_leaves_the_others_as_they_were()
    {
        Directory.CreateDirectory(folder["report.html"]);
        folder.Write("policies.csv", "earlier");
        CommandRun run = await Command.Run("simulate", folder.Write("network.yaml", Sound), "--engine", "local", "--out", folder.Root);
        Assert.Equal((2, "earlier"), (run.ExitCode, File.ReadAllText(folder["policies.csv"])));
        Assert.Equal(["network.yaml", "policies.csv", "sales.csv"], FileNames());
    }

    [SkippableFact]
    public async Task Ctrl_C_in_the_middle_of_writing_changes_no_file()
    {
        Skip.If(OperatingSystem.IsWindows(), "The signal is sent with kill.");
        folder.Write("policies.csv", "earlier");
        folder.Write("trace.csv", "earlier");
        string scenario = folder.Write("network.yaml", Sound.Replace("periods: 10", "periods: 1000000\nreplications: 1"));
        Process process = Command.Start(["simulate", scenario, "--engine", "local", "--out", folder.Root, "--trace", folder["trace.csv"]]);
        while (!process.HasExited && Directory.GetFiles(folder.Root, ".trace.csv.*").Length == 0)
        {
            await Task.Delay(10);
        }

        // A job in the background ignores SIGINT, and hands that down. The command treats SIGTERM the same way.
        await Process.Start("sh", ["-c", $"kill -INT {process.Id}; sleep 0.5; kill -TERM {process.Id} 2> /dev/null"]).WaitForExitAsync();
        CommandRun run = await Command.Finish(process);
        Assert.Equal((1, "Stopped. No output file was changed."), (run.ExitCode, run.Errors.Trim()));
        Assert.Equal(["network.yaml", "policies.csv", "sales.csv", "trace.csv"], FileNames());
        Assert.All(["policies.csv", "trace.csv"], name => Assert.Equal("earlier", File.ReadAllText(folder[name])));
    }

    public void Dispose() => folder.Dispose();

    private IEnumerable<string?> FileNames() => Directory.GetFiles(folder.Root).Select(Path.GetFileName).Order(StringComparer.Ordinal);
}
