using System.Net;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace SupplyGrains.IntegrationTests;

/// <summary>Calls a server as any program would, with plain JSON.</summary>
internal sealed class TwinApi(string url) : IDisposable
{
    public string Url => url;

    public HttpClient Http { get; } = new(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new Uri(url) };

    public static StringContent Json(object? body) => new(JsonSerializer.Serialize(body ?? new { }), Encoding.UTF8, "application/json");

    public static object Sale(string id, double quantity, string site = "shop") => new { id, type = "sale", site, quantity };

    /// <summary>Asserts a problem+json answer, and returns its detail.</summary>
    public static async Task<string> ProblemIn(HttpResponseMessage response, HttpStatusCode status)
    {
        string text = await response.Content.ReadAsStringAsync();
        Assert.True(response.StatusCode == status, $"{response.StatusCode}: {text}");
        Assert.Equal("application/problem+json", response.Content.Headers.ContentType?.MediaType);
        return (string)JsonNode.Parse(text)!["detail"]!;
    }

    public static async Task<T> Until<T>(Func<Task<T>> read, Func<T, bool> holds, [CallerArgumentExpression(nameof(holds))] string what = "")
    {
        T value = default!;
        await Wait.UntilAsync(what, async () => holds(value = await read()));
        return value;
    }

    /// <summary>Creates a twin with a new id, and returns its path.</summary>
    public async Task<string> Create(string scenario, object? settings = null, string? id = null)
    {
        JsonObject body = JsonSerializer.SerializeToNode(settings ?? new { })!.AsObject();
        (body["id"], body["scenario"]) = (id ?? Guid.NewGuid().ToString("N"), scenario);
        return $"/api/twins/{(await Post("/api/twins", body))["id"]}";
    }

    public async Task<JsonNode> Get(string path) => await Read(await Http.GetAsync(path));

    public async Task<JsonNode> Post(string path, object? body = null) => await Read(await Http.PostAsync(path, Json(body)));

    public Task<JsonNode> Send(string twin, params object[] events) => Post($"{twin}/events", events);

    public Task<JsonNode> Advance(string twin, int step) => Post($"{twin}/advance", new { to_step = step });

    public async Task<string> Refused(HttpStatusCode status, string path, object? body = null) => await ProblemIn(await Http.PostAsync(path, Json(body)), status);

    /// <summary>Sells these quantities, one a step, from the step after <paramref name="closed"/>.</summary>
    public async Task<JsonNode> Sell(string twin, int closed, IEnumerable<int> quantities)
    {
        foreach (int quantity in quantities)
        {
            await Send(twin, Sale($"sale-{++closed}", quantity));
            await Advance(twin, closed);
        }

        return await Get(twin);
    }

    public void Dispose() => Http.Dispose();

    private static async Task<JsonNode> Read(HttpResponseMessage response)
    {
        string text = await response.Content.ReadAsStringAsync();
        Assert.True(response.IsSuccessStatusCode, $"{response.StatusCode}: {text}");
        return JsonNode.Parse(text)!;
    }
}

internal static class TwinJson
{
    public static double Of(this JsonNode twin, string site, string key) => twin["sites"]!.AsArray().Where(entry => (string)entry!["site"]! == site).Sum(entry => (double)entry![key]!);

    public static List<T> Each<T>(this JsonNode? list, string key) => [.. list!.AsArray().Select(entry => entry![key] is { } value ? value.GetValue<T>() : default!)];
}
