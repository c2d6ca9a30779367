using System.CommandLine;
using System.Text.Json.Nodes;

namespace SupplyGrains.Cli;

internal sealed class InitCommand : ICommand
{
    private readonly Argument<string> historyPath = new("HISTORY") { Description = "A sales history: CSV, TSV, xlsx or xls." };
    private readonly Option<string?> output = new("--out") { Description = "The scenario to write. Default: the history's name with .yaml, in this folder.", HelpName = "FILE" };
    private readonly Option<bool> force = new("--force") { Description = "Replace the scenario if it exists." };
    private readonly Option<bool> json = RunOptions.JsonOption();
    private readonly StarterOptions settings = new();
    private readonly ReadingOptions reading = new();

    public Command Build()
    {
        Command command = reading.AddTo(settings.AddTo(new Command("init", "Write a commented scenario for a sales history, to grow from.") { historyPath, output, force, json }));
        command.SetAction(RunAsync);
        return command;
    }

    private async Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        string history = parsed.GetRequiredValue(historyPath), name = Path.GetFileNameWithoutExtension(history) + ".yaml", path = parsed.GetValue(output) ?? name;
        path = path.Length == 0 || Directory.Exists(path) || Path.EndsInDirectorySeparator(path) ? Path.Combine(path, name) : path;
        Starter starter = await ScenarioInput.ReadAsync(_ => settings.Read(parsed, InputFile.OnDisk(history), reading.Read(parsed)), cancellation);
        if (File.Exists(path) && (!parsed.GetValue(force) || Path.GetFullPath(path) == Path.GetFullPath(history)))
        {
            throw new BadInputException($"\"{path}\" exists already, and was left as it is. Name another file with --out{(parsed.GetValue(force) ? "" : ", or pass --force")}.");
        }

        string relative = Path.GetRelativePath(Path.GetDirectoryName(Path.GetFullPath(path))!, history).Replace(Path.DirectorySeparatorChar, '/');
        using (var files = new OutputFiles())
        {
            files.AddText(path, writer => writer.Write(starter.ToYaml(relative)));
            files.Commit();
        }

        starter.History.Warnings.ToList().ForEach(Terminal.Note);
        if (parsed.GetValue(json))
        {
            Terminal.Json(new JsonObject { ["format"] = ResultJson.Format, ["scenario"] = path, ["settings"] = ResultOutput.JsonList(starter.Describe()) });
            return;
        }

        Terminal.Line($"Wrote {path}. Put in your own costs and network, then run: supplygrains optimize {(path.Contains(' ') ? $"\"{path}\"" : path)} --out plan");
    }
}
