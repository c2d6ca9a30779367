using System.Net;
using System.Text.Json.Nodes;
using SupplyGrains.Server;
using static SupplyGrains.IntegrationTests.TwinApi;

namespace SupplyGrains.IntegrationTests;

[Collection(SharedTwinServer.Name)]
public class ServerGuardTests(SharedTwinServer shared)
{
    private const string Token = "a-token-for-this-test";

    private readonly TwinApi api = shared.Server.Api;

    // Only the settings are checked: nothing is bound.
    [Theory]
    [InlineData("http://0.0.0.0:5080")]
    [InlineData("http://*:5080")]
    [InlineData("http://[::]:5080")]
    [InlineData("http://planner.example:5080")]
    public void An_address_beyond_loopback_needs_a_token(string url)
    {
        var settings = new ServerSettings { Urls = [ServerSettings.DefaultUrl, url] };

        Assert.Contains("needs an API token", Assert.Throws<BadInputException>(settings.Check).Message);
        Assert.Contains("at least 16", Assert.Throws<BadInputException>((settings with { Token = "short" }).Check).Message);
        Assert.Null(Record.Exception((settings with { Token = Token }).Check));
        Assert.True(new Uri(new ServerSettings().Urls.Single()).IsLoopback);
    }

    [Fact]
    public void A_port_or_a_data_folder_in_use_is_refused()
    {
        using var data = new TempFolder();
        using IDisposable claim = DataFolder.Claim(data.Root);

        Assert.Contains("--urls", Assert.Throws<BadInputException>(new ServerSettings { Urls = [api.Url] }.CheckPortsAreFree).Message);
        Assert.Contains("--data", Assert.Throws<BadInputException>(() => DataFolder.Claim(data.Root)).Message);
    }

    [Fact]
    public async Task A_token_guards_the_api_and_the_metrics_but_not_the_probes()
    {
        using var data = new TempFolder();
        await using TwinServer server = await TwinServer.StartAsync(data, settings: new ServerSettings { Token = Token });
        HttpClient http = server.Api.Http;

        Assert.Equal("okok", await http.GetStringAsync("/healthz") + await http.GetStringAsync("/readyz"));
        foreach (string path in new[] { "/api/twins", "/API/twins", "/metrics" })
        {
            http.DefaultRequestHeaders.Authorization = null;
            await ProblemIn(await http.GetAsync(path), HttpStatusCode.Unauthorized);
            http.DefaultRequestHeaders.Authorization = new("Bearer", Token + "x");
            await ProblemIn(await http.GetAsync(path), HttpStatusCode.Unauthorized);
            http.DefaultRequestHeaders.Authorization = new("Bearer", Token);
            Assert.Equal(HttpStatusCode.OK, (await http.GetAsync(path)).StatusCode);
        }
    }

    [Theory]
    [InlineData("Origin", "http://other.example")]
    [InlineData("Origin", "null")]
    [InlineData("Sec-Fetch-Site", "same-site")]
    [InlineData("Host", "other.example")]
    public async Task A_request_with_the_marks_of_another_sites_page_changes_nothing(string header, string value)
    {
        string twin = await api.Create(TwinScenarios.Shop);
        using var request = new HttpRequestMessage(HttpMethod.Post, $"{twin}/advance") { Content = Json(new { to_step = 1 }), Headers = { { header, value } } };

        await ProblemIn(await api.Http.SendAsync(request), HttpStatusCode.Forbidden);
        Assert.Equal(0, (int)(await api.Get(twin))["step"]!);
    }

    [Theory]
    [InlineData("/api/twins", "history: { file: PATH }")]
    [InlineData("/api/twins", "items: PATH")]
    [InlineData("/api/plans", "history: { file: PATH }")]
    public async Task A_scenario_cannot_read_the_servers_files(string route, string line)
    {
        using var folder = new TempFolder();
        string path = folder.Write("private.csv", "date,item,quantity,holding_cost\n2024-01-01,private-item,3,1\n");
        var body = new JsonObject { ["scenario"] = $"periods: 9\n{line.Replace("PATH", path)}\nsites: [{{ id: shop, policy: {{ order_up_to: 5 }} }}]", ["id"] = "reader" };
        body.Remove(route == "/api/plans" ? "id" : "");

        Assert.Contains("was not sent with the scenario", await api.Refused(HttpStatusCode.BadRequest, route, body));
    }

