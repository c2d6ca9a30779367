namespace SupplyGrains.Core;

/// <summary>How a fast mode's levels are derived from the site's demand and regular policy.</summary>
internal enum FastRule
{
    /// <summary>One pair of levels for every period.</summary>
    Static,

    /// <summary>A pair for each period of the demand cycle.</summary>
    Dynamic,
}

/// <summary>An emergency or transshipment mode: a min-max rule that is reviewed at every step.</summary>
internal sealed record FastMode
{
    /// <summary>For emergency orders, the site that is asked; null is an unlimited outside source.</summary>
    public string? From { get; init; }

    /// <summary>For transshipments, the name of the pool whose members lend to each other.</summary>
    public string Pool { get; init; } = "";

    /// <summary>In periods, and a whole number of steps.</summary>
    public double LeadTime { get; init; }

    public Cost OrderCost { get; init; }

    public Cost UnitCost { get; init; }

    /// <summary>Order only what can still serve this period's customers, and ignore regular orders on their way.</summary>
    public bool WithinPeriod { get; init; }

    public FastLevels? Levels { get; init; }

    /// <summary>Gives the levels where <see cref="Levels"/> is null.</summary>
    public FastRule? Derived { get; init; }

    public Place? Place { get; init; }
}

internal sealed record FastLevels(Cycle ReorderPoint, Cycle OrderUpTo);
