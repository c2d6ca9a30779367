using System.Text.Json.Nodes;

namespace SupplyGrains.Benchmarks;

/// <summary>The study's network (Boru 2015) through the command, on the default engine.</summary>
internal sealed class SupplierBenchmark : IBenchmark
{
    public string Name => "suppliers";

    public async IAsyncEnumerable<Measurement> RunAsync()
    {
        string scenario = Repo.Example("supplier-selection.yaml");
        JsonNode table = JsonNode.Parse((await Timing.CommandAsync("simulate", scenario, "--json")).Output)!;
        IEnumerable<double> levels = table["analysis"]!["sites"]!.AsArray().Take(3).Select(site => (double)site!["service_level"]!);
        yield return new Measurement("DC service levels under table 4.1's policies", string.Join(", ", levels.Select(level => $"{level:0.000}")), "within 0.06 of 0.790, 0.699, 0.705");

        string Saving(ProcessRun run) => $"{1 - ((double)JsonNode.Parse(run.Output)!["total_cost"]!["mean"]! / (double)table["total_cost"]!["mean"]!):0.0%} cheaper";
        ProcessRun genetic = await Timing.CommandAsync("optimize", scenario, "--method", "genetic", "--json");
        yield return new Measurement("`genetic`, 50 × 150 candidates, ten replications each", genetic.ToString(), "under 60 s");
        yield return new Measurement("`genetic` within the study's bounds, against table 4.1", Saving(genetic), "no dearer");

        ProcessRun auto = await Timing.CommandAsync("optimize", scenario, "--json");
        yield return new Measurement("`auto` without the bounds, against table 4.1", $"{Saving(auto)}, in {Timing.Text(auto.Seconds)}", "at least 40% cheaper");
    }
}
