namespace SupplyGrains.Core;

/// <summary>One source of a site's regular orders. Durations and rates are in periods.</summary>
internal sealed record Supply
{
    /// <summary>The supplying site; null is an unlimited outside source.</summary>
    public string? From { get; init; }

    public Distribution LeadTime { get; init; } = new Constant(0);

    /// <summary>Lead time added for each unit in a shipment.</summary>
    public Distribution? HandlingTime { get; init; }

    public Cost OrderCost { get; init; }

    public Cost UnitCost { get; init; }

    public Cost TransitHoldingCost { get; init; }

    public double MinOrder { get; init; }

    /// <summary>0 when any quantity can be ordered.</summary>
    public double PackSize { get; init; }

    public Place? Place { get; init; }
}
