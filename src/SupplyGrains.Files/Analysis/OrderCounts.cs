using System.Runtime.CompilerServices;

namespace SupplyGrains.Files;

/// <summary>Orders taken, by how much of each was served at once. The abbreviations are those of Boru 2015.</summary>
internal sealed class OrderCounts
{
    /// <summary>NTMO.</summary>
    public double Met { get; private set; }

    /// <summary>NPLO.</summary>
    public double PartlyLost { get; private set; }

    /// <summary>NTLO.</summary>
    public double Lost { get; private set; }

    /// <summary>TMOQ.</summary>
    public double UnitsMet { get; private set; }

    /// <summary>What the partly lost orders did get.</summary>
    public double UnitsPartlyMet { get; private set; }

    /// <summary>PLOQ: what the partly lost orders did not get.</summary>
    public double UnitsPartlyLost { get; private set; }

    /// <summary>TLOQ.</summary>
    public double UnitsLost { get; private set; }

    public double Orders => Met + PartlyLost + Lost;

    /// <summary>The mean share of an order that was served (the study's equation 11); NaN without orders.</summary>
    public double ServiceLevel => ServedShares / Orders;

    private double ServedShares { get; set; }

    /// <summary>Counts one order, and gives the share of it that was served.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Add(double size, double served)
    {
        if (served >= size - Lanes.Tolerance)
        {
            (Met, UnitsMet, ServedShares) = (Met + 1, UnitsMet + size, ServedShares + 1);
            return 1;
        }

        if (served <= Lanes.Tolerance)
        {
            (Lost, UnitsLost) = (Lost + 1, UnitsLost + size);
            return 0;
        }

        (PartlyLost, UnitsPartlyMet, UnitsPartlyLost) = (PartlyLost + 1, UnitsPartlyMet + served, UnitsPartlyLost + size - served);
        ServedShares += served / size;
        return served / size;
    }

    public void Add(OrderCounts other, double weight = 1)
    {
        Met += weight * other.Met;
        PartlyLost += weight * other.PartlyLost;
        Lost += weight * other.Lost;
        UnitsMet += weight * other.UnitsMet;
        UnitsPartlyMet += weight * other.UnitsPartlyMet;
        UnitsPartlyLost += weight * other.UnitsPartlyLost;
        UnitsLost += weight * other.UnitsLost;
        ServedShares += weight * other.ServedShares;
    }
}

/// <summary>One figure of <see cref="OrderCounts"/>, with its key in result.json and its name in the report.</summary>
internal sealed record OrderMeasure(string Key, string Name, Func<OrderCounts, double> Of)
{
    public static OrderMeasure[] Numbers { get; } =
    [
        new("orders_met", "Orders met", counts => counts.Met),
        new("orders_partly_lost", "Orders partly lost", counts => counts.PartlyLost),
        new("orders_lost", "Orders lost", counts => counts.Lost),
    ];

    public static OrderMeasure[] Quantities { get; } =
    [
        new("units_met", "Units of orders met", counts => counts.UnitsMet),
        new("units_partly_met", "Units served of orders partly lost", counts => counts.UnitsPartlyMet),
        new("units_partly_lost", "Units short of orders partly lost", counts => counts.UnitsPartlyLost),
        new("units_lost", "Units of orders lost", counts => counts.UnitsLost),
    ];

    public static OrderMeasure[] All { get; } = [new("service_level", "Service level", counts => counts.ServiceLevel), .. Numbers, .. Quantities];
}
