using System.Diagnostics;
using Xunit.Abstractions;

namespace SupplyGrains.IntegrationTests;

[Collection(nameof(SiloProcesses))]
public sealed class SiloDeathTests(SharedCluster cluster, ITestOutputHelper output) : IDisposable
{
    private static readonly TimeSpan Promised = TimeSpan.FromSeconds(30);

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [SkippableFact]
    public Task A_simulation_outlives_the_silo_that_holds_its_facilities() => SurvivesAsync("simulate", Workloads.Simulation(folder), WorkKind.Block);

    [SkippableFact]
    public async Task A_search_spreads_its_items_and_outlives_the_silo_that_owns_it()
    {
        await SurvivesAsync("optimize", Workloads.Search(folder), WorkKind.Search, once: WorkKind.Item);

        Assert.All(await cluster.MetricsAsync("supplygrains_work_finished_total", "kind=\"item\""), items => Assert.True(items > 0));
    }

    [SkippableFact]
    public Task An_experiment_outlives_the_silo_that_deals_its_cells() => SurvivesAsync("experiment", Workloads.Experiment(folder, seed: 1), WorkKind.Experiment, once: WorkKind.Cell);

    [SkippableFact]
    public async Task A_silo_leaves_on_SIGTERM_in_the_middle_of_a_simulation_and_one_that_joins_takes_cells()
    {
        await cluster.FillAsync();
        string scenario = Workloads.Simulation(folder);
        Task<CommandRun> run = await cluster.BeginAsync("simulate", scenario, WorkKind.Block);
        SiloProcess leaving = await cluster.SiloRunningAsync(WorkKind.Block);

        await leaving.Process.SignalAsync("TERM");

        Assert.Equal(0, await leaving.Process.ExitAsync().WaitAsync(TimeSpan.FromSeconds(25)));
        Assert.Equal(Workloads.Succeeded(await run), await Workloads.OnOneSiloAsync(folder, "simulate", scenario));

        var jobs = new JobClient(cluster.Grains);
        Job job = await jobs.SubmitAsync(ExperimentBundle.Pack(Workloads.Experiment(folder, seed: 2, cells: 4000)).Bundle);
        await cluster.SiloRunningAsync(WorkKind.Cell);
        await cluster.FillAsync();

        await Wait.UntilAsync("the new silo to finish a cell", async () => await cluster.Silos[^1].MetricAsync("supplygrains_work_finished_total", "kind=\"cell\"") > 0);

        Assert.Equal("cancelled", (string?)(await Command.Run(["jobs", "cancel", job.Id, "--json", .. cluster.Join])).Json["jobs"]![0]!["state"]);
        await Wait.UntilAsync("the cancelled job to stop", async () => (await cluster.MetricsAsync("supplygrains_work_running")).Sum() == 0, Promised);
        Assert.InRange((await jobs.ListAsync()).Single(listed => listed.Id == job.Id).Finished, 1, job.Cells - 1);
    }

    /// <param name="holder">The work whose silo is killed.</param>
    /// <param name="once">Work that must be under way first.</param>
    private async Task SurvivesAsync(string command, string file, WorkKind holder, WorkKind? once = null)
    {
        await cluster.FillAsync();
        Task<CommandRun> run = await cluster.BeginAsync(command, file, once ?? holder);

        await (await cluster.SiloRunningAsync(holder)).Process.KillAsync();

        long killed = Stopwatch.GetTimestamp();
        await cluster.SiloRunningAsync(holder, Promised);
        output.WriteLine($"{command} resumed after {Stopwatch.GetElapsedTime(killed).TotalSeconds:0.0} s");
        Assert.Equal(Workloads.Succeeded(await run), await Workloads.OnOneSiloAsync(folder, command, file));
    }
}
