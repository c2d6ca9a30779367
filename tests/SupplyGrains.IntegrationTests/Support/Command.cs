using System.Diagnostics;
using System.Text.Json.Nodes;

namespace SupplyGrains.IntegrationTests;

internal sealed record CommandRun(int ExitCode, string Output, string Errors)
{
    public JsonNode Json => JsonNode.Parse(Output)!;
}

/// <summary>Runs the built command as a process of its own.</summary>
internal static class Command
{
    public static Process Start(IEnumerable<string> arguments, params (string Name, string Value)[] environment)
    {
        var start = new ProcessStartInfo("dotnet", arguments.Prepend(Path.Combine(AppContext.BaseDirectory, "supplygrains.dll")))
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        Array.ForEach(environment, variable => start.Environment[variable.Name] = variable.Value);
        return Process.Start(start)!;
    }

    public static Task<CommandRun> Run(params string[] arguments) => Finish(Start(arguments));

    public static async Task<CommandRun> Finish(Process process)
    {
        using (process)
        {
            using var limit = new CancellationTokenSource(TimeSpan.FromMinutes(5));
            using CancellationTokenRegistration kill = limit.Token.Register(process.Kill);
            (Task<string> output, Task<string> errors) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
            await process.WaitForExitAsync();
            return new CommandRun(process.ExitCode, await output, await errors);
        }
    }
}
