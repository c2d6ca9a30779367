using System.CommandLine;

namespace SupplyGrains.Cli;

internal sealed class OptimizeCommand : ICommand
{
    private readonly Argument<string> scenarioPath = new("SCENARIO") { Description = "A scenario file, or a sales history with the options from --lead-time on." };
    private readonly Option<string?> method = new("--method")
    {
        Description = string.Join('\n', MethodCatalog.All.Select(known => $"{known.Name}: {known.Summary}")),
        HelpName = "NAME",
    };

    private readonly RunOptions options = new();
    private readonly StarterOptions settings = new();
    private readonly ReadingOptions reading = new();

    public Command Build()
    {
        Command command = options.AddWithWorkbookTo(new Command("optimize", "Find policies for every site and item, and verify them.") { scenarioPath, method });
        reading.AddTo(settings.AddTo(command)).SetAction(RunAsync);
        return command;
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        Scenario scenario = options.Apply(parsed, await ScenarioInput.ReadAsync(notes => Read(parsed, notes), cancellation));
        string name = MethodCatalog.Find(parsed.GetValue(method), scenario).Name;
        Result result;
        await using (IBackend backend = await options.Backend.OpenAsync(parsed, cancellation))
        {
            result = await Terminal.WithProgressAsync("Optimizing", progress => backend.OptimizeAsync(scenario, name, progress, cancellation));
        }

        ResultOutput.Write(result, options, parsed, null, cancellation);
        SiteResult[] missed = [.. result.MissedTargets];
        foreach (SiteResult site in missed.Take(10))
        {
            Terminal.Note(PolicySection.Shortfall(site));
        }

        if (missed.Length > 10)
        {
            Terminal.Note($"... and {missed.Length - 10:N0} more.");
        }

        return missed.Length == 0 ? ExitCode.Done : ExitCode.TargetsMissed;
    }

    private Scenario Read(ParseResult parsed, ReadingNotes notes)
    {
        var file = InputFile.OnDisk(parsed.GetRequiredValue(scenarioPath));
        if (!ScenarioInput.IsHistory(file))
        {
            return settings.Given(parsed).Concat(reading.Given(parsed)).FirstOrDefault() is { } option
                ? throw new BadInputException(new Place(file.Name), $"{option} is for a sales history without a scenario. Set it in the scenario.")
                : ScenarioInput.Read(file, notes);
        }

        Starter starter = settings.Read(parsed, file, reading.Read(parsed));
        Scenario scenario = starter.ToScenario(notes);
        Action<string> show = parsed.GetValue(options.Json) ? Terminal.Note : line => Terminal.Line(line);
        show($"Read {FitSummary.Extent(starter.History)}");
        starter.History.Assumptions.ToList().ForEach(line => show("  " + line));
        show("Settings");
        starter.Describe().ToList().ForEach(line => show("  " + line));
        show("");
        return scenario;
    }
}
