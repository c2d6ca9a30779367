using System.Text.Json.Serialization;

namespace SupplyGrains.Core;

internal enum PolicyType
{
    MinMax,
    BaseStock,
    FixedQuantity,
}

internal enum Position
{
    Installation,
    Echelon,
}

/// <summary>An ordering rule in code: the quantity to order, given the time in periods, the position and the stock on hand.</summary>
internal delegate double OrderRule(double time, double position, double onHand);

/// <summary>When and how much a site orders. What is null was left out, for <c>optimize</c> to choose.</summary>
internal sealed record Policy
{
    /// <summary>The <see cref="ReviewPeriod"/> of a review at every step.</summary>
    public const double Continuous = 0;

    public PolicyType? Type { get; init; }

    public Position? Position { get; init; }

    public double ReviewPeriod { get; init; } = 1;

    public Cycle? ReorderPoint { get; init; }

    public Cycle? OrderUpTo { get; init; }

    public Cycle? Quantity { get; init; }

    public Cycle? MaxOrder { get; init; }

    /// <summary>Min-max levels that change with time, in order of time. They replace the levels above.</summary>
    public IReadOnlyList<PolicyStage>? Schedule { get; init; }

    /// <summary>Code in place of levels. It cannot travel to another silo.</summary>
    [JsonIgnore]
    public OrderRule? Rule { get; init; }

    public bool IsEchelon => Position == Core.Position.Echelon;

    public bool HasLevels => Rule is not null || Schedule is not null || Type switch
    {
        PolicyType.MinMax => ReorderPoint is not null && OrderUpTo is not null,
        PolicyType.BaseStock => OrderUpTo is not null,
        PolicyType.FixedQuantity => ReorderPoint is not null && Quantity is not null,
        _ => false,
    };

    public static Policy MinMax(Cycle reorderPoint, Cycle orderUpTo) =>
        new() { Type = PolicyType.MinMax, ReorderPoint = reorderPoint, OrderUpTo = orderUpTo };

    public static Policy BaseStock(Cycle orderUpTo) => new() { Type = PolicyType.BaseStock, OrderUpTo = orderUpTo };

    public int ReviewSteps(Clock clock) => Math.Max(1, clock.StepsIn(ReviewPeriod));

    /// <summary>The reorder point and the highest position after ordering, at the review that ends this step.</summary>
    public (double ReorderPoint, double OrderUpTo) LevelsAt(int step, Clock clock)
    {
        if (Schedule is not null)
        {
            PolicyStage? stage = StageAt(step, clock);
            return (stage?.ReorderPoint ?? double.NegativeInfinity, stage?.OrderUpTo ?? 0);
        }

        int period = clock.PeriodOf(step);
        return Type switch
        {
            PolicyType.MinMax => (ReorderPoint!.At(period), OrderUpTo!.At(period)),
            PolicyType.BaseStock => (OrderUpTo!.At(period), OrderUpTo.At(period)),
            PolicyType.FixedQuantity => (ReorderPoint!.At(period), ReorderPoint.At(period) + Quantity!.At(period)),
            _ => (double.NegativeInfinity, 0),
        };
    }

    /// <summary>The stage of the schedule at the review that ends this step; null before the first.</summary>
    public PolicyStage? StageAt(int step, Clock clock)
    {
        double time = (step + 1e-6) / clock.StepsPerPeriod;
        int low = 0, high = Schedule!.Count;
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = Schedule[middle].From <= time ? (middle + 1, high) : (low, middle);
        }

        return low == 0 ? null : Schedule[low - 1];
    }
}
