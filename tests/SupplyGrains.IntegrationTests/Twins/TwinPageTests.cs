using System.Text;
using Microsoft.Playwright;
using SupplyGrains.Server;
using static Microsoft.Playwright.Assertions;

namespace SupplyGrains.IntegrationTests;

/// <summary>Drives the page in Chromium. SUPPLYGRAINS_SCREENSHOTS names a folder for pictures of it.</summary>
public sealed class TwinPageTests(TwinPageTests.Session session, Chromium chromium) : IClassFixture<TwinPageTests.Session>, IClassFixture<Chromium>
{
    private const string Token = "a-token-for-this-test";

    private readonly List<string> complaints = [];

    [SkippableTheory]
    [InlineData(1366, 800)]
    [InlineData(390, 844)]
    public async Task A_planner_follows_a_twin_asks_what_if_and_approves_a_proposal(int width, int height)
    {
        string twin = await session.Api.Create(TwinScenarios.Grocer, new { demand = "simulated" });
        await session.Api.Advance(twin, 39);
        await session.Api.Post($"{twin}/policies", new { policies = "site,reorder_point,order_up_to\nStation,70,160" });
        IPage page = await OpenAsync(twin, width, height);

        await Click(page, "Close step");
        await Expect(page.Locator("#figures dd").First).ToHaveTextAsync("40");
        await Expect(page.Locator("#network .node")).ToHaveCountAsync(7);
        await Expect(page.Locator("#network .link.emergency")).ToHaveCountAsync(1);
        await Expect(page.Locator("#orders tbody tr")).ToHaveCountAsync((int)(await session.Api.Get($"{twin}/orders"))["count"]!);
        await Expect(page.Locator("#alerts")).ToContainTextAsync("Policy version 2 waits for approval.");
        await page.Locator("#stock").GetByText("Station").ClickAsync();
        await Expect(page.Locator("#history-title")).ToContainTextAsync("Station");
        await LookAsync(page, $"live-{width}");
        Assert.Equal(await session.Api.Http.GetStringAsync($"{twin}/orders.csv"), await DownloadAsync(page, page.Locator("#orders-csv")));

        await page.GetByRole(AriaRole.Link, new() { Name = "What if" }).ClickAsync();
        await page.SelectOptionAsync("[name=kind]", "outage");
        await page.SelectOptionAsync("[name=site]", new SelectOptionValue { Label = "Central DC ships nothing" });
        await Click(page, "Run");
        await Expect(page.Locator("#answer canvas")).ToHaveCountAsync(6);
        await Expect(page.Locator("#answer dd").First).ToContainTextAsync("+");
        await LookAsync(page, $"what-if-{width}");

        await page.GetByRole(AriaRole.Link, new() { Name = "Live" }).ClickAsync();
        await Click(page, "Approve");
        await Expect(page.Locator("#about")).ToContainTextAsync("policy version 2");
        await Click(page, "Roll back to this");
        await Expect(page.Locator("#versions")).ToContainTextAsync("Rolled back to version 1.");
        Assert.Empty(complaints);
    }

    [SkippableFact]
    public async Task A_planner_uploads_a_history_and_a_scenario_and_downloads_the_policies()
    {
        const string Scenario = "periods: 100\nreplications: 20\noptimize: { effort: 0.2 }\nhistory: { file: till.csv }\nsites: [{ id: \"*\", holding_cost: 1, shortage_cost: 9, supply: { lead_time: 1 } }]";
        string history = "date,shop,quantity\n" + string.Concat(Enumerable.Range(0, 120).Select(day => $"{new DateOnly(2024, 1, 1).AddDays(day / 2):O},{(day % 2 == 0 ? "north" : "south")},{5 + (day * 7 % 11)}\n"));
        IPage page = await OpenAsync("", 1366, 800);
        FilePayload Upload(string name, string text) => new() { Name = name, MimeType = "text/plain", Buffer = Encoding.UTF8.GetBytes(text) };

        await page.GetByRole(AriaRole.Link, new() { Name = "Plan", Exact = true }).ClickAsync();
        await page.SetInputFilesAsync("#request [name=tables]", Upload("till.csv", history));
        await page.SetInputFilesAsync("#request [name=file]", Upload("shops.yaml", Scenario));
        await Expect(page.Locator("[name=scenario]")).ToHaveValueAsync(Scenario);
        await Click(page, "Optimize");
        string policies = await DownloadAsync(page, page.GetByText("Download policies.csv"));
        await LookAsync(page, "plan-1366");
        await Click(page, "Simulate as a twin");

        using var expected = new StringWriter();
        new ResultFiles(await Local.Optimize(Local.Read(Scenario, ("till.csv", history)))).WritePolicies(expected);
        Assert.Equal(expected.ToString(), policies);
        await Expect(page.Locator("#stock .site")).ToHaveTextAsync(["north", "south"]);
        await Click(page, "Pause");
        await Expect(page.Locator("#about")).ToContainTextAsync("Paused");
        Assert.Empty(complaints);
    }

