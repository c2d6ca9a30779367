using System.Net;
using System.Net.Sockets;
using Microsoft.AspNetCore.Http;

namespace SupplyGrains.Server;

/// <summary>What <c>serve</c> was told.</summary>
internal sealed record ServerSettings
{
    public const string DefaultUrl = "http://127.0.0.1:5080";
    public const string TokenVariable = "SUPPLYGRAINS_TOKEN";

    private const int ShortestToken = 16;

    public IReadOnlyList<string> Urls { get; init; } = [DefaultUrl];

    /// <summary>What callers must send as their bearer token. Without one, the server listens on loopback alone.</summary>
    public string? Token { get; init; }

    public bool Demo { get; init; }

    /// <summary>Joins a cluster, with its membership and reminders. Null is a silo on its own, with reminders in the database.</summary>
    public Action<ISiloBuilder>? Cluster { get; init; }

    public static bool IsLoopback(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase) || (IPAddress.TryParse(host, out IPAddress? address) && IPAddress.IsLoopback(address));

    /// <summary>The web server binds last, and a silo that has started by then would bury the cause under its own complaints.</summary>
    public void CheckPortsAreFree()
    {
        foreach (BindingAddress address in Urls.Select(BindingAddress.Parse))
        {
            try
            {
                using var listener = new TcpListener(IPAddress.TryParse(address.Host, out IPAddress? given) ? given : IPAddress.Loopback, address.Port);
                listener.Start();
            }
            catch (SocketException error)
            {
                throw new BadInputException($"The server cannot listen on {address}: {error.Message}. Choose another address or port with --urls.");
            }
        }
    }

    /// <summary>Refuses settings that would open the server to anyone.</summary>
    public void Check()
    {
        if (Token is { Length: < ShortestToken })
        {
            throw new BadInputException($"The API token has {Token.Length} characters. Use at least {ShortestToken}, such as the output of \"openssl rand -hex 24\".");
        }

        foreach (string url in Urls.DefaultIfEmpty(""))
        {
            // Kestrel takes "*", "+" and any name but localhost as every address of the machine.
            if (!Uri.TryCreate(url.Replace("//*", "//0.0.0.0").Replace("//+", "//0.0.0.0"), UriKind.Absolute, out Uri? address)
                || address is not { Scheme: "http", PathAndQuery: "/", UserInfo: "", Fragment: "" })
            {
                throw new BadInputException($"--urls cannot be \"{url}\". Write it like {DefaultUrl}; for HTTPS, put a reverse proxy in front.");
            }

            if (Token is null && !IsLoopback(BindingAddress.Parse(url).Host))
            {
                throw new BadInputException($"{url} can be reached from other machines, so it needs an API token. Set {TokenVariable} or give --token-file, or listen on 127.0.0.1.");
            }
        }
    }
}
