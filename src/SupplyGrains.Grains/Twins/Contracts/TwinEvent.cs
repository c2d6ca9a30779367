namespace SupplyGrains.Grains;

internal enum EventType
{
    /// <summary>Customers asked for this much.</summary>
    Sale,

    Receipt,

    /// <summary>This much is on the shelf now.</summary>
    Count,

    /// <summary>This much of what was shipped to the site will never come.</summary>
    WriteOff,
}

/// <summary>Something that happened at a site. It is stored as it is.</summary>
/// <param name="Item">May be left out where the twin has one item.</param>
/// <param name="Step">The step in which it happened; left out, the open step.</param>
[GenerateSerializer, Immutable, Alias("twin-event")]
internal sealed record TwinEvent(string Id, EventType Type, string Site, double Quantity, string? Item = null, int? Step = null);

/// <summary>The answer to a batch of events, given once all of them are on disk.</summary>
/// <param name="Repeated">Events whose id was known, and which changed nothing.</param>
/// <param name="Late">The ids of accepted events whose step had closed, and which count in the open step.</param>
/// <param name="Conflicting">The ids of repeats that differ from the event that was kept.</param>
[GenerateSerializer, Immutable, Alias("acknowledgement")]
internal sealed record Acknowledgement(int OpenStep, int Accepted, int Repeated, string[] Late, string[] Conflicting);
