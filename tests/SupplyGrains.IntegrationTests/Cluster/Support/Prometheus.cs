using System.Globalization;
using System.Text.Json.Nodes;
using YamlDotNet.Serialization;

namespace SupplyGrains.IntegrationTests;

internal sealed record Sample(Dictionary<string, string> Labels, double Value);

/// <summary>The installed Prometheus with the project's configuration and rules. It is given its targets, and scrapes them every second.</summary>
internal sealed class Prometheus : IAsyncDisposable
{
    private readonly TempFolder folder = new();
    private readonly HttpClient http;
    private readonly Daemon daemon;

    public Prometheus(IEnumerable<SiloProcess> silos, string token)
    {
        dynamic settings = Deployment.ReadYaml("dashboards/prometheus/prometheus.yml");
        dynamic job = settings["scrape_configs"][0];
        settings["global"]["scrape_interval"] = settings["global"]["evaluation_interval"] = "1s";
        job["authorization"]["credentials_file"] = folder.Write("token", token);
        Assert.True(job.Remove("dns_sd_configs"));
        job["static_configs"] = new[] { new { targets = silos.Select(silo => silo.Http.BaseAddress!.Authority).ToArray() } };
        File.Copy(PathOf("alerts.yml"), folder["alerts.yml"]);

        string address = $"127.0.0.1:{Ports.Next()}", file = folder.Write("prometheus.yml", new Serializer().Serialize((object)settings));
        http = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new Uri($"http://{address}/api/v1/") };
        daemon = new Daemon([Installed("prometheus"), $"--config.file={file}", $"--storage.tsdb.path={folder["data"]}", $"--web.listen-address={address}"]);
    }

    public static string Installed(string program) => Daemon.Find(program) ?? throw TestServers.Missing($"This test needs {program}, from the package prometheus.");

    public static string PathOf(string name) => Path.Combine(Repo.Root, "dashboards", "prometheus", name);

    public Task ReadyAsync() => daemon.WaitForAsync("ready to receive web requests");

    public async Task<JsonNode> GetAsync(string path)
    {
        using HttpResponseMessage response = await http.GetAsync(path);
        string text = await response.Content.ReadAsStringAsync();
        Assert.True(response.IsSuccessStatusCode, $"{Uri.UnescapeDataString(path)}: {text}");
        return JsonNode.Parse(text)!["data"]!;
    }

    /// <summary>Runs a query with the variables that Grafana would put in.</summary>
    public async Task<Sample[]> QueryAsync(string query) =>
        [.. (await GetAsync($"query?query={Uri.EscapeDataString(query.Replace("$twin", "demo").Replace("$__rate_interval", "20s").Replace("$__range", "15m"))}"))["result"]!.AsArray()
            .Select(series => new Sample(
                series!["metric"]!.AsObject().ToDictionary(label => label.Key, label => (string)label.Value!),
                double.TryParse((string?)series["value"]![1], CultureInfo.InvariantCulture, out double value) ? value : double.NaN))];

    public async ValueTask DisposeAsync()
    {
        http.Dispose();
        await daemon.DisposeAsync();
        folder.Dispose();
    }
}
