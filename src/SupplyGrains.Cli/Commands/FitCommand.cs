using System.CommandLine;

namespace SupplyGrains.Cli;

internal sealed class FitCommand : ICommand
{
    private readonly Argument<string> historyPath = new("HISTORY") { Description = "A sales history: CSV, TSV, xlsx or xls." };
    private readonly ReadingOptions reading = new();
    private readonly Option<bool> json = RunOptions.JsonOption();

    public Command Build()
    {
        Command command = reading.AddTo(new Command("fit", "Show what a sales history holds, and the demand that follows from it.") { historyPath, json });
        command.SetAction(Run);
        return command;
    }

    private void Run(ParseResult parsed)
    {
        var file = InputFile.OnDisk(parsed.GetRequiredValue(historyPath));
        History history = ScenarioInput.IsHistory(file) ? HistoryReader.Read(file, reading.Read(parsed))
            : throw new BadInputException(new Place(file.Name), "this looks like a scenario, and fit reads a table of sales. Name the history, or use \"supplygrains validate\".");
        var summary = new FitSummary(history);
        if (parsed.GetValue(json))
        {
            history.Warnings.ToList().ForEach(Terminal.Note);
            Terminal.Json(summary.Json());
            return;
        }

        summary.Lines().ToList().ForEach(line => Terminal.Line(line));
        Terminal.Table(summary.Table(), 20, "--json");
    }
}
