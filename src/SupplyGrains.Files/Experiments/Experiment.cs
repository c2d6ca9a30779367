using System.Text.RegularExpressions;
using YamlDotNet.RepresentationModel;

namespace SupplyGrains.Files;

/// <summary>One value of a factor. A null value removes the key from the scenario.</summary>
internal sealed record FactorLevel(string Label, YamlNode? Value);

/// <summary>Scenario keys that take the same level together.</summary>
internal sealed record Factor(string Name, IReadOnlyList<string> Keys, IReadOnlyList<FactorLevel> Levels, Place Place);

/// <summary>The scenario that every cell starts from: its tree, the name of its file, and the way to the files that it names.</summary>
internal sealed record BaseScenario(YamlMappingNode Tree, string FileName, FileFinder Files);

/// <summary>A full grid of factors over a scenario. Cells are numbered from 0, and the last factor changes fastest.</summary>
internal sealed record Experiment(string Name, BaseScenario Base, IReadOnlyList<Factor> Factors)
{
    public const int MostCells = 100_000;

    public bool Optimizes { get; init; }

    public string? Method { get; init; }

    public int Cells => Factors.Aggregate(1, (cells, factor) => cells * factor.Levels.Count);

    /// <summary>The index of the level that a factor has in a cell.</summary>
    public int LevelOf(int cell, int factor) => cell / Stride(factor) % Factors[factor].Levels.Count;

    public IEnumerable<FactorLevel> LevelsOf(int cell) => Factors.Select((factor, index) => factor.Levels[LevelOf(cell, index)]);

    public string Describe(int cell) => string.Join(", ", Factors.Zip(LevelsOf(cell), (factor, level) => $"{factor.Name} = {level.Label}"));

    /// <summary>The first cell, and those that differ from it in one factor: between them they have every level.</summary>
    public IEnumerable<int> CellsWithEveryLevel() =>
        Factors.SelectMany((factor, index) => Enumerable.Range(1, factor.Levels.Count - 1).Select(level => level * Stride(index))).Prepend(0);

    /// <summary>The scenario of a cell, fit for what the experiment does with it.</summary>
    public Scenario ScenarioOf(int cell)
    {
        YamlMappingNode tree = Base.Tree;
        foreach ((Factor factor, FactorLevel level) in Factors.Zip(LevelsOf(cell)))
        {
            tree = factor.Keys.Aggregate(tree, (changed, key) => new ScenarioKey(key, factor.Place).Set(changed, level.Value));
        }

        try
        {
            return Read(tree);
        }
        catch (BadInputException error)
        {
            throw Blame(cell, error);
        }
    }

    /// <summary>An error in a cell, at its place: in the base scenario if that has it too, and otherwise at the factors.</summary>
    public BadInputException Blame(int cell, BadInputException error)
    {
        try
        {
            Read(Base.Tree);
        }
        catch (BadInputException own) when (Causes(own) == Causes(error))
        {
            return own;
        }
        catch (BadInputException)
        {
            // The base leaves something to the factors, so its own errors say nothing about this cell.
        }

        return new BadInputException(Factors[0].Place, $"in the cell with {Describe(cell)}: {Causes(error)}");
    }

    private int Stride(int factor) => Factors.Skip(factor + 1).Aggregate(1, (cells, later) => cells * later.Levels.Count);

    // A changed tree mixes the lines of two files, so its line numbers would mislead.
    private string Causes(BadInputException error) => string.Join('\n', Regex
        .Replace(error.Message, $@"^{Regex.Escape(Base.FileName)}(:\d+)?: ", "", RegexOptions.Multiline).Split('\n').Distinct().Order(StringComparer.Ordinal));

    private Scenario Read(YamlMappingNode tree)
    {
        Scenario scenario = ScenarioReader.Read(tree, Base.FileName, Base.Files);
        if (Optimizes)
        {
            MethodCatalog.Find(Method, scenario);
        }
        else if (scenario.Networks.Select(network => network.WhyNotRunnable()).FirstOrDefault(reason => reason is not null) is { } error)
        {
            throw new BadInputException($"{error.Message} Or give the experiment \"run: optimize\".");
        }

        return scenario;
    }
}
