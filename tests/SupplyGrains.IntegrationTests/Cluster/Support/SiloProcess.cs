using System.Globalization;

namespace SupplyGrains.IntegrationTests;

/// <summary><c>supplygrains serve</c> as one silo of a cluster, in a process of its own.</summary>
internal sealed class SiloProcess : IAsyncDisposable
{
    /// <param name="command">The whole command line. It must listen at <paramref name="url"/>.</param>
    public SiloProcess(IReadOnlyList<string> command, string url, IEnumerable<KeyValuePair<string, string>>? environment = null)
    {
        Process = new Daemon(command, environment);
        Http = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new Uri(url) };
    }

    public static string[] Program { get; } = ["dotnet", Path.Combine(AppContext.BaseDirectory, "supplygrains.dll")];

    public Daemon Process { get; }

    public HttpClient Http { get; }

    /// <param name="launcher">A command that runs it, such as taskset.</param>
    public static SiloProcess Start(string redis, string postgres, IEnumerable<string> options, params string[] launcher)
    {
        string url = $"http://127.0.0.1:{Ports.Next()}";
        return new SiloProcess(
            [.. launcher, .. Program, "serve", "--urls", url, "--redis", redis, "--postgres", postgres, "--silo-port", $"{Ports.Next()}", "--gateway-port", $"{Ports.Next()}", .. options], url);
    }

    public Task ReadyAsync() => Process.WaitForAsync("Listening on");

    /// <summary>The sum of a metric over the series that have all these labels, each written as name="value".</summary>
    public async Task<double> MetricAsync(string name, params string[] labels) => (await Http.GetStringAsync("/metrics")).Split('\n')
        .Where(line => (line.StartsWith(name + "{", StringComparison.Ordinal) || line.StartsWith(name + " ", StringComparison.Ordinal)) && labels.All(line.Contains))
        .Sum(line => double.Parse(line[Math.Max(name.Length, line.LastIndexOf('}') + 1)..].Split(' ', StringSplitOptions.RemoveEmptyEntries)[0], CultureInfo.InvariantCulture));

    public async ValueTask DisposeAsync()
    {
        Http.Dispose();
        await Process.DisposeAsync();
    }
}
