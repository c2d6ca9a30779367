using Microsoft.Extensions.DependencyInjection;
using SupplyGrains.Server;

namespace SupplyGrains.IntegrationTests;

public sealed class FaultyCallTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public async Task Simulations_are_unchanged(int seed)
    {
        var faults = new FaultyCalls(seed, share: 0.05);
        await using EmbeddedSilo silo = await StartAsync(faults);

        await Task.WhenAll(Enumerable.Range(100 * seed, 12).Select(async network =>
        {
            Run run = new RandomNetworks(network).NextRun();
            Assert.Equal(Local.Bits(await Local.Engine.SimulateAsync(run)), Local.Bits(await new GrainEngine(silo.Grains).SimulateAsync(run)));
        }));

        Assert.True(faults.HasCausedEveryFault);
    }

    [Theory]
    [InlineData(4, 1)]
    [InlineData(5, 2)]
    public async Task A_search_is_unchanged(int seed, int items)
    {
        var faults = new FaultyCalls(seed, share: 0.1);
        await using EmbeddedSilo silo = await StartAsync(faults);
        Scenario scenario = ScenarioReader.ReadFile(Workloads.Search(folder, items, effort: 0.01));

        Result found = await silo.Grains.OptimizeAsync(scenario, null, null, CancellationToken.None);

        Assert.Equal(ResultJson.Of(await Local.Optimize(scenario), []).ToJsonString(), ResultJson.Of(found, []).ToJsonString());
        Assert.True(faults.HasCausedEveryFault);
    }

    [Theory]
    [InlineData(6)]
    [InlineData(7)]
    public async Task An_experiment_is_unchanged(int seed)
    {
        var faults = new FaultyCalls(seed, share: 0.4);
        await using Database database = SqliteDatabase.In(folder.Root);
        await database.MigrateAsync();
        await using EmbeddedSilo silo = await StartAsync(faults, services => services.AddSingleton(database).AddJobs());
        (Experiment experiment, byte[] bundle) = ExperimentBundle.Pack(Workloads.Experiment(folder, seed, cells: 60, replications: 8));
        var jobs = new JobClient(silo.Grains);

        CellResult[] cells = await jobs.ResultsAsync(await jobs.FollowAsync(await jobs.SubmitAsync(bundle)));

        CellResult[] expected = await Task.WhenAll(Enumerable.Range(0, 60).Select(cell => CellRun.RunAsync(experiment, cell, Local.Engine, Local.Engine, CancellationToken.None)));
        Assert.Equal(expected.Select(cell => cell.ToText()), cells.Select(cell => cell.ToText()));
        Assert.True(faults.HasCausedEveryFault);
    }

    [Fact]
    public async Task A_call_that_is_never_answered_is_sent_again()
    {
        int calls = 0;

        int answer = await Retry.CallAsync(() => ++calls == 1 ? new TaskCompletionSource<int>().Task : Task.FromResult(calls));

        Assert.Equal(2, answer);
    }

    [Fact]
    public async Task Calls_are_given_up_with_a_clear_error_and_an_error_of_the_work_is_not_repeated()
    {
        int calls = 0;

        await Assert.ThrowsAsync<ClusterUnavailableException>(() => Retry.CallAsync<int>(() => throw new TimeoutException(), TimeSpan.FromMilliseconds(50), CancellationToken.None));
        await Assert.ThrowsAsync<BadInputException>(() => Retry.CallAsync<int>(() => throw new BadInputException($"Call {++calls}")));

        Assert.Equal(1, calls);
    }

    private static Task<EmbeddedSilo> StartAsync(FaultyCalls faults, Action<IServiceCollection>? add = null) => EmbeddedSilo.StartAsync(silo =>
    {
        silo.AddOutgoingGrainCallFilter(faults);
        add?.Invoke(silo.Services);
    });
}
