using System.CommandLine;

namespace SupplyGrains.Cli;

internal sealed class CompareCommand : ICommand
{
    private const int MostSitesShown = 20;
    private const string FileName = "comparison.json";

    private readonly Argument<string> first = new("A") { Description = "A scenario file." };
    private readonly Argument<string> second = new("B") { Description = "The scenario to compare with it." };
    private readonly Option<string?> both = PoliciesOption("--policies", "both scenarios'");
    private readonly Option<string?> ofFirst = PoliciesOption("--policies-a", "A's");
    private readonly Option<string?> ofSecond = PoliciesOption("--policies-b", "B's");
    private readonly Option<bool> optimize = new("--optimize") { Description = "Optimize each scenario first, and compare the two at their best." };
    private readonly RunOptions options = new();

    public Command Build()
    {
        Command command = options.AddTo(
            new Command("compare", "Run two scenarios on the same random numbers, and measure each difference.") { first, second, both, ofFirst, ofSecond, optimize });
        command.SetAction(RunAsync);
        return command;
    }

    private static Option<string?> PoliciesOption(string name, string whose) => new(name) { Description = $"Policies to run in place of {whose}.", HelpName = "FILE" };

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        Scenario[] scenarios = [await ReadAsync(parsed, first, ofFirst, cancellation), await ReadAsync(parsed, second, ofSecond, cancellation)];
        List<string> shortfalls = [];
        Comparison comparison;
        await using (IBackend backend = await options.Backend.OpenAsync(parsed, cancellation))
        {
            for (int side = 0; side < scenarios.Length && parsed.GetValue(optimize); side++)
            {
                char name = "AB"[side];
                Result best = await Terminal.WithProgressAsync($"Optimizing {name}", progress => backend.OptimizeAsync(scenarios[side], null, progress, cancellation));
                scenarios[side] = scenarios[side] with { Networks = [.. best.Items.Select(item => item.Network)] };
                shortfalls.AddRange(best.MissedTargets.Take(MostSitesShown).Select(site => $"{name}: {PolicySection.Shortfall(site)}"));
            }

            comparison = await Terminal.WithProgressAsync("Comparing", progress => Comparison.RunAsync(backend.Engine, scenarios[0], scenarios[1], progress, cancellation));
        }

        Write(comparison with { Notes = [.. comparison.Notes, .. shortfalls] }, parsed);
        return shortfalls.Count == 0 ? ExitCode.Done : ExitCode.TargetsMissed;
    }

    private async Task<Scenario> ReadAsync(ParseResult parsed, Argument<string> path, Option<string?> ownPolicies, CancellationToken cancellation)
    {
        Scenario scenario = options.Apply(parsed, await ScenarioInput.ReadAsync(InputFile.OnDisk(parsed.GetRequiredValue(path)), cancellation));
        if ((parsed.GetValue(ownPolicies) ?? parsed.GetValue(both)) is { } policies)
        {
            scenario = scenario with { Networks = PolicyTableReader.Read(InputFile.OnDisk(policies), scenario) };
        }

        return !parsed.GetValue(optimize) && scenario.Networks.Select(network => network.WhyNotRunnable()).FirstOrDefault(reason => reason is not null) is { } error
            ? throw new BadInputException($"{error.Message}\nOr add --optimize, to compare the two scenarios at their best.")
            : scenario;
    }

    private void Write(Comparison comparison, ParseResult parsed)
    {
        var output = new ComparisonOutput(comparison);
        string? folder = parsed.GetValue(options.Out);
        if (folder is not null)
        {
            using var files = new OutputFiles();
            files.AddText(Path.Combine(folder, FileName), writer => writer.Write(ResultJson.ToText(output.Json())));
            foreach ((string name, Scenario scenario) in new[] { ("policies-a.csv", comparison.A), ("policies-b.csv", comparison.B) })
            {
                files.AddText(Path.Combine(folder, name), writer => SpreadsheetText.WriteCsv(writer, PolicyTable.Rows(scenario.Networks.Select(network => network.WithDerivedLevels(scenario.Clock)))));
            }

            files.Commit();
        }

        comparison.Notes.ToList().ForEach(Terminal.Note);
        if (parsed.GetValue(options.Json))
        {
            Terminal.Json(output.Json());
            return;
        }

        Terminal.Line($"A: {comparison.A.Name}\nB: {comparison.B.Name}\n{output.Verdict()}");
        Terminal.Table(output.Totals());
        if (comparison.Sites.Length > 1)
        {
            Terminal.Table(output.Sites(), MostSitesShown);
        }

        Terminal.Line($"± is the 95% confidence interval of {Wording.Count(comparison.A.Replications, "paired replication")}.");
        if (folder is not null)
        {
            Terminal.Line($"Wrote {FileName}, policies-a.csv and policies-b.csv to {folder}");
        }
    }
}
