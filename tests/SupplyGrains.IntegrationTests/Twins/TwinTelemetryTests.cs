using System.Collections.Concurrent;
using System.Diagnostics;
using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;

namespace SupplyGrains.IntegrationTests;

[Collection(SharedTwinServer.Name)]
public class TwinTelemetryTests(SharedTwinServer shared)
{
    private readonly TwinApi api = shared.Server.Api;

    [Fact]
    public async Task Metrics_agree_with_the_twin_and_leave_with_it()
    {
        string twin = await api.Create(TwinScenarios.Grocer, new { demand = "simulated" }, "measured");
        JsonNode view = await api.Advance(twin, 60);

        string[] lines = await SeriesOf("measured");
        await api.Http.DeleteAsync(twin);

        double Value(string name, params string[] labels) => double.Parse(
            lines.Single(line => line.StartsWith($"supplygrains_{name}{{", StringComparison.Ordinal) && labels.All(line.Contains)).Split("} ")[1].Split(' ')[0], CultureInfo.InvariantCulture);
        Assert.All(view["flows"]!.AsArray(), flow =>
            Assert.Equal((double)flow!["total"]!, Value("shipped_units_total", $"from=\"{flow["from"]}\"", $"to=\"{flow["to"]}\"", $"mode=\"{flow["mode"]}\"")));
        foreach ((string metric, string key) in new[] { ("on_hand_units", "on_hand"), ("lost_units_total", "total_lost"), ("fill_rate", "fill_rate") })
        {
            Assert.Equal(view.Of("Station", key), Value(metric, "site=\"Station\""), 9);
        }

        Assert.Equal(2, Value("lead_time_periods_sum", "to=\"Airport\"") / Value("lead_time_periods_count", "to=\"Airport\""));
        Assert.Equal((60, 1), (Value("twin_step"), Value("policy_version")));
        Assert.DoesNotContain(await SeriesOf("measured"), line => !line.Contains("lead_time_periods") && !line.Contains("step_duration"));
    }

    [Fact]
    public async Task A_thousand_items_make_no_more_series_than_one()
    {
        foreach (int items in new[] { 1, 1000 })
        {
            string scenario = $"{TwinScenarios.Shop}\nitems: [{string.Join(',', Enumerable.Range(0, items).Select(item => $"{{ item: i{item} }}"))}]";
            await api.Advance(await api.Create(scenario, new { demand = "simulated" }, $"items-{items}"), 5);
        }

        Assert.InRange((await SeriesOf("items-1000")).Length, 10, (await SeriesOf("items-1")).Length);
    }

    [Fact]
    public async Task One_trace_follows_an_order_from_the_retailer_to_its_supplier()
    {
        ConcurrentQueue<Activity> spans = [];
        using var listener = new ActivityListener
        {
            ShouldListenTo = source => source.Name == TwinMetrics.Name,
            Sample = (ref _) => ActivitySamplingResult.AllDataAndRecorded,
            ActivityStopped = spans.Enqueue,
        };
        ActivitySource.AddActivityListener(listener);
        string twin = await api.Create(
            """
            periods: 9
            sites:
              - { id: mill, kind: supplier, policy: { order_up_to: 50 } }
              - { id: depot, kind: dc, supply: { from: mill, lead_time: 2 }, policy: { order_up_to: 4 } }
              - { id: shop, supply: { from: depot }, policy: { order_up_to: 10 } }
            """,
            id: "traced");

        await api.Sell(twin, 0, [7, 0, 0]);

        Activity[] mine = [.. spans.Where(span => "traced".Equals(span.GetTagItem("twin")))];
        string Describe(Activity? span) => span is null ? "nothing" : $"{span.GetTagItem("site")} {span.OperationName} {span.GetTagItem("units")} in {span.GetTagItem("step")}";
        Assert.Single(mine.DistinctBy(span => span.TraceId));
        Assert.Equal(
            [
                "depot order 7 in 1 under shop order 7 in 1", "depot ship 3 in 3 under shop order 7 in 1", "depot ship 4 in 1 under shop order 7 in 1",
                "mill order 7 in 1 under depot order 7 in 1", "mill ship 7 in 1 under depot order 7 in 1", "shop order 7 in 1 under nothing",
            ],
            mine.Select(span => $"{Describe(span)} under {Describe(mine.SingleOrDefault(parent => parent.SpanId == span.ParentSpanId))}").Order(StringComparer.Ordinal));
    }

    [Fact]
    public async Task Metrics_and_traces_reach_an_otlp_collector()
    {
        ConcurrentQueue<string> received = [];
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        await using WebApplication collector = builder.Build();
        collector.Run(async (HttpContext context) => received.Enqueue(context.Request.Path + await new StreamReader(context.Request.Body, Encoding.Latin1).ReadToEndAsync()));
        await collector.StartAsync();
        using var data = new TempFolder();
        using TwinProcess server = await TwinProcess.StartAsync(
            data, ("OTEL_EXPORTER_OTLP_ENDPOINT", collector.Urls.Single()), ("OTEL_EXPORTER_OTLP_PROTOCOL", "http/protobuf"), ("OTEL_METRIC_EXPORT_INTERVAL", "300"), ("OTEL_BSP_SCHEDULE_DELAY", "100"));

        await server.Api.Advance(await server.Api.Create(TwinScenarios.Grocer, new { demand = "simulated" }), 10);

        foreach ((string path, string content) in new[] { ("/v1/metrics", "supplygrains.shipped_units"), ("/v1/traces", "Central DC") })
        {
            await Wait.UntilAsync(path, () => Task.FromResult(received.Any(body => body.StartsWith(path, StringComparison.Ordinal) && body.Contains(content))));
        }
    }

    private async Task<string[]> SeriesOf(string twin) => [.. (await api.Http.GetStringAsync("/metrics")).Split('\n').Where(line => line.Contains($"twin=\"{twin}\""))];
}
