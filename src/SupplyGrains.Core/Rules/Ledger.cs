using System.Runtime.CompilerServices;

namespace SupplyGrains.Core;

/// <summary>What a facility adds up over the counted steps. Costs come first.</summary>
internal enum Tally
{
    HoldingCost,
    ShortageCost,
    OrderCost,
    UnitCost,
    TransitCost,
    EmergencyCost,
    TransshipmentCost,
    OrderTakingCost,
    ProcessingCost,
    HandlingCost,

    Demand,

    /// <summary>Units sold from stock in the step they were asked for.</summary>
    Sold,

    /// <summary>Stock on hand, summed over the steps.</summary>
    Stock,

    /// <summary>Periods that missed the period fill rate (NUS).</summary>
    MissedPeriods,

    /// <summary>Units that the sites below ordered.</summary>
    Requested,

    /// <summary>Of those, the units not shipped in the same step.</summary>
    Late,

    Orders,
    OrderedUnits,
    EmergencyOrders,
    EmergencyUnits,
    Transshipments,
    TransshippedUnits,
    LentUnits,
}

/// <summary>A facility's tallies by lane. One that is never used takes no memory.</summary>
internal sealed class Ledger(FacilitySpec spec)
{
    public const int CostCount = (int)Tally.Demand;

    public static int TallyCount { get; } = Enum.GetValues<Tally>().Length;

    public static IReadOnlyList<Tally> Costs { get; } = Enum.GetValues<Tally>()[..CostCount];

    /// <summary>By tally, then by lane; null where all is 0.</summary>
    public double[]?[] Tallies { get; } = new double[]?[TallyCount];

    public double[] this[Tally tally]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Tallies[(int)tally] ?? Start(tally);
    }

    public double Read(Tally tally, int lane) => Tallies[(int)tally]?[lane] ?? 0;

    public void Clear()
    {
        foreach (double[]? tally in Tallies)
        {
            tally.AsSpan().Clear();
        }
    }

    private double[] Start(Tally tally) => Tallies[(int)tally] = spec.NewField();
}
