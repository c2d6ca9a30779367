namespace SupplyGrains.Core;

/// <summary>What it costs a site to take orders and to put goods away.</summary>
internal sealed record Handling
{
    /// <summary>For each order taken, from a customer or a site below.</summary>
    public Cost OrderCost { get; init; }

    /// <summary>The paperwork for each order taken.</summary>
    public Cost ProcessingCost { get; init; }

    /// <summary>For each unit received.</summary>
    public Cost UnitCost { get; init; }
}
