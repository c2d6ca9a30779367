using SupplyGrains.Studies;

namespace SupplyGrains.Benchmarks;

/// <summary>Zheng and Federgruen's search on its 24 problems, and Bashyam and Fu's on their slowest kind.</summary>
internal sealed class SingleSiteBenchmark : IBenchmark
{
    public string Name => "single-site";

    public async IAsyncEnumerable<Measurement> RunAsync()
    {
        double slowest = 0;
        foreach (Scenario scenario in MertCases.Optima.Select(optimum => MertCases.Poisson(optimum.Mean)))
        {
            var problem = new Problem(scenario.Networks[0], scenario.Clock, Local.Engine);
            slowest = Math.Max(slowest, await Timing.MedianAsync(() => new ExactMethod().PlanAsync(problem), runs: 5));
        }

        yield return new("`exact`, the slowest of Mert's 24 problems", Timing.Text(slowest), "under 10 ms");

        Scenario crossing = new CrossingCase(DemandShape.Erlang, 100, LeadTime: 4, Unmet: 0.01).ToScenario();
        double seconds = await Timing.MedianAsync(() => Local.Optimize(crossing, "feasible-directions"));
        yield return new("`feasible-directions`, one of Bashyam and Fu's cases with their longest lead time, verified", Timing.Text(seconds), "under 2 s");
    }
}
