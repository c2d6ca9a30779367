using System.CommandLine;
using System.Text;

namespace SupplyGrains.Cli;

internal static class ExitCode
{
    public const int Done = 0;
    public const int Failed = 1;
    public const int BadInput = 2;
    public const int TargetsMissed = 3;
}

/// <summary>A subcommand. Every class that implements it is added to the command line.</summary>
internal interface ICommand
{
    Command Build();
}

internal static class Program
{
    public static RootCommand Commands()
    {
        var root = new RootCommand("Reorder points for multi-echelon inventory, with evidence.");
        foreach (ICommand command in Plugins.Of<ICommand>())
        {
            root.Add(command.Build());
        }

        HelpExamples.AddTo(root);
        return root;
    }

    private static async Task<int> Main(string[] args)
    {
        // Names come out the same under any locale.
        Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        ParseResult parsed = Commands().Parse(args.Length == 0 ? ["--help"] : args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0)
        {
            return Fail(ExitCode.BadInput, string.Join('\n', parsed.Errors.Select(error => error.Message).Append($"See \"supplygrains {(parsed.CommandResult.Command is RootCommand ? "" : parsed.CommandResult.Command.Name + " ")}--help\".")));
        }

        try
        {
            return await parsed.InvokeAsync(new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = TimeSpan.FromSeconds(30) });
        }
        catch (Exception error)
        {
            return (error is AggregateException ? error.GetBaseException() : error) switch
            {
                BadInputException bad => Fail(ExitCode.BadInput, bad.Message),
                OperationCanceledException => Fail(ExitCode.Failed, "Stopped. No output file was changed."),
                var other when Environment.GetEnvironmentVariable("SUPPLYGRAINS_DEBUG") is not null => Fail(ExitCode.Failed, other.ToString()),
                var other => Fail(ExitCode.Failed, $"supplygrains failed: {other.Message}\nSet SUPPLYGRAINS_DEBUG=1 for the details."),
            };
        }
    }

    private static int Fail(int code, string message)
    {
        Console.Error.WriteLine(Terminal.Printable(message));
        return code;
    }
}
