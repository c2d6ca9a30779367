using System.CommandLine;
using SupplyGrains.Server;

namespace SupplyGrains.Cli;

/// <summary>The options by which a command joins a running cluster.</summary>
internal sealed class ClusterOptions
{
    private readonly Option<string?> cluster = new("--cluster") { Description = "Run on the cluster whose Redis is here.", HelpName = "HOST:PORT", Recursive = true };
    private readonly Option<string?> tls = TlsOption();

    public static Option<string?> TlsOption() =>
        new("--tls") { Description = "A folder with ca.crt, tls.crt and tls.key, for mutual TLS with the cluster's silos.", HelpName = "DIR", Recursive = true };

    public void AddTo(Command command)
    {
        command.Add(cluster);
        command.Add(tls);
    }

    /// <summary>Null without <c>--cluster</c>.</summary>
    public ClusterAccess? Read(ParseResult parsed) => (parsed.GetValue(cluster), parsed.GetValue(tls)) switch
    {
        (null, null) => null,
        (null, _) => throw new BadInputException("--tls is for joining a cluster. Add --cluster HOST:PORT, or leave it out."),
        var (address, folder) => new ClusterAccess(cluster.Name, address, folder is null ? null : ClusterTls.Load(folder)),
    };
}
