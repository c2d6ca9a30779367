using System.CommandLine;

namespace SupplyGrains.Cli;

internal sealed class FitCommand : ICommand
{
    private readonly Argument<string> historyPath = new("HISTORY") { Description = "A sales history." };
    private readonly Option<string?> date = Column("date");
    private readonly Option<string?> site = Column("site");
    private readonly Option<string?> item = Column("item");
    private readonly Option<string?> quantity = Column("quantity");
    private readonly Option<string?> period = new Option<string?>("--period") { Description = "The period to add sales up by." }.AcceptOnlyFromAmong([.. Names.All<PeriodUnit>()]);
    private readonly Option<bool> json = RunOptions.JsonOption();

    public Command Build()
    {
        var command = new Command("fit", "Show what a sales history holds, and the demand that follows from it.") { historyPath, date, site, item, quantity, period, json };
        command.SetAction(Run);
        return command;
    }

    private static Option<string?> Column(string role) => new($"--{role}-column") { Description = $"The column of the {role}, if its name is unusual.", HelpName = "C" };

    private void Run(ParseResult parsed)
    {
        History history = HistoryReader.Read(InputFile.OnDisk(parsed.GetRequiredValue(historyPath)), new HistoryOptions
        {
            DateColumn = parsed.GetValue(date),
            SiteColumn = parsed.GetValue(site),
            ItemColumn = parsed.GetValue(item),
            QuantityColumn = parsed.GetValue(quantity),
            Period = parsed.GetValue(period) is { } unit ? Names.Parse<PeriodUnit>(unit) : null,
        });
        var summary = new FitSummary(history);
        if (parsed.GetValue(json))
        {
            Terminal.Json(summary.Json());
            return;
        }

        summary.Lines().ToList().ForEach(line => Terminal.Line(line));
        Terminal.Table(summary.Table(), 20);
    }
}
