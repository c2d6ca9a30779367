using System.CommandLine;
using System.Net;
using System.Net.Sockets;
using SupplyGrains.Server;

namespace SupplyGrains.Cli;

/// <summary>The options that make <c>serve</c> one silo of a cluster.</summary>
internal sealed class SiloOptions
{
    private readonly Option<string?> redis = new("--redis") { Description = "Join the cluster whose membership is in this Redis. Needs --postgres.", HelpName = "HOST:PORT" };
    private readonly Option<string?> postgres = new("--postgres") { Description = "The cluster's database, such as \"Host=127.0.0.1;Username=supplygrains\".", HelpName = "CONNECTION" };
    private readonly Option<int?> siloPort = new("--silo-port") { Description = $"The port for other silos ({SiloSettings.DefaultSiloPort}).", HelpName = "N" };
    private readonly Option<int?> gatewayPort = new("--gateway-port") { Description = $"The port for commands that use --cluster ({SiloSettings.DefaultGatewayPort}).", HelpName = "N" };
    private readonly Option<string?> advertise = new("--advertise") { Description = "The IP address of those two ports (127.0.0.1), or auto for that of this machine's name.", HelpName = "ADDRESS" };
    private readonly Option<string?> tls = ClusterOptions.TlsOption();
    private readonly Option<bool> trusted = new("--trusted-network") { Description = "Allow an address other than loopback without --tls." };

    private Option[] All => [redis, postgres, siloPort, gatewayPort, advertise, tls, trusted];

    public void AddTo(Command command) => Array.ForEach(All, command.Add);

    /// <summary>Null where none of them is given.</summary>
    public SiloSettings? Read(ParseResult parsed)
    {
        if (All.FirstOrDefault(option => parsed.GetResult(option) is { Implicit: false }) is not { } given)
        {
            return null;
        }

        if (parsed.GetValue(redis) is not { } address || parsed.GetValue(postgres) is not { } connection)
        {
            throw new BadInputException($"{given.Name} is for a silo of a cluster, which needs both --redis HOST:PORT and --postgres CONNECTION. Give both, or leave out {given.Name}.");
        }

        return new SiloSettings(new ClusterAccess(redis.Name, address, parsed.GetValue(tls) is { } folder ? ClusterTls.Load(folder) : null), connection)
        {
            Address = AddressOf(parsed.GetValue(advertise)),
            SiloPort = parsed.GetValue(siloPort) ?? SiloSettings.DefaultSiloPort,
            GatewayPort = parsed.GetValue(gatewayPort) ?? SiloSettings.DefaultGatewayPort,
            TrustedNetwork = parsed.GetValue(trusted),
        }.Checked();
    }

    private static IPAddress AddressOf(string? text) => text switch
    {
        null => IPAddress.Loopback,
        "auto" => Dns.GetHostAddresses(Dns.GetHostName()).OrderBy(IPAddress.IsLoopback).ThenBy(address => address.AddressFamily != AddressFamily.InterNetwork).First(),
        _ => IPAddress.TryParse(text, out IPAddress? address) ? address : throw new BadInputException($"--advertise is \"{text}\". Give an IP address of this machine, or \"auto\"."),
    };
}
