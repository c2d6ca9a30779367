using System.CommandLine;
using System.Text.Json.Nodes;

namespace SupplyGrains.Cli;

internal sealed class ValidateCommand : ICommand
{
    private readonly Argument<string> scenarioPath = new("SCENARIO") { Description = "A scenario file." };
    private readonly Option<bool> json = RunOptions.JsonOption();

    public Command Build()
    {
        var command = new Command("validate", "List all the errors of a scenario and of the files that it names.") { scenarioPath, json };
        command.SetAction(Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        var notes = new ReadingNotes();
        string path = parsed.GetRequiredValue(scenarioPath);
        string[] errors = [];
        Scenario? scenario = null;
        try
        {
            scenario = ScenarioInput.Read(InputFile.OnDisk(path), notes);
        }
        catch (BadInputException error)
        {
            errors = error.Message.Split('\n');
        }

        errors.ToList().ForEach(Terminal.Note);
        if (parsed.GetValue(json))
        {
            Terminal.Json(new JsonObject
            {
                ["format"] = ResultJson.Format,
                ["valid"] = scenario is not null,
                ["errors"] = ResultOutput.JsonList(errors),
                ["assumptions"] = ResultOutput.JsonList(notes.All),
            });
        }
        else if (scenario is not null)
        {
            notes.All.ToList().ForEach(line => Terminal.Line(line));
            Terminal.Line($"{path} is valid: {Wording.Count(scenario.Networks[0].Sites.Count, "site")}, {Wording.Count(scenario.Networks.Count, "item")}. "
                + (scenario.Networks.All(network => network.WhyNotRunnable() is null) ? "It can be simulated or optimized." : "It leaves policies open, for optimize to choose."));
        }

        return scenario is null ? ExitCode.BadInput : ExitCode.Done;
    }
}
