using SupplyGrains.Studies;

namespace SupplyGrains.Benchmarks;

/// <summary>The time to find the optimal policy for a final phase, without the simulation that verifies it.</summary>
internal sealed class FinalPhaseBenchmark : IBenchmark
{
    public string Name => "final-phase";

    public async IAsyncEnumerable<Measurement> RunAsync()
    {
        // Each case runs once, so the slowest includes compiling the code.
        List<double> seconds = [];
        foreach (CayTables.Row row in CayTables.Cases)
        {
            seconds.Add(await SecondsAsync(row.Case.ToScenario(1)));
        }

        yield return new Measurement("The optimum, slowest of Çay's 48 cases", Timing.Text(seconds.Max()), "under 1 s");
        yield return new Measurement("The optimum, median of the 48 cases", Timing.Text(seconds.Order().ElementAt(seconds.Count / 2)), "under 1 s");
        yield return new Measurement("The optimum, seven years by day, 128,000 units", Timing.Text(await SecondsAsync(Local.Read("""
            periods: 2555
            sites:
              - { id: dealer, final_phase: true, holding_cost: 0.01, shortage: backorder, shortage_cost: 2,
                  demand: { type: poisson, rate: "100 * (1 - t / 2555)" }, supply: { lead_time: 30, order_cost: 500, unit_cost: 12 } }
            """))), "none");
    }

    private static Task<double> SecondsAsync(Scenario scenario) =>
        Timing.MedianAsync(() => new OptimalFinalPhaseMethod().PlanAsync(new Problem(scenario.Networks[0], scenario.Clock, Local.Engine)), runs: 1);
}
