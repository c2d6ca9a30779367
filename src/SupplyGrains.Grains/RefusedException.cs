namespace SupplyGrains.Grains;

internal enum Refusal
{
    NotFound,

    /// <summary>The request is sound, but does not fit the present state.</summary>
    Conflict,

    TooLarge,

    /// <summary>Worth another try in a moment.</summary>
    Busy,

    /// <summary>The database cannot be reached, read or written. A write may or may not have happened.</summary>
    Storage,
}

/// <summary>A request that was not carried out, with the cause and the remedy in its message.</summary>
[GenerateSerializer]
[Alias("refused")]
internal sealed class RefusedException(Refusal reason, string message) : Exception(message)
{
    [Id(0)]
    public Refusal Reason { get; } = reason;
}
