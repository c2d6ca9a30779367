using System.Net;
using System.Text.Json.Nodes;
using static SupplyGrains.IntegrationTests.TwinApi;

namespace SupplyGrains.IntegrationTests;

[Collection(SharedTwinServer.Name)]
public class TwinEventTests(SharedTwinServer shared)
{
    private readonly TwinApi api = shared.Server.Api;

    [Fact]
    public async Task Observed_sales_give_the_orders_and_the_cost_of_the_published_ten_days()
    {
        Distribution demand = Repo.Case("ten-days").Networks[0].Sites[0].Demand!;
        string twin = await api.Create(TwinScenarios.Case("ten-days"), new { clock = "manual", demand = "observed" });

        JsonNode end = await api.Sell(twin, 0, Enumerable.Range(1, 10).Select(day => (int)demand.Mean(day)));

        // Mert 2008, figure 4.1.
        Assert.Equal(995, (double)end["total_cost"]!);
        Assert.Equal([8, 6, 5, 5, 7, 0, 9, 0, 7, 5], (await api.Get($"{twin}/history?site=shop")).Each<double>("ordered"));
        Assert.Equal("""{"type":"min-max","reorder_point":10,"order_up_to":15}""", end["sites"]![0]!["policy"]!.ToJsonString());
    }

    [Fact]
    public async Task A_repeat_changes_nothing_even_after_its_step_has_closed()
    {
        string twin = await api.Create(TwinScenarios.Shop, new { late_events = "refuse" });
        object first = new { id = "a", type = "sale", site = "shop", quantity = 3, step = 1 };

        JsonNode[] answers = await Task.WhenAll(Enumerable.Range(0, 8).Select(_ => api.Send(twin, first, Sale("b", 2), first)));
        string closed = (await api.Advance(twin, 1)).ToJsonString();
        JsonNode again = await api.Send(twin, first, Sale("b", 99));

        Assert.Equal(2, answers.Sum(answer => (int)answer["accepted"]!));
        Assert.Equal("""{"open_step":2,"accepted":0,"repeated":2,"late":[],"conflicting":["b"]}""", again.ToJsonString());
        Assert.Equal(closed, (await api.Advance(twin, 1)).ToJsonString());
        Assert.Equal(5, (await api.Advance(twin, 2)).Of("shop", "total_demand"));
    }

    [Fact]
    public async Task A_late_event_counts_in_the_open_step_or_is_refused()
    {
        (string lenient, string strict) = (await api.Create(TwinScenarios.Shop), await api.Create(TwinScenarios.Shop, new { late_events = "refuse" }));
        await Task.WhenAll(api.Advance(lenient, 3), api.Advance(strict, 3));
        object[] Batch(string type, int step) => [Sale("fine", 1), new { id = "x", type, site = "shop", quantity = 2, step }];

        Assert.Contains("refuses late events", await api.Refused(HttpStatusCode.Conflict, $"{strict}/events", Batch("sale", 2)));
        Assert.Contains("count again", await api.Refused(HttpStatusCode.Conflict, $"{lenient}/events", Batch("count", 2)));
        Assert.Contains("Advance the twin first", await api.Refused(HttpStatusCode.Conflict, $"{lenient}/events", Batch("sale", 5)));
        Assert.Equal("""["x"]""", (await api.Send(lenient, Batch("sale", 2)))["late"]!.ToJsonString());
        Assert.Equal(3, (await api.Advance(lenient, 4)).Of("shop", "total_demand"));
        Assert.Equal(0, (await api.Advance(strict, 4)).Of("shop", "total_demand"));
    }

    [Theory]
    [InlineData("sale", "shops", 1, "Did you mean \"shop\"")]
    [InlineData("sale", "shop", -1, "quantity is -1")]
    [InlineData("receipt", "shop", 1, "\"receipts\": \"observed\"")]
    [InlineData("theft", "shop", 1, "$[1].type")]
    public async Task One_bad_event_refuses_its_whole_batch(string type, string site, double quantity, string message)
    {
        string twin = await api.Create(TwinScenarios.Shop);

        Assert.Contains(message, await api.Refused(HttpStatusCode.BadRequest, $"{twin}/events", new[] { Sale("good", 1), new { id = "bad", type, site, quantity } }));
        Assert.Equal(0, (int)(await api.Get(twin))["events"]!);
    }

    [Fact]
    public async Task A_count_is_the_shelf_at_its_moment_and_the_order_gives_its_reason()
    {
        string twin = await api.Create(TwinScenarios.Shop);

        await api.Send(twin, Sale("before", 3), new { id = "count", type = "count", site = "shop", quantity = 9 }, Sale("after", 2));
        JsonNode end = await api.Advance(twin, 1);
        await api.Advance(twin, 200);

        Assert.Equal((7, 5, 13), (end.Of("shop", "on_hand"), end.Of("shop", "total_sold"), end.Of("shop", "on_order")));
        Assert.Equal(
            "step,site,item,from,mode,quantity,position,reorder_point,order_up_to,policy_version\n1,shop,,outside,regular,13,7,10,20,1\n",
            await api.Http.GetStringAsync($"{twin}/orders.csv?step=1"));
        Assert.Equal(0, (int)(await api.Get($"{twin}/orders"))["count"]!);
    }

