using System.Globalization;

namespace SupplyGrains.Tests;

public sealed class StarterTests
{
    private static readonly string[] Items = ["007", "B 2"];
    private static readonly DateOnly[] Dates = [.. Enumerable.Range(0, 70).Select(new DateOnly(2024, 3, 1).AddDays)];

    [Fact]
    public async Task The_same_sales_in_any_form_and_culture_give_the_same_policies()
    {
        using var workbook = new MemoryStream();
        ResultWorkbook.WriteSheets(workbook, ("Sales", [["Date", .. Items], .. Dates.Select((date, day) => (object?[])[date.ToDateTime(default), Sold(day, 0), Sold(day, 1)])]));
        (int Day, int Item)[] cells = [.. Enumerable.Range(0, Dates.Length * 2).Select(cell => (cell / 2, cell % 2))];
        InputFile[] forms =
        [
            Text(["date,item,quantity", .. cells.Select(cell => $"{Date(cell.Day, "yyyy-MM-dd")},{Items[cell.Item]},{Sold(cell.Day, cell.Item)}")]),
            Text(["SKU\tSold at", .. cells.Reverse().SelectMany(cell => Enumerable.Repeat($"{Items[cell.Item]}\t{Date(cell.Day, "M/d/yyyy")} 11:45 PM", Sold(cell.Day, cell.Item)))]),
            Text(["Datum;B 2;007", .. Dates.Select((_, day) => $"{Date(day, "dd.MM.yyyy")};{Sold(day, 1)},0;{Sold(day, 0)},0")]),
            Text([.. Items.Select((name, item) => name + string.Concat(Dates.Select((_, day) => $",{Sold(day, item)}"))).Prepend("Part" + string.Concat(Dates.Select((_, day) => "," + Date(day, "d-MMM-yy"))))]),
            InputFile.InMemory("sales.xlsx", workbook.ToArray()),
        ];
        List<string> policies = [];
        foreach ((InputFile form, string culture) in forms.Zip(["en-US", "de-DE", "tr-TR", "th-TH", "ar-SA"]))
        {
            CultureInfo.CurrentCulture = new CultureInfo(culture);
            Scenario scenario = new Starter(form, new HistoryOptions(), new StarterSettings { LeadTime = 3, FillRate = 0.98, OrderCost = 2.5 }).ToScenario(new ReadingNotes());
            Result result = await Local.Optimize(scenario with { Settings = new Dictionary<string, Setting> { [AutoMethod.EffortKey] = new("0.01") } });
            using var writer = new StringWriter(CultureInfo.InvariantCulture);
            SpreadsheetText.WriteCsv(writer, PolicyTable.Rows(result.Items.Select(item => item.Network)));
            policies.Add(writer.ToString());
        }

        Assert.Matches("site,007,min-max,[1-9].*\nsite,B 2,min-max,[1-9]", Assert.Single(policies.Distinct()));
    }

    [Fact]
    public void A_workbook_gives_each_item_its_own_lead_time_and_price()
    {
        var starter = new Starter(Export.Sample("parts.xls"), new HistoryOptions(), new StarterSettings { HoldingRate = 0.24, HoldingCost = 0.5 });
        Site[] sites = [.. starter.ToScenario(new ReadingNotes()).Networks.Select(network => network.Sites.Single())];
        Assert.Equal([0, 3], sites.Select(site => site.Supply.LeadTime.Mean(1)));
        Assert.Equal(0.5, sites[0].HoldingCost.Mean);
        Assert.Equal(1.234 * 0.24 / 12, sites[1].HoldingCost.Mean, 1e-9);
        Assert.Contains("Fill-rate target: 95.0% for each site and item (default; --fill-rate)", starter.Describe());
    }

    [Fact]
    public void The_written_scenario_keeps_odd_names_and_grows_a_depot_as_it_says()
    {
        const string Name = "it's: #1 {sales}.csv", Sales = "when: 'day',Store #,qty\n01/02/2024,=1+1,4\n02/02/2024,<b>,5\n";
        string yaml = new Starter(Export.File(Sales), new HistoryOptions { DateOrder = DateOrder.DayFirst }, new StarterSettings { ShortageCost = 9 }).ToYaml(Name);
        Network network = Local.Read(yaml.Replace("# - id", "- id").Replace("  #   ", "    ").Replace("# from: depot", "from: depot"), (Name, Sales)).Networks.Single();
        Assert.Equal([("depot", null), ("<b>", "depot"), ("=1+1", "depot")], network.Sites.Select(site => (site.Id, site.Supply.From)));
        Assert.Equal((9, null), (network.Sites[1].ShortageCost.Mean, network.Sites[1].Service.FillRate));
    }

    [Fact]
    public void A_setting_out_of_range_is_refused_by_its_option() => Assert.Matches(
        "--lead-time is 1.5.*\n--fill-rate is 98", Assert.Throws<BadInputException>(new StarterSettings { LeadTime = 1.5, FillRate = 98 }.Check).Message);

    private static int Sold(int day, int item) => (((day * day) + (3 * item) + 1) % (7 + (4 * item))) + (day == 69 ? 1 : 0);

    private static string Date(int day, string format) => Dates[day].ToString(format, CultureInfo.InvariantCulture);

    private static InputFile Text(string[] lines) => Export.File(string.Join('\n', lines));
}
