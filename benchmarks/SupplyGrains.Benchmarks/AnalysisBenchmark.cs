namespace SupplyGrains.Benchmarks;

/// <summary>What the service analysis adds to a command. Run alone, its first row includes compiling the code, as a command's does.</summary>
internal sealed class AnalysisBenchmark : IBenchmark
{
    public string Name => "analysis";

    public async IAsyncEnumerable<Measurement> RunAsync()
    {
        Scenario depot = Repo.Case("bench-depot") with { Replications = 1000 };
        yield return await MeasureAsync("ten days", Repo.Case("ten-days"), "about 30 ms");
        yield return await MeasureAsync("one depot and ten stores", depot, "under 100 ms");
        yield return await MeasureAsync("the supplier study", ScenarioReader.ReadFile(Repo.Example("supplier-selection.yaml")), "");
        yield return await MeasureAsync(
            "1,000 items", depot with { Replications = 10, Networks = [.. Enumerable.Range(1, 1000).Select(item => depot.Networks[0] with { Item = $"item-{item}" })] }, "");
    }

    private static async Task<Measurement> MeasureAsync(string work, Scenario scenario, string target)
    {
        Result result = await Local.Simulate(scenario);
        double seconds = await Timing.MedianAsync(() => Task.FromResult(new ServiceSection().Build(result, default)), runs: 1);
        return new Measurement($"Service analysis, {work}", Timing.Text(seconds), target);
    }
}