    [SkippableFact]
    public async Task Names_stay_text()
    {
        const string Name = "<img src=x id=planted>";
        string twin = await session.Api.Create(
            $"name: '{Name}'\nperiods: 9\nitems: [{{ item: '{Name}' }}, {{ item: '=1+1' }}]\nsites: [{{ id: '{Name}', demand: {{ type: poisson, mean: 50 }}, policy: {{ order_up_to: 5 }} }}]",
            new { demand = "simulated" });
        await session.Api.Advance(twin, 2);
        IPage page = await OpenAsync(twin, 390, 844);

        foreach (string part in new[] { "#name", "#network", "#alerts", "#stock", "#orders", "#item" })
        {
            await Expect(page.Locator(part)).ToContainTextAsync(Name);
        }

        Assert.Contains(",'=1+1,", await DownloadAsync(page, page.Locator("#orders-csv")));
        await page.GetByRole(AriaRole.Link, new() { Name = "What if" }).ClickAsync();
        await Click(page, "Run");
        await Expect(page.Locator("#answer h2")).ToHaveTextAsync(Name);
        await Expect(page.Locator("#planted")).ToHaveCountAsync(0);
        Assert.Empty(complaints);
    }

    [SkippableFact]
    public async Task The_page_asks_for_the_token_and_shows_the_demo_running()
    {
        using var data = new TempFolder();
        await using TwinServer guarded = await TwinServer.StartAsync(data, settings: new ServerSettings { Token = Token, Demo = true });
        IPage page = await chromium.NewPageAsync(1366, 800);

        await page.GotoAsync(guarded.Api.Url);
        await page.FillAsync("[name=token]", Token);
        await Click(page, "Continue");

        await Expect(page.Locator("#name")).ToContainTextAsync("grocer");
        await Expect(page.Locator("#figures dd").First).Not.ToHaveTextAsync(await page.Locator("#figures dd").First.InnerTextAsync());
        await Expect(page.Locator("#trouble")).ToBeHiddenAsync();
    }

    [SkippableFact]
    public async Task Another_servers_page_cannot_pause_a_twin()
    {
        using var data = new TempFolder();
        await using TwinServer other = await TwinServer.StartAsync(data);
        string twin = await session.Api.Create(TwinScenarios.Shop, new { clock = "paced", seconds_per_period = 3600 });
        IPage page = await chromium.NewPageAsync(800, 600, ignorePolicy: true);
        const string Pause = "url => fetch(url, { method: 'POST', mode: 'no-cors' }).catch(() => null).then(() => null)";

        await page.GotoAsync($"{other.Api.Url}/healthz");
        await page.EvaluateAsync(Pause, $"{session.Api.Url}{twin}/pause");
        bool afterOther = (bool)(await session.Api.Get(twin))["running"]!;
        await page.GotoAsync($"{session.Api.Url}/healthz");
        await page.EvaluateAsync(Pause, $"{session.Api.Url}{twin}/pause");

        Assert.Equal((true, false), (afterOther, (bool)(await session.Api.Get(twin))["running"]!));
    }

    private static Task Click(IPage page, string button) => page.GetByRole(AriaRole.Button, new() { Name = button, Exact = true }).ClickAsync();

    private static async Task<string> DownloadAsync(IPage page, ILocator button) =>
        await File.ReadAllTextAsync(await (await page.RunAndWaitForDownloadAsync(() => button.ClickAsync())).PathAsync());

    private static async Task LookAsync(IPage page, string name)
    {
        if (Environment.GetEnvironmentVariable("SUPPLYGRAINS_SCREENSHOTS") is { } folder)
        {
            await page.ScreenshotAsync(new() { Path = Path.Combine(folder, $"{name}.png"), FullPage = true });
        }

        Assert.True(await page.EvaluateAsync<bool>("document.documentElement.scrollWidth <= innerWidth"), $"{name} is wider than the screen.");
    }

    private async Task<IPage> OpenAsync(string twin, int width, int height)
    {
        IPage page = await chromium.NewPageAsync(width, height);
        page.PageError += (_, error) => complaints.Add(error);
        page.Console += (_, message) => complaints.AddRange(message.Type == "error" ? [message.Text] : []);
        page.Request += (_, request) => complaints.AddRange(request.Url.Contains(session.Api.Url) ? [] : [$"asked for {request.Url}"]);
        await page.GotoAsync(session.Api.Url);
        if (twin.Length > 0)
        {
            await page.SelectOptionAsync("#twin", Path.GetFileName(twin));
            await Expect(page.Locator($"#item[data-twin='{Path.GetFileName(twin)}']")).ToBeAttachedAsync();
        }

        return page;
    }

    /// <summary>The server that the pages talk to.</summary>
    public sealed class Session : IAsyncLifetime, IDisposable
    {
        private readonly TempFolder data = new();
        private TwinServer server = null!;

        internal TwinApi Api => server.Api;

        public async Task InitializeAsync() => server = await TwinServer.StartAsync(data);

        public async Task DisposeAsync() => await server.DisposeAsync();

        public void Dispose() => data.Dispose();
    }
}
