using System.Globalization;
using System.Text.Json.Nodes;
using Orleans.Core.Internal;
using Orleans.Runtime.Placement;
using SupplyGrains.Server;

namespace SupplyGrains.IntegrationTests;

/// <summary>The silos of docker-compose.yml with their demo twin, and a Prometheus that scrapes them.</summary>
public sealed class MonitoredDemo : IAsyncLifetime
{
    private Task? started;

    internal Deployment Deployment { get; } = new();

    internal SiloProcess[] Silos { get; private set; } = [];

    internal Prometheus? Prometheus { get; private set; }

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync()
    {
        await (Prometheus?.DisposeAsync() ?? ValueTask.CompletedTask);
        await Deployment.DisposeAsync();
    }

    internal Task StartAsync() => started ??= StartOnceAsync();

    internal TwinApi Api()
    {
        var api = new TwinApi(Silos.First(silo => !silo.Process.HasExited).Http.BaseAddress!.ToString());
        api.Http.DefaultRequestHeaders.Authorization = Silos[0].Http.DefaultRequestHeaders.Authorization;
        return api;
    }

    private async Task StartOnceAsync()
    {
        Prometheus.Installed("prometheus");
        await Deployment.StartServersAsync();
        string token = Deployment.Secrets[ServerSettings.TokenVariable];
        Silos = [.. ((string[])["web", "silo", "silo"]).Select(Deployment.StartFromCompose)];
        Array.ForEach(Silos, silo => silo.Http.DefaultRequestHeaders.Authorization = new("Bearer", token));
        Prometheus = new Prometheus(Silos, token);
        await Task.WhenAll(Silos.Select(silo => silo.ReadyAsync()).Append(Prometheus.ReadyAsync()));
        await Wait.UntilAsync("the demo twin", async () => (await Prometheus.QueryAsync("supplygrains_twin_step > 0")).Length > 0);
    }
}

[Collection(nameof(SiloProcesses))]
public sealed class MonitoringTests(MonitoredDemo demo) : IClassFixture<MonitoredDemo>
{
    private const string Twin = "/api/twins/demo";

    private static readonly JsonNode[] Dashboards = [.. Directory.GetFiles(Path.Combine(Repo.Root, "dashboards", "grafana")).Select(file => JsonNode.Parse(File.ReadAllText(file))!)];
    private static readonly JsonNode[] Panels = [.. Dashboards.SelectMany(dashboard => dashboard["panels"]!.AsArray().OfType<JsonNode>())];

    private Prometheus Prometheus => demo.Prometheus!;

    [SkippableFact]
    public async Task Every_dashboard_query_returns_data()
    {
        await demo.StartAsync();
        using TwinApi api = demo.Api();
        await api.Post($"{Twin}/resume");
        string source = Deployment.ReadYaml("dashboards/provisioning/datasources/prometheus.yml")["datasources"][0]["uid"];

        Assert.Equal(4, Dashboards.Length);
        Assert.All(Panels, panel => Assert.Equal(source, (string?)panel["datasource"]!["uid"]));
        foreach (string query in Panels.SelectMany(panel => panel["targets"].Each<string>("expr")))
        {
            await Wait.UntilAsync($"data from {query}", async () => (await Prometheus.QueryAsync(query)).Any(sample => double.IsFinite(sample.Value)));
        }

        Assert.Equal(["label_values(supplygrains_site_info, twin)"], Dashboards.SelectMany(dashboard => dashboard["templating"]!["list"].Each<string>("query")).Distinct());
        Assert.Contains("demo", (await Prometheus.GetAsync("label/twin/values?match[]=supplygrains_site_info")).AsArray().GetValues<string>());
    }

    [SkippableFact]
    public async Task The_twin_alerts_are_raised_by_a_twin_in_trouble_and_every_rule_is_healthy()
    {
        await demo.StartAsync();
        using TwinApi api = demo.Api();
        string twin = await api.Create(TwinScenarios.Shop + "\n    service: { fill_rate: 0.95 }", new { receipts = "observed" }, "trouble");

        await api.Sell(twin, 0, [15, 15, 15, 15, 15]);

        await Wait.UntilAsync("three alerts", async () => (await Prometheus.QueryAsync("""ALERTS{twin="trouble", site="shop"}"""))
            .Select(alert => alert.Labels["alertname"]).Order().SequenceEqual(["DeliveryOverdue", "FillRateMissed", "StockOut"]));
        await Wait.UntilAsync("six healthy rules", async () => (await Prometheus.GetAsync("rules"))["groups"]!.AsArray()
            .SelectMany(group => group!["rules"].Each<string>("health")).SequenceEqual(Enumerable.Repeat("ok", 6)));
    }

