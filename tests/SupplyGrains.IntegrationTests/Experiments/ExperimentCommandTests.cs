using System.Diagnostics;
using System.Text.Json.Nodes;
using SupplyGrains.Server;

namespace SupplyGrains.IntegrationTests;

public sealed class ExperimentCommandTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task The_files_are_tidy_and_keep_names_as_text()
    {
        string file = folder.Write("e.yaml", $$"""
            scenario: {{Repo.CasePath("ten-days")}}
            factors:
              <script>x: { key: seed, levels: { =1+1: 1, other: 2 } }
              fill_rate: { key: sites.*.service.fill_rate, levels: [0.5, 0.99] }
            """);

        Workloads.Succeeded(await Command.Run("experiment", file, "--out", folder["out"], "--data", folder["data"]));

        string[] lines = File.ReadAllLines(folder["out/cells.csv"]);
        Assert.Equal("cell,<script>x,factor_fill_rate,replications,cost_per_period,cost_per_period_ci95,fill_rate,fill_rate_ci95,mean_stock,targets_met", lines[0]);
        Assert.Equal(
            ["1 '=1+1 0.5 99.5 true", "2 '=1+1 0.99 99.5 false", "3 other 0.5 99.5 true", "4 other 0.99 99.5 false"],
            lines.Skip(1).Select(line => line.Split(',')).Select(cells => $"{cells[0]} {cells[1]} {cells[2]} {cells[4]} {cells[9]}"));
        Assert.Equal((5, 5), (File.ReadAllLines(folder["out/sites.csv"]).Length, File.ReadAllLines(folder["out/effects.csv"]).Length));
        Assert.Contains("Effect of &lt;script&gt;x", File.ReadAllText(folder["out/report.html"]));
        Assert.DoesNotContain("<script>x", File.ReadAllText(folder["out/report.html"]));
    }

    [Fact]
    public async Task A_killed_command_resumes_from_its_finished_cells_and_the_job_can_be_listed_and_removed()
    {
        string[] experiment = ["experiment", Workloads.Experiment(folder, seed: 1, cells: 60, replications: 1000), "--json", "--data", folder["data"]];
        await using Database database = SqliteDatabase.In(folder["data"]);
        await database.MigrateAsync();
        var store = new JobStore(database);
        using (Process first = Command.Start(experiment))
        {
            await Wait.UntilAsync("a finished cell", async () => await store.ListAsync() is [{ Finished: > 0 }]);
            first.Kill();
            await first.WaitForExitAsync();
        }

        JsonNode job = (await Command.Run("jobs", "--json", "--data", folder["data"])).Json["jobs"]![0]!;
        CommandRun resumed = await Command.Run(experiment);

        Assert.Equal("open", (string?)job["state"]);
        Assert.Contains($"60 cells, {job["finished"]} finished earlier", resumed.Errors);
        Assert.Equal(await Workloads.OnOneSiloAsync(folder, "experiment", experiment[1]), Workloads.Succeeded(resumed));
        Assert.Empty((await Command.Run("jobs", "remove", (string)job["id"]!, "--json", "--data", folder["data"])).Json["jobs"]!.AsArray());
        Assert.Empty(await store.FinishedCellsAsync((string)job["id"]!));
    }

    [Fact]
    public async Task A_cell_that_its_method_refuses_ends_the_job_as_bad_input()
    {
        string file = folder.Write("e.yaml", $"scenario: {Repo.CasePath("ten-days")}\nmethod: genetic\nfactors: {{ optimize.genetic.population: [many] }}");

        CommandRun run = await Command.Run("experiment", file, "--data", folder["data"]);

        Assert.Equal(2, run.ExitCode);
        Assert.Contains("1 cell", run.Errors);
        Assert.Contains("in the cell with optimize.genetic.population = many", run.Errors);
    }
}
