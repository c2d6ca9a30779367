using System.CommandLine;
using SupplyGrains.Cli;

namespace SupplyGrains.IntegrationTests;

public sealed class FirstUseTests : IDisposable
{
    private readonly TempFolder folder = new();

    [Fact]
    public async Task A_history_alone_and_its_scenario_give_the_same_policies_under_any_locale()
    {
        string sales = folder.Write("sales.csv", "Date;Article;Qty\n" + string.Concat(Enumerable.Range(0, 24).Select(month => $"28.{(month % 12) + 1:00}.{2022 + (month / 12)} 23:30;Müsli;{month * month % 7},5\n")));
        string[] settings = ["--lead-time", "3", "--fill-rate", "0.98"];
        CommandRun direct = await Command.Finish(Command.Start(
            ["optimize", sales, .. settings, "--engine", "local", "--out", folder["direct"], "--xlsx"], ("LC_ALL", "de_DE.ISO-8859-1"), ("TZ", "Pacific/Kiritimati")));
        Assert.Equal((0, ""), (direct.ExitCode, direct.Errors));
        Assert.Matches("(?s)Lead time: 3 months\n.*Order cost: 0 \\(default; --order-cost\\).*Müsli", direct.Output.ReplaceLineEndings("\n"));
        Assert.DoesNotContain('\u001B', direct.Output);

        string scenario = folder[Path.Combine("model", "sales.yaml")];
        Assert.Equal(0, (await Command.Run(["init", sales, .. settings, "--out", scenario])).ExitCode);
        Assert.True((bool)(await Command.Run("validate", scenario, "--json")).Json["valid"]!);
        CommandRun grown = await Command.Finish(Command.Start(["optimize", scenario, "--engine", "local", "--out", folder["grown"], "--json"], ("LC_ALL", "C"), ("TZ", "America/Anchorage")));
        Assert.Equal(File.ReadAllText(folder["direct/policies.csv"]), File.ReadAllText(folder["grown/policies.csv"]));

        CommandRun replayed = await Command.Run("simulate", scenario, "--engine", "local", "--policies", folder["direct/result.xlsx"], "--json");
        Assert.Equal(grown.Json["sites"]![0]!["policy"]!.ToJsonString(), replayed.Json["sites"]![0]!["policy"]!.ToJsonString());
    }

    [Fact]
    public async Task Init_leaves_an_existing_scenario_alone()
    {
        CommandRun run = await Command.Run("init", folder.Write("sales.csv", "date,qty\n2024-01-01,1\n"), "--out", folder.Write("mine.yaml", "my work"));
        Assert.Equal((2, "my work"), (run.ExitCode, File.ReadAllText(folder["mine.yaml"])));
    }

    [Fact]
    public async Task Validate_lists_every_error()
    {
        CommandRun run = await Command.Run("validate", folder.Write("bad.yaml", "periods: -1\nsites:\n  - { id: a, demnd: 1 }\n  - { id: b, kind: hub }\n"), "--json");
        Assert.Equal((2, 3), (run.ExitCode, run.Json["errors"]!.AsArray().Count));
    }

    [Fact]
    public async Task Help_ends_with_examples_that_parse()
    {
        Assert.Contains("Examples:\n  supplygrains init sales.xlsx", (await Command.Run("init", "--help")).Output);
        Assert.Matches(@"^\d+\.\d+\.\d+", (await Command.Run("--version")).Output);
        RootCommand root = Program.Commands();
        Assert.All(HelpExamples.All, example => Assert.Empty(root.Parse(example.Split(" > ")[0]).Errors));
    }

    public void Dispose() => folder.Dispose();
}
