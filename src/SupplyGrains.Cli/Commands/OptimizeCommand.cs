using System.CommandLine;

namespace SupplyGrains.Cli;

internal sealed class OptimizeCommand : ICommand
{
    private readonly Argument<string> scenarioPath = new("SCENARIO") { Description = "A scenario file." };
    private readonly Option<string?> method = new("--method")
    {
        Description = string.Join('\n', MethodCatalog.All.Select(known => $"{known.Name}: {known.Summary}")),
        HelpName = "NAME",
    };

    private readonly RunOptions options = new();

    public Command Build()
    {
        Command command = options.AddTo(new Command("optimize", "Find policies for every site and item, and verify them.") { scenarioPath, method });
        command.SetAction(RunAsync);
        return command;
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        Scenario scenario = options.Apply(parsed, ScenarioReader.ReadFile(parsed.GetRequiredValue(scenarioPath)));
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

        return missed.Length == 0 ? ExitCode.Done : ExitCode.TargetsMissed;
    }
}
