using System.CommandLine;
using System.Text.Json.Nodes;
using SupplyGrains.Grains;
using SupplyGrains.Server;

namespace SupplyGrains.Cli;

internal sealed class TwinCommands : ICommand
{
    private const int MostRowsShown = 40;

    private readonly Argument<string> id = new("ID") { Description = "The twin's id." };
    private readonly Option<string> server = new("--server") { Description = "Where \"supplygrains serve\" listens.", HelpName = "URL", DefaultValueFactory = _ => ServerSettings.DefaultUrl };
    private readonly TokenOption token = new();
    private readonly Option<bool> json = RunOptions.JsonOption();

    public Command Build() => new("twin", "Create, feed and read the twins of a running server.") { Create(), Feed(), Advance(), Status(), Orders() };

    private static Option<string> Choice<T>(string name, T usual, string description)
        where T : struct, Enum => new Option<string>(name) { Description = description, DefaultValueFactory = _ => Names.Of(usual) }.AcceptOnlyFromAmong([.. Names.All<T>()]);

    private static void ShowTable(JsonNode? rows, params string[] keys) => Terminal.Table(
        new TextTable("", [.. keys.Select(key => char.ToUpperInvariant(key[0]) + key[1..].Replace('_', ' '))], [.. rows!.AsArray().Select(row => keys.Select(key => Cell(row![key])).ToArray())]), MostRowsShown);

    private static string Cell(JsonNode? value) => value is JsonValue plain && plain.TryGetValue(out double number) ? Wording.Number(number) : value?.ToString() ?? "";

    private static void ShowTwin(JsonNode twin)
    {
        Terminal.Line($"Twin \"{twin["id"]}\" has closed step {twin["step"]}, under policy version {twin["policy_version"]}.");
        ShowTable(twin["sites"], "site", "item", "on_hand", "on_order", "backorders", "total_demand", "fill_rate");
    }

    private Command Create()
    {
        var scenario = new Argument<string>("SCENARIO") { Description = "A scenario file. The files that it names are sent with it." };
        var policies = new Option<string?>("--policies") { Description = "Policies to run in place of the scenario's.", HelpName = "FILE" };
        var seconds = new Option<double?>("--seconds-per-period") { Description = "Pace the clock; 86400 is a period a day. Left out, the clock is manual.", HelpName = "N" };
        var startsAt = new Option<DateTimeOffset?>("--starts-at") { Description = "When the first paced step opens, such as 2026-03-01T00:00+01:00. Default: now.", HelpName = "TIME" };
        var start = new Option<int>("--start-period") { Description = "The first period, such as the one after the history's last.", HelpName = "N", DefaultValueFactory = _ => 1 };
        var every = new Option<int?>("--replan-every") { Description = "Watch demand and service, and also re-plan every N periods; 0 only watches.", HelpName = "N" };
        Option<string> demand = Choice("--demand", DemandSource.Observed, "Where demand comes from."), receipts = Choice("--receipts", ReceiptSource.Scheduled, "When goods arrive.");
        return Calling(new Command("create", "Create a twin from a scenario.") { id, scenario, policies, demand, receipts, seconds, startsAt, start, every }, ShowTwin, (client, parsed, cancellation) =>
        {
            string path = parsed.GetRequiredValue(scenario), text = ReadText(path);
            Dictionary<string, byte[]> files = [];
            DemandSource source = Names.Parse<DemandSource>(parsed.GetRequiredValue(demand))!.Value;
            InputFile Keep(string name, Place namedAt)
            {
                using Stream content = ScenarioReader.FilesBeside(path)(name, namedAt).Open();
                content.ReadExactly(files[name] = new byte[content.Length]);
                return InputFile.InMemory(name, files[name]);
            }

            // Reading it here finds the files to send.
            ScenarioReader.ReadText(text, path, Keep, source == DemandSource.Observed);
            return client.PostAsync("twins", new TwinDefinition(
                parsed.GetRequiredValue(id), text, parsed.GetValue(seconds) is null ? ClockKind.Manual : ClockKind.Paced,
                source, Names.Parse<ReceiptSource>(parsed.GetRequiredValue(receipts))!.Value,
                SecondsPerPeriod: parsed.GetValue(seconds) ?? 2, StartsAt: parsed.GetValue(startsAt), StartPeriod: parsed.GetValue(start),
                Replan: parsed.GetValue(every) is { } periods ? new ReplanSettings(periods) : null,
                FilesBase64: files, Policies: parsed.GetValue(policies) is { } table ? ReadText(table) : null), cancellation);
        });

        static string ReadText(string path)
        {
            using TextReader reader = InputFile.OnDisk(path).OpenText();
            return reader.ReadToEnd();
        }
    }

