namespace SupplyGrains.Core;

/// <summary>Where something stands in the user's input. Line 0 means the file as a whole.</summary>
internal sealed record Place(string File, long Line = 0)
{
    public override string ToString() => Line > 0 ? $"{File}:{Line}" : File;
}

/// <summary>Input that the user can correct. Each line of the message gives a place, a cause and a remedy.</summary>
public sealed class BadInputException : Exception
{
    internal BadInputException(string message)
        : base(message)
    {
    }

    internal BadInputException(Place? place, string message)
        : base(place is null ? message : $"{place}: {message}")
    {
    }
}
