using System.Diagnostics;

namespace SupplyGrains.Benchmarks;

/// <summary>Whole runs of <c>simulate</c>. The sides of a ratio take turns, and each counts by its median.</summary>
internal sealed class EngineBenchmark : IBenchmark
{
    private const string Replications = "200000";

    public string Name => "engine";

    public async IAsyncEnumerable<Measurement> RunAsync()
    {
        using var folder = new TempFolder();
        string depot = Repo.CasePath("bench-depot"), text = File.ReadAllText(depot);
        Func<Task<ProcessRun>> Simulate(string path, string engine = "local") => () => Timing.CommandAsync("simulate", path, "--engine", engine, "--json");
        Func<Task<ProcessRun>> Variant(string name, string old, string replacement) => Simulate(folder.Write(name + ".yaml", text.Replace(old, replacement, StringComparison.Ordinal)));

        Dictionary<string, Func<Task<ProcessRun>>> sides = new()
        {
            ["local"] = Simulate(depot),
            ["plain"] = async () => new ProcessRun(await Timing.MedianAsync(() => Task.FromResult(PlainLoop.CostPerPeriod(200_000)), 1), 0, ""),
            ["grains"] = Simulate(depot, "grains"),
            ["Normal demand"] = Variant("normal", "type: poisson, mean: 10", "type: normal, mean: 10, sd: 3"),
            ["Gamma demand"] = Variant("gamma", "type: poisson, mean: 10", "type: gamma, mean: 10, sd: 3"),
            ["Poisson lead times"] = Variant("lead", "lead_time: 2", "lead_time: { type: poisson, mean: 2 }"),
            ["ten local"] = Simulate(Repo.CasePath("ten-days")),
            ["ten grains"] = Simulate(Repo.CasePath("ten-days"), "grains"),
        };
        if (Environment.GetEnvironmentVariable("YARDSTICK") is { } yardstick)
        {
            sides["yardstick"] = () => Timing.ProcessAsync(new ProcessStartInfo(yardstick, [Replications]));
        }

        Dictionary<string, List<ProcessRun>> runs = sides.ToDictionary(side => side.Key, _ => new List<ProcessRun>());
        foreach ((string name, Func<Task<ProcessRun>> run) in Enumerable.Repeat(sides, 3).SelectMany(round => round))
        {
            runs[name].Add(await run());
        }

        ProcessRun Median(string name) => runs[name].OrderBy(run => run.Seconds).ElementAt(1);
        string Ratio(string name, string other) => $"{Median(name).Seconds / Median(other).Seconds:0.00} ({Timing.Text(Median(name).Seconds)} against {Timing.Text(Median(other).Seconds)})";

        if (sides.ContainsKey("yardstick"))
        {
            yield return new Measurement("`bench-depot.yaml`, local engine, against the C++ yardstick", Ratio("local", "yardstick"), "at most 0.5");
        }

        yield return new Measurement("`bench-depot.yaml`, local engine, against the plain loop", Ratio("local", "plain"), "");
        yield return new Measurement("Grain engine against local engine", Ratio("grains", "local"), "at most 1.5");
        foreach (string name in sides.Keys.Where(name => char.IsUpper(name[0])))
        {
            yield return new Measurement($"{name}, against the case as it is", Ratio(name, "local"), "at most 2");
        }

        yield return new Measurement("`ten-days.yaml`, local engine", Timing.Text(Median("ten local").Seconds), "under 0.5 s");
        yield return new Measurement("`ten-days.yaml`, with the embedded silo", Timing.Text(Median("ten grains").Seconds), "under 3 s");
    }
}
