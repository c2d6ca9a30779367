using Microsoft.Playwright;

namespace SupplyGrains.IntegrationTests;

/// <summary>The system's Chromium, with one page open at a time.</summary>
public sealed class Chromium : IAsyncLifetime
{
    private IPlaywright? playwright;
    private IBrowser? browser;
    private IPage? page;

    public async Task InitializeAsync()
    {
        string? path = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .SelectMany(folder => new[] { "chromium", "chromium-browser", "google-chrome" }.Select(name => Path.Combine(folder, name))).FirstOrDefault(File.Exists);
        if (path is not null)
        {
            Assertions.SetDefaultExpectTimeout(30_000);
            playwright = await Playwright.CreateAsync();
            browser = await playwright.Chromium.LaunchAsync(new() { ExecutablePath = path });
        }
    }

    public async Task<IPage> NewPageAsync(int width, int height, bool ignorePolicy = false)
    {
        const string Missing = "Chromium is not on the PATH.";
        Assert.False(browser is null && Environment.GetEnvironmentVariable("CI") == "true", Missing);
        Skip.If(browser is null, Missing);
        await (page?.CloseAsync() ?? Task.CompletedTask);
        page = await browser.NewPageAsync(new() { ViewportSize = new() { Width = width, Height = height }, BypassCSP = ignorePolicy, ReducedMotion = ReducedMotion.Reduce });
        page.SetDefaultTimeout(60_000);
        return page;
    }

    public async Task DisposeAsync()
    {
        await (browser?.CloseAsync() ?? Task.CompletedTask);
        playwright?.Dispose();
    }
}
