using SupplyGrains.Studies;

namespace SupplyGrains.Benchmarks;

/// <summary>The two phases of <c>seasonal-ga</c>, in this process, on the instances of Sakulsom 2018.</summary>
internal sealed class SeasonalBenchmark : IBenchmark
{
    private const string Run = "periods: 1000\nwarmup: 40";

    public string Name => "seasonal";

    public async IAsyncEnumerable<Measurement> RunAsync()
    {
        var lab = new Lab(Full: false);
        Task<double> PlanAsync(SeasonalInstance instance, int runs) =>
            Timing.MedianAsync(() => new SeasonalGa().PlanAsync(SakulsomStudy.ProblemOf(lab, instance.Scenario(0.2, Run))), runs);

        double slowest = 0;
        foreach (SeasonalInstance instance in SeasonalInstance.Table8.TakeLast(3))
        {
            slowest = Math.Max(slowest, await PlanAsync(instance, runs: 3));
        }

        yield return new("Both phases for five retailers, on 50,000 training periods: the slowest of three instances", Timing.Text(slowest), "under 2 s");

        foreach ((string sample, int scenarios) in new[] { ("50 scenarios", 50), ("one scenario", 1) })
        {
            SecondPhaseTrial trial = await SecondPhaseTrial.RunAsync(
                lab, SeasonalInstance.Table8[0].Scenario(0.2, $"{Run}\noptimize: {{ seasonal: {{ scenarios: {scenarios}, training_periods: {50_000 / scenarios} }} }}"));
            double seconds = await Timing.MedianAsync(() => SafetyStocks.FindAsync(trial.Network, trial.Levels, trial.Training));
            yield return new($"Safety stocks for two retailers on 50,000 periods, in {sample}", Timing.Text(seconds), "under 2 s");
        }

        var random = new Random(1);
        double[][] means = [.. Enumerable.Range(0, 100).Select(_ => Enumerable.Range(0, 7).Select(_ => (double)random.Next(20, 200)).ToArray())];
        var large = new SeasonalInstance("", means, [20_000, .. means.Select(_ => (double)random.Next(50, 2000))]);
        yield return new("Both phases for 100 unlike retailers on a weekly cycle", Timing.Text(await PlanAsync(large, runs: 1)), "under 60 s");
    }
}
