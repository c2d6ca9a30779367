using YamlDotNet.RepresentationModel;

namespace SupplyGrains.Files;

/// <summary>Reads a scenario file, with the history and the item table that it names.</summary>
internal static class ScenarioReader
{
    public const int MostSteps = 1_000_000_000;
    public const int MostReplications = 100_000_000;

    public static Scenario ReadFile(string path, ReadingNotes? notes = null) => Read(YamlText.Parse(InputFile.OnDisk(path)), path, FilesBeside(path), notes);

    /// <summary>Reads a scenario that may name no file, unless <paramref name="files"/> supplies it.</summary>
    public static Scenario ReadText(string text, string name = "scenario.yaml", FileFinder? files = null, bool salesAreObserved = false) =>
        Read(YamlText.Parse(text, name), name, files ?? NoFiles, salesAreObserved: salesAreObserved);

    public static FileFinder FilesBeside(string scenarioPath) =>
        (path, namedAt) => InputFile.OnDisk(Path.Combine(Path.GetDirectoryName(scenarioPath) ?? "", path.Replace('\\', '/')), namedAt);

    /// <param name="notes">Takes what was assumed about the files that the scenario names.</param>
    /// <param name="history">The scenario's history, if it has been read already.</param>
    /// <param name="salesAreObserved">A twin is told its sales, so its shops need no demand to have customers.</param>
    public static Scenario Read(YamlMappingNode root, string fileName, FileFinder files, ReadingNotes? notes = null, History? history = null, bool salesAreObserved = false)
    {
        notes ??= new ReadingNotes();
        var problems = new Problems(fileName);
        var top = new YamlMap(root, problems, "scenario");
        Clock clock = ReadClock(top);
        string name = top.Text("name") ?? Path.GetFileNameWithoutExtension(fileName);
        int replications = top.Integer("replications", 1, MostReplications) ?? 100;
        Dictionary<string, Setting> settings = SettingsReader.Read(top.Map("optimize"));
        HistoryBlock? historyBlock = top.Map("history") is { } map ? HistoryBlock.Read(map) : null;
        top.Node("items");
        top.Node("$schema");
        List<Site> sites = top.Require("sites", "[{ id: shop, kind: retailer }]") ? [.. top.Maps("sites").SelectMany(site => SiteReader.Read(site, clock)).Take(InputLimits.Sites + 1)] : [];
        top.Done();
        InputLimits.Check(sites.Count, InputLimits.Sites, "sites", top.PlaceOf("sites"), "Split the network into parts that share no stock.");
        NetworkCheck.Links(sites, problems, top.Has("history"));

        // A site whose demand was misspelled would also be reported as having none.
        bool sitesAreSound = problems.Count == 0;
        history = historyBlock is null ? null : history ?? problems.Try(() => historyBlock.Load(files, notes));
        history = history is null || sites.Count == 0 ? history : historyBlock!.Match(history, sites, problems);
        bool sitesAreKnown = historyBlock is null || history is not null;
        ItemTable? items = problems.Try(() => ItemTable.Read(top, files, sitesAreKnown ? sites.Select(site => site.Id).ToHashSet() : null, clock, history, notes));
        if (sitesAreSound && sitesAreKnown)
        {
            HashSet<Site> shops = salesAreObserved ? [.. NetworkCheck.ShopsWithoutDemand(sites)] : [];
            sites = shops.Count == 0 ? sites : [.. sites.Select(site => shops.Contains(site) ? site with { Demand = new Constant(0) } : site)];
            NetworkCheck.Whole(sites, problems);
        }

        problems.ThrowIfAny();
        string?[] itemNames = history is not null ? [.. history.Series.Select(series => series.Item).Distinct()] : items!.Items is { Count: > 0 } listed ? [.. listed] : [null];
        InputLimits.Check(itemNames.Length, InputLimits.Items, "items", top.PlaceOf("items"), "Split the scenario by item.");
        InputLimits.Check((long)itemNames.Length * sites.Count, InputLimits.SiteItems, "pairs of a site and an item", top.PlaceOf("sites"), "Split the scenario by item.");
        var scenario = new Scenario
        {
            Name = name,
            Clock = clock,
            Replications = replications,
            Settings = settings,
            ReplanEvery = historyBlock?.ReplanEvery ?? 0,
            Networks = [.. itemNames.Select(item => new Network(item, [.. sites.Select(site => items!.Apply(item, site, problems))]))],
        };
        problems.ThrowIfAny();
        NetworkCheck.Size(scenario, top.PlaceOf("sites"));
        scenario = history is null ? scenario : DemandFit.Refit(scenario, history, historyBlock!.Holdout);
        return scenario.Networks.Select(network => Learners.WhyNot(network, clock)).FirstOrDefault(error => error is not null) is { } refusal ? throw refusal : scenario;
    }

    private static InputFile NoFiles(string path, Place namedAt) =>
        throw new BadInputException(namedAt, $"the file \"{path}\" was not sent with the scenario. Send it too, or give the values in the scenario.");

    private static Clock ReadClock(YamlMap top)
    {
        top.Require("periods", "365");
        var clock = new Clock
        {
            Periods = top.Integer("periods", 1, MostSteps) ?? 1,
            Warmup = top.Integer("warmup", 0, MostSteps) ?? 0,
            StepsPerPeriod = top.Integer("steps_per_period", 1, 100_000) ?? 1,
            ReportingPeriod = top.Integer("reporting_period", 1, MostSteps),
            Seed = (long?)top.Number("seed", -9e15, 9e15) ?? 1,
        };
        if (((long)clock.Periods + clock.Warmup) * clock.StepsPerPeriod > MostSteps)
        {
            top.Fail("periods", $"the run has more than {MostSteps:N0} steps. Use fewer periods or fewer steps_per_period.");
        }

        return clock;
    }
}