    [Fact]
    public async Task Goods_without_a_receipt_are_overdue_until_they_come_or_are_written_off()
    {
        string twin = await api.Create(TwinScenarios.Shop, new { receipts = "observed" });
        async Task<(double, double, double)> After(int step, params (string Type, int Quantity)[] events)
        {
            await api.Send(twin, [.. events.Select(one => new { id = $"{step} {one.Type}", type = one.Type, site = "shop", quantity = one.Quantity })]);
            JsonNode view = await api.Advance(twin, step);
            return (view.Of("shop", "on_hand"), view.Of("shop", "on_order"), view.Of("shop", "overdue"));
        }

        // 12 are ordered in step 1 and due in step 3.
        Assert.Equal((8, 12, 0), await After(1, ("sale", 12)));
        Assert.Equal((10, 10, 0), await After(2, ("receipt", 2)));
        Assert.Equal((10, 10, 10), await After(3));
        Assert.Equal((16, 4, 4), await After(4, ("receipt", 6)));
        Assert.StartsWith("4 overdue since step 3", (await api.Get($"{twin}/alerts"))["alerts"].Each<string>("text").Single());
        Assert.Equal((16, 0, 0), await After(5, ("write-off", 4)));
        Assert.Equal((21, 0, 0), await After(6, ("receipt", 5)));
        Assert.Equal(["unexpected-receipt"], (await api.Get($"{twin}/alerts"))["alerts"].Each<string>("kind"));

        // Of the 30 that came, the count finds 25.
        Assert.Equal((25, 0, 0), await After(7, ("receipt", 30), ("count", 25)));
    }

    [Fact]
    public async Task The_twin_command_creates_and_feeds_a_twin_and_feeding_again_changes_nothing()
    {
        using var folder = new TempFolder();
        string[] server = ["--server", api.Url, "--json"];
        string events = folder.Write("events.csv", "step;type;site;quantity\n2;sale;shop;7,5\n1;sale;shop;4\n2;count;shop;8\n");

        CommandRun created = await Command.Run(["twin", "create", "fed", folder.Write("shop.yaml", TwinScenarios.Shop), .. server]);
        CommandRun first = await Command.Run(["twin", "feed", "fed", events, "--advance", .. server]), second = await Command.Run(["twin", "feed", "fed", events, "--advance", .. server]);
        CommandRun wrong = await Command.Run(["twin", "feed", "fed", folder.Write("wrong.csv", "id,site,quantity\na,shop,1\nb,shpo,1\n"), .. server]);
        CommandRun orders = await Command.Run("twin", "orders", "fed", "--out", folder["orders.csv"], "--server", api.Url);

        Assert.Equal((0, 3, 0, 3), (created.ExitCode, (int)first.Json["accepted"]!, (int)second.Json["accepted"]!, (int)second.Json["repeated"]!));
        Assert.Equal(2, wrong.ExitCode);
        Assert.Contains("wrong.csv:3: site \"shpo\"", wrong.Errors);
        Assert.Contains("Step 2 placed 1 order.", orders.Output);
        Assert.Contains("2,shop,,outside,regular,12,8,10,20,1", File.ReadAllText(folder["orders.csv"]));
        Assert.Equal((11.5, 0), ((await api.Get("/api/twins/fed")).Of("shop", "total_demand"), (await api.Get("/api/twins/fed")).Of("shop", "open_demand")));
    }

    [Fact]
    public async Task Dated_sales_fall_into_the_steps_of_their_days()
    {
        using var folder = new TempFolder();
        string twin = await api.Create(TwinScenarios.Shop, id: "dated");

        CommandRun fed = await Command.Run(
            "twin", "feed", "dated", folder.Write("till.csv", "Date,Qty\n2024-03-01 09:30,2\n2024-02-28,1\n2024-03-01,3\n"), "--advance", "--first-date", "2024-02-28", "--server", api.Url);

        Assert.Contains("Step 4 is open", fed.Output);
        Assert.Equal([1, 0, 5], (await api.Get($"{twin}/history?site=shop")).Each<double>("demand"));
    }

    [Fact]
    public async Task An_id_is_taken_until_its_twin_is_deleted()
    {
        string twin = await api.Create(TwinScenarios.Shop, id: "reused");
        await api.Sell(twin, 0, [3]);

        await api.Create(TwinScenarios.Shop, id: "reused");
        await api.Refused(HttpStatusCode.Conflict, "/api/twins", new { id = "reused", scenario = TwinScenarios.Grocer });
        Assert.Equal(3, (await api.Get(twin)).Of("shop", "total_demand"));
        (await api.Http.DeleteAsync(twin)).EnsureSuccessStatusCode();
        await ProblemIn(await api.Http.GetAsync(twin), HttpStatusCode.NotFound);
        Assert.Equal(5, (await api.Sell(await api.Create(TwinScenarios.Shop, id: "reused"), 0, [5])).Of("shop", "total_demand"));
    }
}
