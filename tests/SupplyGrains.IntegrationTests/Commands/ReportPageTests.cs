using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace SupplyGrains.IntegrationTests;

public sealed class ReportPageTests(Chromium chromium) : IClassFixture<Chromium>, IDisposable
{
    private readonly TempFolder folder = new();
    private readonly List<string> complaints = [];

    public void Dispose() => folder.Dispose();

    [SkippableFact]
    public async Task Names_stay_text_and_every_chart_is_drawn_offline()
    {
        const string Script = "</script><script>alert(1)</script>", Image = "<img src=x onerror=alert(1)>";

        IPage page = await OpenAsync(await Local.Optimize(Local.Read($$"""
            name: "{{Script}}"
            periods: 30
            optimize: { effort: 0.01 }
            items: [{ item: "{{Image}}" }, { item: "=1+1" }]
            sites:
              - { id: "{{Script}}", kind: warehouse, holding_cost: 0.5, supply: { lead_time: 2, order_cost: 20 } }
              - { id: "<script>", holding_cost: 1, shortage_cost: 9, demand: { type: poisson, mean: 5 }, supply: { from: "{{Script}}", lead_time: 1 } }
            """)));

        await Expect(page.Locator("h1")).ToHaveTextAsync(Script);
        await Expect(page.Locator(".figure").First).ToContainTextAsync("Saving");
        await Expect(page.Locator(".network")).ToContainTextAsync("<script>");
        await Expect(Policies(page).Locator("tbody tr").First).ToContainTextAsync(Script + Image);
        await Expect(page.Locator(".plot canvas")).ToHaveCountAsync(await page.Locator(".plot").CountAsync());
        await page.Locator(".plot").First.HoverAsync();
        await Expect(page.Locator("img")).ToHaveCountAsync(0);
        Assert.Empty(complaints);
    }

    [SkippableTheory]
    [InlineData(1000, 2, "item-731", 3)]
    [InlineData(1, 300, "shop-217", 1)]
    public async Task A_large_result_stays_a_few_screens_long_and_can_be_searched(int items, int shops, string wanted, int matches)
    {
        IPage page = await OpenAsync(await Local.Simulate($$"""
            periods: 20
            replications: 2
            items: [{{string.Join(", ", Enumerable.Range(0, items).Select(item => $"{{ item: item-{item} }}"))}}]
            sites:
              - { id: depot, kind: warehouse, holding_cost: 1, policy: { order_up_to: 50 } }
              - { id: [{{string.Join(", ", Enumerable.Range(0, shops).Select(shop => $"shop-{shop}"))}}], holding_cost: 1, demand: { type: poisson, mean: 5 }, supply: { from: depot }, policy: { order_up_to: 9 } }
            """));

        await Expect(Policies(page).Locator("tbody tr")).ToHaveCountAsync(25);
        await Policies(page).GetByPlaceholder("Search").FillAsync(wanted);

        await Expect(Policies(page).Locator("tbody tr")).ToHaveCountAsync(matches);
        Assert.InRange(await page.EvaluateAsync<int>("document.documentElement.scrollHeight"), 800, 10 * 800);
        Assert.True(await page.EvaluateAsync<bool>("document.documentElement.scrollWidth <= innerWidth"));
        Assert.Empty(complaints);
    }

    private static ILocator Policies(IPage page) => page.Locator("section", new() { Has = page.Locator("h2:text-is('Policies')") });

    private async Task<IPage> OpenAsync(Result result)
    {
        using (StreamWriter writer = File.CreateText(folder["report.html"]))
        {
            new ResultFiles(result).WriteReport(writer);
        }

        IPage page = await chromium.NewPageAsync(1366, 800);
        page.PageError += (_, error) => complaints.Add(error);
        page.Dialog += (_, dialog) => complaints.Add($"a dialog: {dialog.Message}");
        page.Request += (_, request) => complaints.AddRange(request.Url.EndsWith("report.html", StringComparison.Ordinal) ? [] : [$"asked for {request.Url}"]);
        await page.GotoAsync(new Uri(folder["report.html"]).AbsoluteUri);
        return page;
    }
}
