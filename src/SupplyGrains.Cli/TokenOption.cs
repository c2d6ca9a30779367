using System.CommandLine;
using SupplyGrains.Server;

namespace SupplyGrains.Cli;

/// <summary>The API token. It is never an argument, which other users of the machine could see.</summary>
internal sealed class TokenOption
{
    public Option<string?> File { get; } = new("--token-file") { Description = $"A file with the API token. Default: the variable {ServerSettings.TokenVariable}.", HelpName = "FILE" };

    public string? Read(ParseResult parsed)
    {
        if (parsed.GetValue(File) is not { } path)
        {
            return Environment.GetEnvironmentVariable(ServerSettings.TokenVariable)?.Trim() is { Length: > 0 } token ? token : null;
        }

        using TextReader reader = InputFile.OnDisk(path).OpenText();
        return reader.ReadToEnd().Trim();
    }
}