    private Command Feed()
    {
        var file = new Argument<string>("FILE") { Description = "A table with the columns id, type, site, item, quantity and step." };
        var advance = new Option<bool>("--advance") { Description = "Close each step of the table once its events are in." };
        var firstDate = new Option<DateOnly?>("--first-date") { Description = "The day of period 1, for a table with dates in place of steps.", HelpName = "YYYY-MM-DD" };
        return Calling(new Command("feed", "Send sales, receipts and stock counts. Feeding a file again changes nothing.") { id, file, advance, firstDate }, Show, async (client, parsed, cancellation) =>
        {
            (Acknowledgement total, int step) = await EventFeed.RunAsync(
                client, parsed.GetRequiredValue(id), InputFile.OnDisk(parsed.GetRequiredValue(file)), parsed.GetValue(advance), parsed.GetValue(firstDate), cancellation);
            Warn(total.Late, "came after their step had closed, and count in the open step");
            Warn(total.Conflicting, "differ from an earlier event with the same id, and changed nothing");
            return JsonNode.Parse(ApiJson.Write(total with { OpenStep = step + 1 }))!;
        });

        static void Show(JsonNode total) => Terminal.Line($"Stored {Wording.Count((int)total["accepted"]!, "event")}, and skipped {Wording.Count((int)total["repeated"]!, "repeat")}. Step {total["open_step"]} is open.");

        static void Warn(string[] ids, string why)
        {
            if (ids.Length > 0)
            {
                Terminal.Note($"These events {why}: {string.Join(", ", ids.Take(10))}{(ids.Length > 10 ? $" and {ids.Length - 10:N0} more" : "")}.");
            }
        }
    }

    private Command Advance()
    {
        var step = new Argument<int>("STEP") { Description = "The last step to close." };
        return Calling(new Command("advance", "Close the steps up to one.") { id, step }, ShowTwin, (client, parsed, cancellation) =>
            client.PostAsync(TwinClient.PathOf(parsed.GetRequiredValue(id), "/advance"), new AdvanceRequest(parsed.GetValue(step)), cancellation));
    }

    private Command Status() => Calling(new Command("status", "Show each site's stock.") { id }, ShowTwin, (client, parsed, cancellation) =>
        client.GetAsync(TwinClient.PathOf(parsed.GetRequiredValue(id)), cancellation));

    private Command Orders()
    {
        var output = new Option<string?>("--out") { Description = "Also write them here.", HelpName = "FILE.csv" };
        return Calling(new Command("orders", "List the orders to place now, with their reasons.") { id, output }, Show, async (client, parsed, cancellation) =>
        {
            JsonNode orders = await client.GetAsync(TwinClient.PathOf(parsed.GetRequiredValue(id), "/orders"), cancellation);
            if (parsed.GetValue(output) is { } path)
            {
                using var files = new OutputFiles();
                files.AddText(path, writer => SpreadsheetText.WriteCsv(writer, OrderViews.Rows(ApiJson.Read<OrderList>(orders.ToJsonString()))));
                files.Commit();
            }

            return orders;
        });

        static void Show(JsonNode orders)
        {
            Terminal.Line($"Step {orders["step"]} placed {Wording.Count((int)orders["count"]!, "order")}.");
            ShowTable(orders["orders"], "site", "item", "from", "mode", "quantity", "position", "reorder_point", "order_up_to");
        }
    }

    private Command Calling(Command command, Action<JsonNode> show, Func<TwinClient, ParseResult, CancellationToken, Task<JsonNode>> call)
    {
        Array.ForEach<Option>([server, token.File, json], command.Add);
        command.SetAction(async (parsed, cancellation) =>
        {
            using var client = new TwinClient(parsed.GetRequiredValue(server), token.Read(parsed));
            (parsed.GetValue(json) ? Terminal.Json : show)(await call(client, parsed, cancellation));
            return ExitCode.Done;
        });
        return command;
    }
}
