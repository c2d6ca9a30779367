using System.Text.RegularExpressions;

namespace SupplyGrains.Benchmarks;

/// <summary>
/// How far <c>auto</c> is from the best known cost, over ten seeds. Each answer is scored on one large sample of its own,
/// so that the noise of a scenario's few replications is not counted as the search's.
/// </summary>
internal sealed partial class SeedsBenchmark : IBenchmark
{
    public string Name => "seeds";

    public async IAsyncEnumerable<Measurement> RunAsync()
    {
        foreach ((string name, string remark, Func<string, string> change, double best) in new (string, string, Func<string, string>, double)[]
        {
            ("poisson-10", "", text => text, 35.022),
            ("crossing-orders", " at 0.90", text => text.Replace("0.95", "0.90", StringComparison.Ordinal), 633),
            ("crossing-orders", " at 0.95", text => text, 766),
            ("crossing-orders", " at 0.99", text => text.Replace("0.95", "0.99", StringComparison.Ordinal), 1058),
            ("serial-three", "", text => text, 17.66),
            ("lost-sales", "", text => text, 5.198),
            ("lost-sales", " without a policy", text => text.Replace("policy: { type: base-stock }", "", StringComparison.Ordinal), 4.798),
            ("seasonal-depot", "", text => text, 12_660),
            ("final-phase", "", text => text, 8.61),
        })
        {
            Scenario scenario = Local.Read(change(Levels().Replace(File.ReadAllText(Repo.CasePath(name)), "")));
            List<(double Reported, double Rescored)> excess = [];
            for (int seed = 1; seed <= 10; seed++)
            {
                Result result = await Local.Optimize(scenario with { Clock = scenario.Clock with { Seed = seed } });
                Outcome[] rescored = await Local.Engine.SimulateAsync(new Run(scenario.Clock with { Seed = 0 }, [result.Items[0].Network], 10 * scenario.Replications));
                excess.Add(result.MissedTargets.Any()
                    ? throw new InvalidOperationException($"{name} missed its target at seed {seed}.")
                    : ((result.CostPerPeriod.Mean / best) - 1, (rescored[0].TotalCost.Mean / scenario.Clock.Periods / best) - 1));
            }

            yield return new Measurement(
                $"`{name}`{remark}: worst of ten seeds, over {best:#,0.###}",
                $"{excess.Max(seed => seed.Rescored):+0.00%;-0.00%} ({excess.Max(seed => seed.Reported):+0.00%;-0.00%} as reported)",
                "at most +0.5%");
        }
    }

    [GeneratedRegex(@", (reorder_point|order_up_to): [0-9.]+")]
    private static partial Regex Levels();
}
