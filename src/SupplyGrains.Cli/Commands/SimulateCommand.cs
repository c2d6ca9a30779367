using System.CommandLine;

namespace SupplyGrains.Cli;

internal sealed class SimulateCommand : ICommand
{
    private readonly Argument<string> scenarioPath = new("SCENARIO") { Description = "A scenario file." };
    private readonly Option<string?> policies = new("--policies") { Description = "Policies to run in place of the scenario's, such as optimize's policies.csv.", HelpName = "FILE" };
    private readonly Option<string?> trace = new("--trace") { Description = "Write every step of the first replication here.", HelpName = "FILE.csv" };
    private readonly RunOptions options = new();

    public Command Build()
    {
        Command command = options.AddWithWorkbookTo(new Command("simulate", "Measure the cost and service of given policies.") { scenarioPath, policies, trace });
        command.SetAction(RunAsync);
        return command;
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        Scenario scenario = options.Apply(parsed, await ScenarioInput.ReadAsync(InputFile.OnDisk(parsed.GetRequiredValue(scenarioPath)), cancellation));
        Network[]? networks = parsed.GetValue(policies) is { } path ? PolicyTableReader.Read(InputFile.OnDisk(path), scenario) : null;
        Result result;
        await using (IBackend backend = await options.Backend.OpenAsync(parsed, cancellation))
        {
            result = await Terminal.WithProgressAsync("Simulating", progress => Planner.SimulateAsync(backend.Engine, scenario, networks, progress, cancellation));
        }

        ResultOutput.Write(result, options, parsed, AddTrace, cancellation);
        return ExitCode.Done;

        void AddTrace(OutputFiles files)
        {
            if (parsed.GetValue(trace) is { } tracePath)
            {
                files.AddText(tracePath, writer => SpreadsheetText.WriteCsv(writer, Trace.Rows(result, cancellation)));
            }
        }
    }
}
