using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace SupplyGrains.Cli;

/// <summary>Ends each command's help with examples.</summary>
internal sealed class HelpExamples(HelpAction help) : SynchronousCommandLineAction
{
    /// <summary>The first of each command also stands in the main help.</summary>
    public static IReadOnlyList<string> All { get; } =
    [
        "fit sales.xlsx",
        "fit export.csv --item-column Artikel --date-order day-first --period week",
        "optimize sales.xlsx --lead-time 3 --fill-rate 0.98 --out plan",
        "optimize sales.xlsx --lead-time 3 --holdout 28 --out plan.xlsx",
        "optimize network.yaml --out plan",
        "init sales.xlsx --lead-time 3",
        "validate network.yaml",
        "simulate network.yaml --policies plan/policies.csv",
        "simulate network.yaml --engine local --trace steps.csv",
        "compare today.yaml with-depot.yaml --optimize",
        "experiment what-if.yaml --out results",
        "reproduce boru",
        "jobs",
        "schema > scenario.schema.json",
        "serve --demo",
        "twin create shops network.yaml --policies plan/policies.csv",
        "twin feed shops events.csv",
    ];

    public override bool ClearsParseErrors => true;

    public static void AddTo(RootCommand root)
    {
        HelpOption option = root.Options.OfType<HelpOption>().Single();
        option.Action = new HelpExamples((HelpAction)option.Action!);
    }

    public override int Invoke(ParseResult parseResult)
    {
        int code = help.Invoke(parseResult);
        Command command = parseResult.CommandResult.Command;
        string[] examples = [.. command is RootCommand ? All.DistinctBy(CommandOf) : All.Where(example => CommandOf(example) == command.Name)];
        if (examples.Length > 0)
        {
            parseResult.InvocationConfiguration.Output.WriteLine($"Examples:{string.Concat(examples.Select(example => $"\n  supplygrains {example}"))}");
        }

        return code;
    }

    private static string CommandOf(string example) => example.Split(' ')[0];
}
