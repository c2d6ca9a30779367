namespace SupplyGrains.Tests;

public sealed class ItemTableTests
{
    private const string Yaml = """
        periods: 10
        history: { file: sales.csv }
        items: { file: items.csv, holding_rate: 0.01 }
        sites:
          - { id: depot, kind: warehouse, holding_cost: 7 }
          - { id: "*", holding_cost: 7, supply: { from: depot, lead_time: 9 } }
        """;

    private const string Sales = "date,site,item,qty\n2024-01-01,north,007,1\n2024-01-08,south,008,1\n";

    [Fact]
    public void A_row_for_a_site_overrules_the_row_for_all_sites()
    {
        Scenario scenario = Read("Master data\nSKU;Store;Unit price (€);Lead time (days);Fill rate;MOQ\n007;;250,5;10;95%;12\n007;south;;15;;\nTotal;;250,5;;;\n");
        Assert.Equal(
            [("depot", 2.505, 2, null, 12), ("north", 2.505, 2, 0.95, 12), ("south", 2.505, 3, 0.95, 12)],
            scenario.Networks[0].Sites.Select(site => (site.Id, site.HoldingCost.Mean, site.Supply.LeadTime.Mean(1), site.Service.FillRate, site.Supply.MinOrder)));
        Assert.All(scenario.Networks[1].Sites, site => Assert.Equal(7, site.HoldingCost.Mean));
    }

    [Fact]
    public void Items_without_a_row_and_misspelled_columns_bring_warnings()
    {
        var notes = new ReadingNotes();
        ScenarioReader.Read(YamlText.Parse(Yaml, "test.yaml"), "test.yaml", (name, _) => Export.File(name == "sales.csv" ? Sales : "item,pack_size,holdng_cost\n007,2,3\n"), notes);
        Assert.Matches("\"holdng_cost\" is not used. Did you mean \"holding_cost\"\\?\n.*no row for \"008\"", string.Join('\n', notes.Warnings));
    }

    [Theory]
    [InlineData("item,holding_cost\n7,1\n8,1", "test.yaml:3: .*leading zeros")]
    [InlineData("item,holding_cost\n007,-1\n008,much", "items.csv:2: holding_cost is -1.*\nitems.csv:3: \"much\"")]
    [InlineData("item,holding_cost\n007,1\n007,2", "items.csv:3: .*twice.*line 2")]
    [InlineData("item,site,holding_cost\n007,nort,1", "items.csv:2: .*Did you mean \"north\"")]
    [InlineData("item,min,max\n007,9,5", "items.csv:2: .*reorder_point 9 is above order_up_to 5")]
    [InlineData("item,lead_time\n007,1.5", "items.csv:2: .*steps_per_period: 2")]
    [InlineData("name,colour\na,b", "items.csv:1: an item table needs")]
    public void A_bad_row_is_refused_at_its_line(string items, string message) => Assert.Matches(message, Assert.Throws<BadInputException>(() => Read(items)).Message);

    private static Scenario Read(string items) => Local.Read(Yaml, ("sales.csv", Sales), ("items.csv", items));
}
