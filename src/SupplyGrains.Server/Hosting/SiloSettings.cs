using System.Net;

namespace SupplyGrains.Server;

/// <summary>How one silo takes part in a cluster.</summary>
/// <param name="Postgres">A connection string.</param>
internal sealed record SiloSettings(ClusterAccess Access, string Postgres)
{
    public const int DefaultSiloPort = 11111;
    public const int DefaultGatewayPort = 30000;

    /// <summary>Where it listens, and where the others are told to find it.</summary>
    public IPAddress Address { get; init; } = IPAddress.Loopback;

    /// <summary>For other silos.</summary>
    public int SiloPort { get; init; } = DefaultSiloPort;

    /// <summary>For commands that join with <c>--cluster</c>.</summary>
    public int GatewayPort { get; init; } = DefaultGatewayPort;

    /// <summary>The user's word that only the cluster's own members can reach <see cref="Address"/>.</summary>
    public bool TrustedNetwork { get; init; }

    public SiloSettings Checked()
    {
        string? problem =
            Address.Equals(IPAddress.Any) || Address.Equals(IPAddress.IPv6Any) ? $"--advertise {Address} is no address at which another silo could find this one. Give one of this machine's addresses, or \"auto\"."
            : !IPAddress.IsLoopback(Address) && Access.Tls is null && !TrustedNetwork
                ? $"--advertise {Address} is not a loopback address, and anyone who reached it could run work and change twins. Give --tls DIR, or --trusted-network if only the cluster can reach it."
            : SiloPort is < 1 or > IPEndPoint.MaxPort ? $"--silo-port is {SiloPort}. Give a port from 1 to {IPEndPoint.MaxPort}."
            : GatewayPort is < 1 or > IPEndPoint.MaxPort ? $"--gateway-port is {GatewayPort}. Give a port from 1 to {IPEndPoint.MaxPort}."
            : SiloPort == GatewayPort ? $"--silo-port and --gateway-port are both {SiloPort}. Give each a port of its own."
            : null;
        return problem is null ? this : throw new BadInputException(problem);
    }
}
