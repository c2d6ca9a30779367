namespace SupplyGrains.Core;

/// <summary>A network for each item, and how long and how often to run it.</summary>
internal sealed record Scenario
{
    public required string Name { get; init; }

    public required Clock Clock { get; init; }

    public int Replications { get; init; } = 100;

    public required IReadOnlyList<Network> Networks { get; init; }

    /// <summary>The whole history, holdout included. Methods never get it: they see only the demand fitted to its start.</summary>
    public History? History { get; init; }

    /// <summary>The last periods of the history, kept for the backtest.</summary>
    public int Holdout { get; init; }

    /// <summary>Periods between two plans in the backtest; 0 where one plan holds throughout.</summary>
    public int ReplanEvery { get; init; }

    /// <summary>The <c>optimize</c> block, by dotted key.</summary>
    public IReadOnlyDictionary<string, Setting> Settings { get; init; } = new Dictionary<string, Setting>();
}

/// <summary>One value of the <c>optimize</c> block, as written. The values of a list are joined by commas.</summary>
internal sealed record Setting(string Text, Place? Place = null);
