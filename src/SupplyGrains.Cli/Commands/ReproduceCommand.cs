using System.CommandLine;
using SupplyGrains.Studies;

namespace SupplyGrains.Cli;

internal sealed class ReproduceCommand : ICommand
{
    private readonly Argument<string?> study = new("STUDY")
    {
        Description = $"One of: {string.Join(", ", Reproduction.Studies.Select(known => known.Name))}. Left out, all of them.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Option<bool> full = new("--full") { Description = "Run the large grids too." };
    private readonly Option<bool> markdown = new("--markdown") { Description = "Write the tables as Markdown." };
    private readonly Option<bool> json = RunOptions.JsonOption();

    public Command Build()
    {
        var command = new Command("reproduce", "Run the published experiments, and set their figures beside the ones computed now.") { study, full, markdown, json };
        command.SetAction(RunAsync);
        return command;
    }

    private static void Show(Reproduction reproduction)
    {
        Terminal.Line(reproduction.Citation);
        Terminal.Table(reproduction.ToTable());
        foreach ((int index, string reason) in reproduction.Reasons.Index())
        {
            Terminal.Line($"({index + 1}) {reason}");
        }

        Terminal.Line(reproduction.Totals + "\n");
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        if (parsed.GetValue(json) && parsed.GetValue(markdown))
        {
            throw new BadInputException("--json and --markdown are both given. Keep one.");
        }

        var lab = new Lab(parsed.GetValue(full), cancellation);
        List<Reproduction> done = [];
        foreach (IStudy chosen in Reproduction.Select(parsed.GetValue(study)))
        {
            Terminal.Note($"Running {chosen.Name}...");
            done.Add(await Reproduction.RunAsync(chosen, lab));
            if (parsed.GetValue(markdown))
            {
                Terminal.Line(done[^1].ToMarkdown());
            }
            else if (!parsed.GetValue(json))
            {
                Show(done[^1]);
            }
        }

        if (parsed.GetValue(json))
        {
            Terminal.Json(Reproduction.ToJson(done, lab.Full));
        }

        int unexplained = done.Sum(reproduction => reproduction.Count(Verdict.Unexplained));
        if (unexplained > 0)
        {
            Terminal.Note($"{Wording.Count(unexplained, "figure")} did not reproduce, and no reason is known.");
        }

        return unexplained == 0 ? ExitCode.Done : ExitCode.Failed;
    }
}