    [Fact]
    public async Task Bodies_and_jobs_beyond_the_limits_are_refused()
    {
        string twin = await api.Create(TwinScenarios.Shop);
        using var huge = new HttpRequestMessage(HttpMethod.Post, $"{twin}/events") { Content = Json(new[] { Sale(new string('x', Api.MostBytes), 1) }), Headers = { ExpectContinue = true } };
        const HttpStatusCode TooLarge = HttpStatusCode.RequestEntityTooLarge;

        Assert.Contains("4 MiB", await ProblemIn(await api.Http.SendAsync(huge), TooLarge));
        Assert.Contains("limit is 10,000", await api.Refused(TooLarge, $"{twin}/events", Enumerable.Range(0, 10_001).Select(i => Sale($"{i}", 1))));
        Assert.Contains("limit is 100,000", await api.Refused(TooLarge, $"{twin}/advance", new { to_step = int.MaxValue }));
        Assert.Contains("replications", await api.Refused(TooLarge, "/api/plans", new { scenario = TwinScenarios.Shop.Replace("periods: 100", "periods: 900000000") }));
        Assert.Contains("number of sites", await api.Refused(TooLarge, "/api/twins", new { id = "wide", scenario = $"periods: 1\nsites: [{{ id: [{string.Join(',', Enumerable.Range(0, 1001))}], kind: dc }}]" }));
        await api.Create(TwinScenarios.Shop, new { files = new Dictionary<string, string> { ["large.csv"] = new('x', Api.MostBytes) } });
    }

    [Fact]
    public async Task Every_error_is_problem_json_with_a_remedy()
    {
        Assert.Contains("POST /api/twins", await ProblemIn(await api.Http.GetAsync("/api/twins/nobody"), HttpStatusCode.NotFound));
        Assert.Contains("/openapi.json", await ProblemIn(await api.Http.PutAsync("/api/twins", null), HttpStatusCode.MethodNotAllowed));
        Assert.Contains("application/json", await ProblemIn(await api.Http.PostAsync("/api/twins", new StringContent("{}")), HttpStatusCode.UnsupportedMediaType));
        Assert.Contains("scenario.yaml:2", await api.Refused(HttpStatusCode.BadRequest, "/api/twins", new { id = "a", scenario = "periods: 9\nsits: []" }));
        Assert.Contains("$.clok", await api.Refused(HttpStatusCode.BadRequest, "/api/twins", new { id = "a", scenario = TwinScenarios.Shop, clok = "paced" }));
        Assert.Contains("letters, digits", await api.Refused(HttpStatusCode.BadRequest, "/api/twins", new { id = "a/b", scenario = TwinScenarios.Shop }));
        Assert.Contains("no policy", await api.Refused(HttpStatusCode.BadRequest, "/api/twins", new { id = "a", scenario = "periods: 9\nsites: [{ id: depot, kind: dc }]" }));
        Assert.Contains("final_phase", await api.Refused(HttpStatusCode.BadRequest, "/api/twins", new { id = "a", scenario = TwinScenarios.Case("final-phase") }));
    }

    [Fact]
    public async Task OpenApi_and_the_manual_list_every_route()
    {
        JsonNode document = await api.Get("/openapi.json");
        string manual = File.ReadAllText(Path.Combine(Repo.Root, "docs", "http-api.md"));

        Assert.NotNull(document["components"]!["schemas"]!["TwinEvent"]!["properties"]!["quantity"]);
        Assert.NotNull(document["paths"]!["/api/twins/{id}/advance"]!["post"]);
        Assert.All(document["paths"]!.AsObject().Where(path => path.Key.StartsWith("/api/", StringComparison.Ordinal)), path => Assert.Contains($" {path.Key}`", manual));
    }
}
