using System.CommandLine;

namespace SupplyGrains.Cli;

internal sealed class SchemaCommand : ICommand
{
    public Command Build()
    {
        var command = new Command("schema", "Print the JSON Schema of a scenario, for editors.") { RunOptions.JsonOption() };
        command.SetAction(_ => Console.Out.Write(ScenarioSchema.Text()));
        return command;
    }
}
