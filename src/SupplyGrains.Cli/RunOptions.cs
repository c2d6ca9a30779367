using System.CommandLine;

namespace SupplyGrains.Cli;

/// <summary>The options of every command that runs a scenario.</summary>
internal sealed class RunOptions
{
    private readonly Option<long?> seed = new("--seed") { Description = "Replaces the scenario's seed.", HelpName = "N" };
    private readonly Option<int?> replications = new("--replications") { Description = "Replaces the scenario's number of replications.", HelpName = "N" };

    public BackendOptions Backend { get; } = new();

    public Option<string?> Out { get; } = new("--out") { Description = "A folder for the result files.", HelpName = "DIR" };

    public Option<bool> Workbook { get; } = new("--xlsx") { Description = "Also write result.xlsx to the --out folder." };

    public Option<bool> Json { get; } = JsonOption();

    public static Option<bool> JsonOption() => new("--json") { Description = "Write one JSON document to standard output, and nothing else." };

    /// <summary>An <c>--out</c> that ends in .xlsx names a workbook, in place of a folder.</summary>
    public static bool IsWorkbook(string path) => path.EndsWith(".xlsx", StringComparison.OrdinalIgnoreCase);

    /// <summary>Adds the options of a command whose result goes through <see cref="ResultOutput"/>.</summary>
    public Command AddWithWorkbookTo(Command command)
    {
        Out.Description = "A folder for policies.csv, result.json and report.html; or FILE.xlsx, for a workbook alone.";
        AddTo(command).Add(Workbook);
        return command;
    }

    public Command AddTo(Command command)
    {
        Backend.AddTo(command);
        Array.ForEach<Option>([seed, replications, Out, Json], command.Add);
        return command;
    }

    /// <summary>The scenario with the options applied. Refuses an output folder that cannot be written, before the work starts.</summary>
    public Scenario Apply(ParseResult parsed, Scenario scenario)
    {
        if (parsed.GetValue(Out) is { } folder)
        {
            OutputFiles.CheckFolder(IsWorkbook(folder) ? Path.GetDirectoryName(Path.GetFullPath(folder))! : folder);
        }

        if (parsed.GetValue(Workbook) && parsed.GetValue(Out) is null)
        {
            throw new BadInputException("--xlsx adds a workbook to the --out folder, and there is none. Add --out plan, or use --out plan.xlsx.");
        }

        int count = parsed.GetValue(replications) ?? scenario.Replications;
        return count is < 1 or > ScenarioReader.MostReplications
            ? throw new BadInputException($"--replications is {count}. Give a number from 1 to {ScenarioReader.MostReplications:N0}.")
            : scenario with { Replications = count, Clock = scenario.Clock with { Seed = parsed.GetValue(seed) ?? scenario.Clock.Seed } };
    }
}
