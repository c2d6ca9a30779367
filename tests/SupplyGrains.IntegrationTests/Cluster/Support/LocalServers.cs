using SupplyGrains.Server;

namespace SupplyGrains.IntegrationTests;

/// <summary>A Redis or a PostgreSQL that belongs to the tests. It keeps its address and its data through a stop.</summary>
internal interface ITestServer : IAsyncDisposable
{
    /// <summary>HOST:PORT for Redis, and a connection string for PostgreSQL.</summary>
    string Address { get; }

    Task StartAsync();

    Task StopAsync();
}

/// <summary>The installed redis-server, on a free loopback port.</summary>
internal sealed class LocalRedis(string? password = null) : ITestServer
{
    private readonly TempFolder folder = new();
    private readonly int port = Ports.Next();
    private Daemon? daemon;

    public static string? Program { get; } = Daemon.Find("redis-server");

    public string Address => $"127.0.0.1:{port}";

    public Task StartAsync()
    {
        daemon = new Daemon([Program!, "--bind", "127.0.0.1", "--port", $"{port}", "--dir", folder.Root, "--appendonly", "yes", "--appendfsync", "always", "--requirepass", password ?? ""]);
        return daemon.WaitForAsync("Ready to accept connections");
    }

    public Task StopAsync() => daemon?.KillAsync() ?? Task.CompletedTask;

    public async ValueTask DisposeAsync()
    {
        await StopAsync();
        folder.Dispose();
    }
}

/// <summary>The installed PostgreSQL, with a new data folder, on a free loopback port.</summary>
internal sealed class LocalPostgres(string? password = null) : ITestServer
{
    private const string DebianFolder = "/usr/lib/postgresql";

    // PostgreSQL refuses to run as root.
    private static readonly string[] AsUser = Environment.IsPrivilegedProcess ? ["setpriv", "--reuid=65534", "--regid=65534", "--clear-groups"] : [];

    private readonly TempFolder folder = new();
    private Daemon? daemon;

    public static string? Programs { get; } = Path.GetDirectoryName(Daemon.Find(
        "initdb", Directory.Exists(DebianFolder) ? [.. Directory.GetDirectories(DebianFolder).OrderDescending().Select(version => Path.Combine(version, "bin"))] : []));

    public int Port { get; } = Ports.Next();

    public string Address => $"Host=127.0.0.1;Port={Port};Username=supplygrains;Database=postgres;Password={password}";

    public async Task StartAsync()
    {
        if (daemon is null)
        {
            if (AsUser.Length > 0)
            {
                await Daemon.RunAsync("chown", "65534:65534", folder.Root);
            }

            string[] login = password is null ? ["-A", "trust"] : ["-A", "scram-sha-256", "--pwfile", folder.Write("password", password)];
            await Daemon.RunAsync([.. AsUser, Path.Combine(Programs!, "initdb"), "-D", folder["data"], "-U", "supplygrains", .. login, "-E", "UTF8", "--locale=C", "--no-sync"]);
        }

        daemon = new Daemon([.. AsUser, Path.Combine(Programs!, "postgres"), "-D", folder["data"], "-h", "127.0.0.1", "-p", $"{Port}", "-k", ""]);
        await daemon.WaitForAsync("ready to accept connections");
    }

    /// <summary>As in a crash: it recovers from its log at the next start.</summary>
    public async Task StopAsync()
    {
        if (daemon is { HasExited: false })
        {
            await daemon.SignalAsync("QUIT");
            await daemon.ExitAsync();
        }
    }

    public async ValueTask DisposeAsync()
    {
        await StopAsync();
        folder.Dispose();
    }
}

internal static class Ports
{
    private static readonly HashSet<int> Given = [];

    /// <summary>A free loopback port that no other test was given, though it may not have been bound yet.</summary>
    public static int Next()
    {
        lock (Given)
        {
            return Enumerable.Range(0, 1000).Select(_ => EmbeddedSilo.FreePort()).First(Given.Add);
        }
    }
}
