using System.Diagnostics;
using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace SupplyGrains.Benchmarks;

/// <summary>A twin behind <c>supplygrains serve</c>, over HTTP, with every commit flushed to its SQLite file.</summary>
internal sealed class TwinBenchmark : IBenchmark
{
    private const int Items = 1000;
    private const int Shops = 99;
    private const int Steps = 60;
    private const int Batches = 200;
    private const int BatchSize = 1000;

    public string Name => "twin";

    public async IAsyncEnumerable<Measurement> RunAsync()
    {
        using var data = new TempFolder();
        using (Served server = await Served.StartAsync(data))
        {
            await server.PostAsync("twins", new { id = "steps", scenario = Large(), demand = "simulated" });
            double[] steps = new double[Steps];
            for (int step = 1; step <= Steps; step++)
            {
                steps[step - 1] = await Timing.MedianAsync(() => server.PostAsync("twins/steps/advance", new { to_step = step }), runs: 1);
            }

            yield return new Measurement(
                $"A stored step of 100 sites × 1,000 items, of {Steps}",
                $"median {Timing.Text(steps.Order().ElementAt(Steps / 2))}, the first {Timing.Text(steps[0])}, slowest after it {Timing.Text(steps.Skip(1).Max())}",
                "under 1 s");
            await server.Http.DeleteAsync("twins/steps");

            await server.PostAsync("twins", new { id = "events", scenario = Large() });
            var random = new Random(1);
            object[][] batches = [.. Enumerable.Range(0, Batches * BatchSize).Select(object (_) => new
            {
                id = random.GetHexString(32), type = "sale", site = $"shop-{random.Next(Shops)}", item = $"item-{random.Next(Items)}", quantity = 1,
            }).Chunk(BatchSize)];
            long began = Stopwatch.GetTimestamp();
            int accepted = 0;
            foreach (object[] batch in batches)
            {
                accepted += (int)(await server.PostAsync("twins/events/events", batch))["accepted"]!;
            }

            yield return new Measurement(
                $"Durable events with random ids: {accepted:N0} in batches of {BatchSize:N0}, from one sender", $"{accepted / Stopwatch.GetElapsedTime(began).TotalSeconds:N0} a second", "5,000 a second");
            await server.Http.DeleteAsync("twins/events");
        }

        yield return new Measurement("From start to the first answer, for the demo network at step 149 and at step 10,049", $"{await RestartAsync(149)} and {await RestartAsync(10_049)}", "no growth with age");
    }

    private static string Large() => $$"""
        periods: 365
        items: [{{string.Join(", ", Enumerable.Range(0, Items).Select(item => string.Create(CultureInfo.InvariantCulture, $"{{ item: item-{item}, holding_cost: {0.1 + (item / 1000.0)} }}")))}}]
        sites:
          - { id: depot, kind: dc, supply: { lead_time: 5, order_cost: 200 }, policy: { reorder_point: 7000, order_up_to: 12000 } }
          - id: [{{string.Join(", ", Enumerable.Range(0, Shops).Select(shop => $"shop-{shop}"))}}]
            shortage_cost: 9
            demand: { type: poisson, mean: 10 }
            supply: { from: depot, lead_time: { type: poisson, mean: 2 }, order_cost: 20 }
            policy: { reorder_point: 35, order_up_to: 70 }
        """;

    private static async Task<string> RestartAsync(int age)
    {
        using var data = new TempFolder();
        using (Served first = await Served.StartAsync(data))
        {
            await first.PostAsync("twins", new { id = "aged", scenario = Server.DemoTwin.Definition().Scenario, demand = "simulated" });
            await first.PostAsync("twins/aged/advance", new { to_step = age });
        }

        return Timing.Text(await Timing.MedianAsync(async () =>
        {
            using Served again = await Served.StartAsync(data);
            await again.Http.GetStringAsync("twins/aged");
        }));
    }

    private sealed record Served(Process Process, HttpClient Http) : IDisposable
    {
        public static async Task<Served> StartAsync(TempFolder data)
        {
            Process process = Process.Start(new ProcessStartInfo(Timing.Tool, ["serve", "--urls", "http://127.0.0.1:0", "--data", data.Root, "--json"]) { RedirectStandardOutput = true })!;
            string text = "";
            while (!text.EndsWith('}'))
            {
                text += await process.StandardOutput.ReadLineAsync() ?? throw new InvalidOperationException("The server ended before it listened.");
            }

            return new Served(process, new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new Uri($"{JsonNode.Parse(text)!["urls"]![0]}/api/"), Timeout = TimeSpan.FromMinutes(10) });
        }

        public async Task<JsonNode> PostAsync(string path, object body)
        {
            using HttpResponseMessage response = await Http.PostAsync(path, new StringContent(JsonSerializer.Serialize(body), Encoding.UTF8, "application/json"));
            string text = await response.Content.ReadAsStringAsync();
            return response.IsSuccessStatusCode ? JsonNode.Parse(text)! : throw new InvalidOperationException(text);
        }

        public void Dispose()
        {
            Process.Kill();
            Process.WaitForExit();
            Process.Dispose();
            Http.Dispose();
        }
    }
}
