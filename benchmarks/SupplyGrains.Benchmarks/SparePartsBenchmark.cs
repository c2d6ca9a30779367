using System.Diagnostics;
using System.Text.Json.Nodes;

namespace SupplyGrains.Benchmarks;

/// <summary>
/// Thousands of intermittent items, planned without a scenario and tested on their last year. The files are not part of the
/// project: CARPARTS names the car parts of Hyndman, Koehler, Ord and Snyder, and RAF the Royal Air Force's workbook.
/// </summary>
internal sealed class SparePartsBenchmark : IBenchmark
{
    public string Name => "spare-parts";

    public async IAsyncEnumerable<Measurement> RunAsync()
    {
        (string Variable, string Work, string[] Options, string Target)[] cases =
        [
            ("CARPARTS", "Car parts, lead time 3 months", ["--lead-time", "3"], "under 60 s"),
            ("RAF", "RAF, own lead times and prices", [], ""),
        ];
        foreach ((string variable, string work, string[] options, string target) in cases)
        {
            if (Environment.GetEnvironmentVariable(variable) is not { } path)
            {
                yield return new Measurement(work, $"not run: set {variable} to the file", target);
                continue;
            }

            // Exit code 3 says that some item misses its target, which is a result too.
            ProcessRun run = await Timing.ProcessAsync(new ProcessStartInfo(
                "sh", ["-c", "\"$@\" || [ $? = 3 ]", "sh", Timing.Tool, "optimize", path, .. options, "--fill-rate", "0.95", "--holdout", "12", "--json"]));
            JsonNode result = JsonNode.Parse(run.Output)!, backtest = result["backtest"]!;
            JsonArray items = result["sites"]!.AsArray();
            yield return new Measurement(work, $"{Timing.Text(run.Seconds)}; {items.Count(item => (bool)item!["target_met"]!):N0} of {items.Count:N0} items meet the target in simulation", target);
            yield return new Measurement("Its 12 held-out months", $"{Reached(backtest)}; textbook rule: {Reached(backtest["baseline"]!)}", "fill rate 95%");
        }
    }

    private static string Reached(JsonNode plan) => $"fill rate {Wording.Percent((double)plan["fill_rate"]!)} at {Wording.Number((double)plan["cost_per_period"]!)} a month";
}
