using System.Net;
using System.Text.Json.Nodes;
using Microsoft.Extensions.DependencyInjection;

namespace SupplyGrains.IntegrationTests;

public class PacedTwinTests
{
    [Fact]
    public async Task A_paced_twin_pauses_resumes_and_catches_up_step_by_step_after_downtime()
    {
        using var data = new TempFolder();
        string twin;
        int stopped;
        await using (TwinServer first = await TwinServer.StartAsync(data))
        {
            twin = await first.Api.Create(TwinScenarios.Grocer, new { clock = "paced", seconds_per_period = 0.05, demand = "simulated" });
            await first.Api.Refused(HttpStatusCode.Conflict, $"{twin}/advance", new { to_step = 5000 });
            await TwinApi.Until(() => first.Api.Get(twin), view => (int)view["step"]! >= 3);
            int paused = (int)(await first.Api.Post($"{twin}/pause"))["step"]!;
            await Task.Delay(300);
            Assert.Equal(paused, (int)(await first.Api.Get(twin))["step"]!);
            stopped = (int)(await first.Api.Post($"{twin}/resume"))["step"]!;
        }

        await Task.Delay(1500);
        await using TwinServer second = await TwinServer.StartAsync(data);

        // An event waits for the clock, so it shows where the twin has got to.
        HttpResponseMessage accepted = await TwinApi.Until(() => second.Api.Http.PostAsync($"{twin}/events", TwinApi.Json(Array.Empty<object>())), response => response.IsSuccessStatusCode);
        JsonNode answer = JsonNode.Parse(await accepted.Content.ReadAsStringAsync())!;
        JsonNode paced = await second.Api.Post($"{twin}/pause");
        JsonNode manual = await second.Api.Advance(await second.Api.Create(TwinScenarios.Grocer, new { demand = "simulated" }), (int)paced["step"]!);

        Assert.True((int)answer["open_step"]! >= stopped + 28);
        Assert.Equal(manual["sites"]!.ToJsonString(), paced["sites"]!.ToJsonString());
    }

    [Fact]
    public async Task A_daily_twin_closes_its_days_at_the_hour_that_it_started_even_across_a_pause()
    {
        using var data = new TempFolder();
        await using TwinServer server = await TwinServer.StartAsync(data);

        string twin = await server.Api.Create(TwinScenarios.Shop, new { clock = "paced", seconds_per_period = 86_400, starts_at = DateTimeOffset.UtcNow.AddDays(-3).AddSeconds(4) });
        await server.Api.Post($"{twin}/pause");
        await server.Api.Post($"{twin}/resume");

        Assert.Equal(3, (int)(await TwinApi.Until(() => server.Api.Get(twin), view => (int)view["step"]! >= 3))["step"]!);
    }

    [Theory]
    [InlineData("scheduled", 20, 0)]
    [InlineData("observed", 8, 12)]
    public async Task After_a_restart_the_reminder_alone_wakes_the_facility_for_its_delivery(string receipts, double onHand, double overdue)
    {
        const string Scenario = "periods: 9\nsites: [{ id: shop, initial_stock: 8, supply: { lead_time: 40 }, policy: { reorder_point: 10, order_up_to: 20 } }]";
        using var data = new TempFolder();
        DateTime created = DateTime.UtcNow;
        ReminderEntry reminder;
        await using (TwinServer first = await TwinServer.StartAsync(data, TwinServer.WithoutKeeper))
        {
            await first.Api.Create(Scenario, new { clock = "paced", seconds_per_period = 0.25, receipts }, "slow");
            reminder = (await TwinApi.Until(() => first.Services.GetRequiredService<IReminderTable>().ReadRows(0, 0), rows => rows.Reminders.Count > 0)).Reminders.Single();
        }

        // Nobody calls the twin here: the test watches the database.
        await using TwinServer second = await TwinServer.StartAsync(data, TwinServer.WithoutKeeper);
        byte[][] stored = await TwinApi.Until(() => second.Services.GetRequiredService<ITwinStore>().StepsAsync("slow", 41, 41), steps => steps.Length > 0);

        Assert.True(reminder.StartAt >= created.AddSeconds(41 * 0.25));
        Assert.Equal(onHand, StepRecord.Unpack(stored[0]).Sites[0][Field.OnHand, 0]);
        Assert.Equal(overdue, (await second.Api.Get("/api/twins/slow")).Of("shop", "overdue"));
        Assert.Equal(overdue > 0 ? ["overdue"] : [], (await second.Api.Get("/api/twins/slow/alerts"))["alerts"].Each<string>("kind").Where(kind => kind != "clock"));
        await TwinApi.Until(() => second.Services.GetRequiredService<IReminderTable>().ReadRows(0, 0), rows => rows.Reminders.Count == 0);
    }
}
