using System.Text.RegularExpressions;
using SupplyGrains.Files;

namespace SupplyGrains.Api;

/// <summary>A scenario in code. Each property is a key of the scenario format, with the same default.</summary>
public sealed partial class ScenarioBuilder
{
    /// <summary>The periods that count.</summary>
    public required int Periods { get; init; }

    /// <summary>Uncounted periods before them.</summary>
    public int Warmup { get; init; }

    /// <summary>The steps into which a period is cut.</summary>
    public int StepsPerPeriod { get; init; } = 1;

    /// <summary>Any acyclic network.</summary>
    public IList<Site> Sites { get; } = [];

    /// <summary>Any other top-level keys, as YAML, such as <c>replications: 500</c>. Paths are relative to the working directory.</summary>
    public string? MoreKeys { get; init; }

    /// <summary>Checks the scenario as a file is checked.</summary>
    /// <exception cref="Core.BadInputException">It lists all that is wrong.</exception>
    public Scenario Build()
    {
        const string Name = "scenario";
        var root = Nodes.Map(("periods", Periods), ("warmup", Warmup), ("steps_per_period", StepsPerPeriod), ("sites", Sites.Select(site => site.ToNode()))).With(MoreKeys);
        Scenario scenario;
        try
        {
            scenario = new Scenario(ScenarioReader.Read(root, Name, ScenarioReader.FilesBeside(Name)));
        }
        catch (Core.BadInputException error)
        {
            throw new Core.BadInputException(LineOfNoFile().Replace(error.Message, ""));
        }

        return Sites.Where(site => site.Policy is not null).Aggregate(scenario, (built, site) => built.WithPolicy(site.Id, site.Policy!));
    }

    [GeneratedRegex(@"^scenario(:\d+)?: ", RegexOptions.Multiline)]
    private static partial Regex LineOfNoFile();
}
