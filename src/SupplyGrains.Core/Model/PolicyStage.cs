namespace SupplyGrains.Core;

/// <summary>The periods until the next review, after one that saw this position or more. Without a position, after any other.</summary>
internal sealed record ReviewWait(double? Position, double After);

/// <summary>Levels that hold from a time on, in periods from 0. Without a reorder point, nothing is ordered.</summary>
internal sealed record PolicyStage(double From, double? ReorderPoint, double OrderUpTo)
{
    /// <summary>In order of position. Without them, the site reviews at every review period.</summary>
    public IReadOnlyList<ReviewWait>? Waits { get; init; }

    public double WaitAt(double position) => Waits?.LastOrDefault(wait => !(wait.Position > position + Lanes.Tolerance))?.After ?? 0;

    /// <summary>Whether only the time sets the two apart.</summary>
    public bool ActsAs(PolicyStage other) => (ReorderPoint, OrderUpTo) == (other.ReorderPoint, other.OrderUpTo) && (Waits ?? []).SequenceEqual(other.Waits ?? []);
}
