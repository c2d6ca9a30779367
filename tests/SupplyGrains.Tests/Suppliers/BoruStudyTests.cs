namespace SupplyGrains.Tests;

// The searches here are shortened. `reproduce boru` and the `suppliers` benchmark run them in full.
public class BoruStudyTests
{
    private static readonly Scenario Study = ScenarioReader.ReadFile(Repo.Example("supplier-selection.yaml"));

    [Fact]
    public async Task The_policies_of_table_4_1_give_its_DC_service_levels()
    {
        ServiceAnalysis analysis = ServiceAnalysis.Of(await Local.Simulate(Study))!;

        Assert.Equal(["dc-1", "dc-2", "dc-3", "supplier-3", "supplier-4", "supplier-5"], analysis.Sites.Select(site => site.Site));
        Assert.All(analysis.Sites.Zip([0.789633, 0.69926, 0.704517]), dc => Assert.Equal(dc.Second, dc.First.Orders.ServiceLevel, 0.06));
    }

    [Fact]
    public async Task Genetic_within_the_bounds_of_the_study_is_no_dearer_than_table_4_1()
    {
        Result table = await Local.Simulate(Study), result = await Local.Optimize(With(("genetic.generations", "15"), ("genetic.replications", "4")), "genetic");

        Assert.InRange(result.TotalCost.Mean, 0, table.TotalCost.Mean);
        Assert.Equal(BaselineKind.Today, result.Baseline);
        HashSet<string?> chosen = [.. result.Sites.Select(site => site.Site.Supply.From)];
        foreach ((_, Site site, SiteOutcome outcome) in result.Sites)
        {
            if (site.Kind == SiteKind.Supplier && !chosen.Contains(site.Id))
            {
                Assert.Equal((false, 0), (site.Policy.HasLevels, outcome.Cost));
                continue;
            }

            Assert.InRange(site.InitialStock!.Value, 800, 2000);
            Assert.InRange(site.Policy.ReorderPoint!.At(1), 50, 200);
            Assert.InRange(site.Policy.OrderUpTo!.At(1), 200, 750);
        }
    }

    [Fact]
    public async Task Auto_is_at_least_40_percent_cheaper_than_table_4_1()
    {
        Result table = await Local.Simulate(Study), result = await Local.Optimize(With(("effort", "0.1")));

        Assert.InRange(result.TotalCost.Mean, 0, 0.6 * table.TotalCost.Mean);
    }

    [Fact]
    public async Task A_policy_table_with_idle_suppliers_reads_back()
    {
        Scenario scenario = Study with { Replications = 1 };
        Result result = await Local.Simulate(scenario);
        using var csv = new StringWriter();
        SpreadsheetText.WriteCsv(csv, PolicyTable.Rows(scenario.Networks));

        Network[] read = PolicyTableReader.Read(InputFile.InMemory("policies.csv", System.Text.Encoding.UTF8.GetBytes(csv.ToString())), scenario);

        Assert.Equal(result.TotalCost, (await Local.Simulate(scenario with { Networks = read })).TotalCost);
    }

    private static Scenario With(params (string Key, string Value)[] settings) => Study with
    {
        Settings = Study.Settings.Concat(settings.Select(setting => KeyValuePair.Create(setting.Key, new Setting(setting.Value)))).ToDictionary(),
    };
}
