namespace SupplyGrains.Benchmarks;

/// <summary>How time and memory grow with a generated network of depots, each with up to 99 stores.</summary>
internal sealed class ScaleBenchmark : IBenchmark
{
    public string Name => "scale";

    public async IAsyncEnumerable<Measurement> RunAsync()
    {
        using var folder = new TempFolder();
        Task<ProcessRun> Simulate(Size size, string engine) => Timing.CommandAsync("simulate", folder.Write("network.yaml", size.ToYaml()), "--engine", engine, "--json");

        var usual = new Size(100, 2, 365, 3000);
        ProcessRun once = await Simulate(usual, "local");
        foreach ((string what, Size size) in new[]
        {
            ("sites, as ten separate depots", usual with { Sites = 1000 }), ("sites, behind one plant", usual with { Sites = 1000, OnePlant = true }),
            ("items", usual with { Items = 20 }), ("periods", usual with { Periods = 3650 }), ("replications", usual with { Replications = 30_000 }),
        })
        {
            ProcessRun run = await Simulate(size, "local");
            yield return new Measurement($"Ten times the {what}", $"{run.Seconds / once.Seconds:0.0} times the time ({run}, against {once})", "at most 12");
        }

        yield return new Measurement("10,000 sites × 365 periods × 100 replications, grain engine", $"{await Simulate(new Size(10_000, 1, 365, 100), "grains")}", "under 5 minutes and 2 GB");
    }

    private sealed record Size(int Sites, int Items, int Periods, int Replications, bool OnePlant = false)
    {
        public string ToYaml() => $"periods: {Periods}\nreplications: {Replications}\nitems: [{string.Join(", ", Enumerable.Range(1, Items).Select(item => $"{{ item: i{item} }}"))}]\nsites:\n"
            + (OnePlant ? "  - { id: plant, kind: supplier, policy: { order_up_to: 90000 } }\n" : "")
            + string.Concat(Enumerable.Range(1, Sites / 100).Select(depot => $$"""
                  - { id: d{{depot}}, kind: warehouse, holding_cost: 0.5, supply: { from: {{(OnePlant ? "plant" : "null")}}, lead_time: 2, order_cost: 200 }, policy: { reorder_point: 3000, order_up_to: 9000 } }
                  - id: [{{string.Join(", ", Enumerable.Range(1, 99).Select(store => $"s{depot}-{store}"))}}]
                    holding_cost: 1
                    shortage_cost: 9
                    demand: { type: poisson, mean: 10 }
                    supply: { from: d{{depot}}, lead_time: 2, order_cost: 20 }
                    policy: { reorder_point: 25, order_up_to: 60 }

                """));
    }
}
