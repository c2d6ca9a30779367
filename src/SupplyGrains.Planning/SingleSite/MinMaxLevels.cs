namespace SupplyGrains.Planning;

/// <summary>The two levels of a min-max policy: the studies' s and S.</summary>
internal readonly record struct MinMaxLevels(double ReorderPoint, double OrderUpTo)
{
    /// <summary>S − s, which alone decides when orders fall if customers wait.</summary>
    public double Gap => OrderUpTo - ReorderPoint;

    public static MinMaxLevels OfGap(double reorderPoint, double gap) => new(reorderPoint, reorderPoint + gap);

    public MinMaxLevels Moved(double reorderPoint, double orderUpTo) => new(ReorderPoint + reorderPoint, OrderUpTo + orderUpTo);

    /// <summary>The nearest multiples of a unit, at least one unit apart.</summary>
    public MinMaxLevels RoundedTo(double unit)
    {
        double orderUpTo = Math.Round(OrderUpTo / unit, MidpointRounding.AwayFromZero);
        return new(Math.Min(Math.Round(ReorderPoint / unit, MidpointRounding.AwayFromZero), orderUpTo - 1) * unit, orderUpTo * unit);
    }
}