    [SkippableFact]
    public async Task Stock_and_flows_are_the_twins_own_before_and_after_it_moves()
    {
        await demo.StartAsync();
        using TwinApi api = demo.Api();
        await Wait.UntilAsync("a shipment", async () => (await api.Get(Twin))["flows"].Each<double>("total").Sum() > 0);
        await api.Post($"{Twin}/pause");
        JsonNode twin = await api.Get(Twin);
        SiloProcess first = await AgreesAsync(twin, except: null);

        // First to another silo while the old one lives on, and then away from one that is killed.
        await using (ClusterClient client = await ClusterClient.ConnectAsync(new ClusterAccess("--cluster", $"{demo.Deployment.Redis},password={demo.Deployment.Secrets[ClusterAccess.PasswordVariable]}")))
        {
            ITwinGrain grain = client.Grains.GetGrain<ITwinGrain>("demo");
            SiloAddress? from = await client.Grains.GetGrain<IManagementGrain>(0).GetActivationAddress(grain);
            RequestContext.Set(IPlacementDirector.PlacementHintKey, (await new SiloPool(client.Grains).ListAsync()).Silos.First(silo => !silo.Equals(from)));
            await grain.AsReference<IGrainManagementExtension>().MigrateOnIdle();
        }

        SiloProcess second = await AgreesAsync(twin, except: first);
        await second.Process.KillAsync();
        await AgreesAsync(twin, except: second);
    }

    [SkippableFact]
    public async Task The_Compose_health_check_tells_a_ready_silo()
    {
        await demo.StartAsync();
        List<object> check = Deployment.ReadYaml("docker-compose.yml")["services"]["silo"]["healthcheck"]["test"];
        string[] Command(string route) => [.. check.Skip(1).Select(part => ((string)part)
            .Replace("/5080", $"/{demo.Silos.First(silo => !silo.Process.HasExited).Http.BaseAddress!.Port}").Replace("/readyz", route))];

        await Daemon.RunAsync(Command("/readyz"));
        await Assert.ThrowsAsync<InvalidOperationException>(() => Daemon.RunAsync(Command("/metrics")));
    }

    [SkippableFact]
    public async Task Promtool_accepts_the_configuration_and_the_tests_of_the_rules()
    {
        Assert.Contains("SUCCESS", await Daemon.RunAsync(Prometheus.Installed("promtool"), "check", "config", "--syntax-only", Prometheus.PathOf("prometheus.yml")));
        Assert.Contains("SUCCESS", await Daemon.RunAsync(Prometheus.Installed("promtool"), "test", "rules", Prometheus.PathOf("alerts.test.yml")));
    }

    private Task<Sample[]> PanelAsync(string title, int target = 0) => Prometheus.QueryAsync((string)Panels.Single(panel => (string?)panel["title"] == title)["targets"]![target]!["expr"]!);

    /// <summary>Waits until one silo alone reports the twin, compares, and returns that silo.</summary>
    private async Task<SiloProcess> AgreesAsync(JsonNode twin, SiloProcess? except)
    {
        SiloProcess? holder = null;
        await Wait.UntilAsync("one silo to report the twin", async () =>
            await Prometheus.QueryAsync("""supplygrains_twin_step{twin="demo"}""") is [var step] && step.Value == (int)twin["step"]!
            && (holder = demo.Silos.Single(silo => silo.Http.BaseAddress!.Authority == step.Labels["instance"])) != except);
        double stock = twin["sites"].Each<double>("on_hand").Sum();
        (Sample[] nodes, Sample[] edges) = (await PanelAsync("Network"), await PanelAsync("Network", 1));

        Assert.Equal(stock, (await Prometheus.QueryAsync("""sum(supplygrains_on_hand_units{twin="demo"})""")).Single().Value, 6);
        Assert.Equal(stock, (await PanelAsync("Stock on hand")).Single().Value, 6);
        Assert.Equal(
            twin["flows"]!.AsArray().Select(flow => ($"{flow!["from"]} {flow["to"]} {flow["mode"]}", (double)flow["total"]!)).Order(),
            (await PanelAsync("Units shipped by link")).Select(link => ($"{link.Labels["from"]} {link.Labels["to"]} {link.Labels["mode"]}", link.Value)).Order());
        Assert.Equal(twin["flows"].Each<double>("total").Sum(Math.Round), edges.Sum(edge => double.Parse(edge.Labels["mainstat"], CultureInfo.InvariantCulture)), 0.5 * edges.Length);

        // Grafana draws nothing if an edge's node is missing, or an id comes twice.
        Assert.Empty(edges.SelectMany(edge => new[] { edge.Labels["source"], edge.Labels["target"] }).Except(nodes.Select(node => node.Labels["id"])));
        Assert.Distinct(nodes.Concat(edges).Select(part => part.Labels["id"]));
        return holder!;
    }
}
