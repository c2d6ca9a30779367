using System.Globalization;
using System.Text;
using SupplyGrains.Files;

namespace SupplyGrains.Grains;

/// <summary>What a twin's definition and its policies in force say. A lane is an item.</summary>
internal sealed class TwinModel
{
    /// <summary>The name of an unlimited source in flows and orders.</summary>
    public const string Outside = "outside";

    private readonly Dictionary<string, int> siteIndex;
    private readonly Dictionary<string, int> itemLane;
    private readonly Lazy<Block> block;

    private TwinModel(TwinDefinition definition, Scenario scenario, IReadOnlyList<Network> networks)
    {
        (Definition, Scenario, Networks) = (definition, scenario, networks);
        siteIndex = Sites.Index().ToDictionary(site => site.Item.Id, site => site.Index);
        itemLane = networks.Index().ToDictionary(network => network.Item.Item ?? "", network => network.Index);

        // No warm-up: every acknowledged sale stays in the totals. Draws do not depend on it.
        Clock = scenario.Clock with { Warmup = 0, Periods = scenario.Clock.Warmup + scenario.Clock.Periods, SkippedPeriods = definition.StartPeriod - 1 };
        block = new Lazy<Block>(() => Block.Of(new Run(Clock, definition.Demand == DemandSource.History ? Backtest.WithRealDemand(networks, scenario.History!) : networks, 1)));
    }

    public TwinDefinition Definition { get; }

    /// <summary>With the policies of version 1.</summary>
    public Scenario Scenario { get; }

    /// <summary>With the policies in force.</summary>
    public IReadOnlyList<Network> Networks { get; }

    public Clock Clock { get; }

    public IReadOnlyList<FacilitySpec> Facilities => block.Value.Facilities;

    /// <summary>Of the first item; for what all items share.</summary>
    public IReadOnlyList<Site> Sites => Networks[0].Sites;

    /// <summary>A twin runs on past its scenario's periods, but not past the history that it replays.</summary>
    public int LastStep => Definition.Demand == DemandSource.History ? Scenario.History!.Periods * Clock.StepsPerPeriod : ScenarioReader.MostSteps;

    public TimeSpan StepLength => TimeSpan.FromSeconds(Definition.SecondsPerPeriod / Clock.StepsPerPeriod);

    public static TwinModel Of(TwinDefinition definition)
    {
        Scenario scenario = SentScenario.Read(definition.Scenario, definition.Files, definition.FilesBase64, definition.Demand == DemandSource.Observed);
        scenario = definition.Policies is { } policies ? scenario with { Networks = ReadPolicies(policies, scenario) } : scenario;
        DefinitionCheck.Run(definition, scenario);
        return new TwinModel(definition, scenario, scenario.Networks);
    }

    public Pace PaceFrom(int closedStep, DateTimeOffset now) => Definition.StartsAt is { } start ? new Pace(Clock.FirstStep - 1, start) : new Pace(closedStep, now);

    /// <summary>The model with the rows of a policies.csv in place of its own.</summary>
    public TwinModel With(string policies)
    {
        Network[] networks = ReadPolicies(policies, Scenario with { Networks = Networks });
        return networks.Zip(Networks).SelectMany(item => item.First.Sites.Zip(item.Second.Sites)).FirstOrDefault(site => site.First.ChosenSupply != site.Second.ChosenSupply) is ({ } moved, _)
            ? throw new BadInputException($"The policies give site \"{moved.Id}\" another supplier, and a twin keeps its suppliers. Remove the column \"supplier\", or create a new twin.")
            : With(networks);
    }

    public TwinModel With(IReadOnlyList<Network> networks) => new(Definition, Scenario, networks);

    /// <summary>The policies in force, as a policies.csv. A supplier that no one uses has none.</summary>
    public string PolicyText()
    {
        using var writer = new StringWriter(CultureInfo.InvariantCulture);
        SpreadsheetText.WriteCsv(writer, PolicyTable.Rows(Networks.Select(network => network with { Sites = [.. network.Sites.Where(site => site.Policy.HasLevels)] })));
        return writer.ToString();
    }

    public int IndexOf(string site) => siteIndex.TryGetValue(site, out int index)
        ? index
        : throw new BadInputException($"site \"{site}\" does not exist. {Names.Suggest(site, siteIndex.Keys)}");

    public int LaneOf(string? item) =>
        string.IsNullOrEmpty(item) ? (Networks.Count == 1 ? 0 : throw new BadInputException($"the item is missing, and the twin has {Networks.Count:N0}. Name one, such as \"{Networks[0].Item}\"."))
        : itemLane.TryGetValue(item, out int lane) ? lane
        : throw new BadInputException($"item \"{item}\" does not exist. {Names.Suggest(item, itemLane.Keys.Where(name => name.Length > 0))}");

    private static Network[] ReadPolicies(string text, Scenario scenario) => PolicyTableReader.Read(InputFile.InMemory("policies.csv", Encoding.UTF8.GetBytes(text)), scenario);
}
