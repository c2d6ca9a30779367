using YamlDotNet.RepresentationModel;

namespace SupplyGrains.Files;

/// <summary>Reads an experiment file and its base scenario. The cells are read when they are asked for.</summary>
internal static class ExperimentReader
{
    private const int LongestLabel = 80;

    /// <param name="files">Finds files by their paths from the experiment file's folder.</param>
    public static Experiment Read(InputFile file, FileFinder files)
    {
        var problems = new Problems(file.Name);
        var top = new YamlMap(YamlText.Parse(file), problems, "experiment");
        if (top.Keys.Contains("sites"))
        {
            throw new BadInputException(top.Place, $"this is a scenario. Write an experiment file that names it, with \"scenario: {Path.GetFileName(file.Name)}\" and some \"factors\".");
        }

        string name = top.Text("name") ?? Path.GetFileNameWithoutExtension(file.Name);
        string? path = top.Require("scenario", "network.yaml") && top.Node("scenario") is not YamlMappingNode ? top.Text("scenario") : null;
        string? method = top.Text("method");
        bool optimizes = (top.Word("run", "simulate", "optimize") ?? (method is null ? "simulate" : "optimize")) == "optimize";
        CheckMethod(top, method, optimizes);
        top.Integer("replications", 1, ScenarioReader.MostReplications);
        top.Number("seed", -9e15, 9e15);
        Factor[] factors = top.Require("factors", "{ sites.shop.holding_cost: [1, 2] }") && top.Map("factors") is { } map ? ReadFactors(map) : [];
        top.Done();
        problems.ThrowIfAny();

        BaseScenario scenario = path is null ? new BaseScenario((YamlMappingNode)top.Node("scenario")!, file.Name, files) : ReadBase(files(path, top.PlaceOf("scenario")), path, files);
        foreach (string key in ((string[])["replications", "seed"]).Where(top.Has))
        {
            scenario.Tree.Children[key] = top.Node(key)!;
        }

        return new Experiment(name, scenario, factors) { Optimizes = optimizes, Method = method };
    }

    private static BaseScenario ReadBase(InputFile file, string path, FileFinder files)
    {
        // One separator on every system, so that a silo finds the files under the names that the command gave them.
        string folder = path[..(path.LastIndexOfAny(['/', '\\']) + 1)];
        return new BaseScenario(YamlText.Parse(file), file.Name, (named, at) => files(named is ['/' or '\\', ..] or [_, ':', ..] ? named : folder + named, at));
    }

    private static void CheckMethod(YamlMap top, string? method, bool optimizes)
    {
        if (method is not null && !optimizes)
        {
            top.Fail("method", "a simulation has no method. Write \"run: optimize\", or remove \"method\".");
        }
        else if (method is not null && MethodCatalog.All.All(known => known.Name != method))
        {
            top.Fail("method", $"there is no method \"{method}\". {Names.Suggest(method, MethodCatalog.All.Select(known => known.Name))}");
        }
    }

    private static Factor[] ReadFactors(YamlMap map)
    {
        map.Label = "factors";
        Factor[] factors = [.. map.Keys.Select(name => ReadFactor(map, name))];
        double cells = factors.Aggregate(1.0, (count, factor) => count * factor.Levels.Count);
        if (factors.Length == 0 || cells > Experiment.MostCells)
        {
            map.Fail("", factors.Length == 0
                ? "there are none. Add one, such as \"sites.shop.holding_cost: [1, 2]\"."
                : $"the grid has {cells:N0} cells, and the most is {Experiment.MostCells:N0}. Use fewer factors or levels.");
        }

        foreach (var shared in factors.SelectMany(factor => factor.Keys, (factor, key) => (factor.Name, Key: key)).GroupBy(use => use.Key).Where(uses => uses.Count() > 1))
        {
            map.Fail(shared.Last().Name, $"the key \"{shared.Key}\" is set twice, so its first levels would have no effect. Keep it in one factor.");
        }

        return factors;
    }

    private static Factor ReadFactor(YamlMap factors, string name)
    {
        string[] keys = [name];
        FactorLevel[] levels;
        if (factors.Node(name) is YamlMappingNode && factors.Map(name) is { } map)
        {
            keys = map.Require("key", "sites.shop.holding_cost") ? [.. map.List("key").Select(key => map.Text("key", key)).OfType<string>()] : [];
            levels = map.Node("levels") is YamlMappingNode { Children.Count: > 0 } named
                ? [.. named.Children.Select(level => LevelOf(level.Value) with { Label = LabelOf(level.Key) })]
                : ReadLevels(map, "levels");
            map.Done();
        }
        else
        {
            levels = ReadLevels(factors, name);
        }

        if (levels.GroupBy(level => level.Label).FirstOrDefault(same => same.Count() > 1) is { } twice)
        {
            factors.Fail(name, $"\"{name}\" has the level {twice.Key} twice. Remove one, or name the levels, as in {{ key: ..., levels: {{ low: 1, high: 2 }} }}.");
        }

        return new Factor(name, keys, levels, factors.PlaceOf(name));
    }

    private static FactorLevel[] ReadLevels(YamlMap map, string key)
    {
        if (map.Node(key) is not YamlSequenceNode { Children.Count: > 0 } list)
        {
            map.Fail(key, $"\"{key}\" has no list of levels. Give one, such as [1, 2, 4].");
            return [];
        }

        return [.. list.Children.Select(LevelOf).Select((level, index) => level.Label.Length > LongestLabel ? level with { Label = $"level {index + 1}" } : level)];
    }

    private static FactorLevel LevelOf(YamlNode value) => YamlMap.IsNull(value) ? new FactorLevel("none", null) : new FactorLevel(LabelOf(value), value);

    private static string LabelOf(YamlNode value) => value switch
    {
        YamlSequenceNode list => $"[{string.Join(", ", list.Children.Select(LabelOf))}]",
        YamlMappingNode map => $"{{{string.Join(", ", map.Children.Select(entry => $"{entry.Key}: {LabelOf(entry.Value)}"))}}}",
        _ => value.ToString(),
    };
}
