using System.Globalization;
using System.IO.Compression;
using System.Text.Json;

namespace SupplyGrains.Tests;

public sealed class PolicyTableTests
{
    private const string Planned = """
        periods: 5
        replications: 1
        steps_per_period: 2
        items: [{ item: "007" }, { item: "-1" }]
        sites:
          - { id: "@mill", kind: supplier, policy: { order_up_to: 1.234, max_order: 0.1, position: echelon } }
          - { id: "a;b,\"c\"", kind: supplier, policy: { reorder_point: -2, quantity: 1e-7, review_period: continuous } }
          - id: "=1+1"
            demand: 3
            initial_stock: 4
            supply: [{ from: "@mill" }, { from: "a;b,\"c\"", chosen: true }]
            policy: { reorder_point: [1, 2.5], order_up_to: [7, 0.30000000000000004e2], review_period: 2 }
            emergency: { from: outside, reorder_point: 0, order_up_to: 2 }
          - { id: "'=x", demand: 1, policy: { schedule: [{ from: 0, reorder_point: 1, order_up_to: 3 }, { from: 2.5 }] } }
          - { id: "<script>&_x0041_", demand: 1, policy: { order_up_to: 1000 } }
          - { id: Total, demand: 1, policy: { order_up_to: 2 } }
        """;

    private const string Shop = "periods: 5\nsites: [{ id: shop, demand: 1 }, { id: kiosk, demand: 1 }]";

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Every_decision_and_name_reads_back(bool asWorkbook)
    {
        Scenario scenario = Local.Read(Planned);
        Scenario open = scenario with { Networks = [.. scenario.Networks.Select(network => network.With([.. network.Sites.Select(_ => new Decision(new Policy()))]))] };
        Network[] read = PolicyTableReader.Read(asWorkbook ? await Workbook(scenario) : Export.File(Csv(scenario)), open);
        Assert.Equal(Decisions(scenario.Networks), Decisions(read));
    }

    [Fact]
    public async Task A_name_like_a_formula_is_stored_as_text()
    {
        Scenario scenario = Local.Read(Planned);
        Assert.Contains("\n'=1+1,'-1,min-max,", Csv(scenario));
        using var archive = new ZipArchive((await Workbook(scenario)).Open());
        string sheets = string.Concat(archive.Entries.Select(entry => new StreamReader(entry.Open()).ReadToEnd()));
        Assert.Contains(">=1+1<", sheets);
        Assert.DoesNotMatch("<(x:)?f[ >]|<script>", sheets);
    }

    [Fact]
    public void A_planner_s_own_table_of_minimums_and_maximums_is_read()
    {
        Policy policy = PolicyTableReader.Read(Export.File("Levels for 2024\r\nStore;Min;Max\r\nshop;1.200,5;2.000\r\n"), Local.Read(Shop))[0].Sites[0].Policy;
        Assert.Equal(Policy.MinMax(1200.5, 2000), policy);
    }

    [Theory]
    [InlineData("site,reorder_point,order_up_to\nshop,9,5", "sales.csv:2: .*reorder_point 9 is above order_up_to 5")]
    [InlineData("site,order_up_to\nshopp,5", "sales.csv:2: .*Did you mean \"shop\"")]
    [InlineData("site,order_up_to\nshop,5\nshop,6", "sales.csv:3: .*second policy")]
    [InlineData("site,item,order_up_to\nshop,tea,5", "sales.csv:2: item \"tea\" is not in the scenario")]
    [InlineData("site,type,order_up_to\nshop,min-max,5", "sales.csv:2: .*lacks a level")]
    [InlineData("site,order_up_to\nshop,1e300", "sales.csv:2: order_up_to is 1E\\+300")]
    [InlineData("site,order_up_to", "sales.csv:1: .*no rows")]
    [InlineData("order_up_to\n5", "sales.csv:1: there is no column \"site\"")]
    public void A_bad_row_is_refused_at_its_line(string table, string message) =>
        Assert.Matches(message, Assert.Throws<BadInputException>(() => PolicyTableReader.Read(Export.File(table), Local.Read(Shop))).Message);

    private static string Csv(Scenario scenario)
    {
        using var writer = new StringWriter(CultureInfo.InvariantCulture);
        SpreadsheetText.WriteCsv(writer, PolicyTable.Rows(scenario.Networks));
        return writer.ToString();
    }

    private static async Task<InputFile> Workbook(Scenario scenario)
    {
        using var stream = new MemoryStream();
        ResultWorkbook.Write(stream, await Local.Simulate(scenario), ["=2+2"]);
        return InputFile.InMemory("result.xlsx", stream.ToArray());
    }

    // The table spells out the default position.
    private static string[] Decisions(IEnumerable<Network> networks) => [.. networks.SelectMany(network => network.Decisions())
        .Select(decision => JsonSerializer.Serialize(decision with { Policy = decision.Policy with { Position = decision.Policy.Position ?? Position.Installation } }))];
}
