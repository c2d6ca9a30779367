using System.Numerics;
using System.Runtime.CompilerServices;

namespace SupplyGrains.Mip;

/// <param name="OpeningStock">Includes what the repeating pattern has on order at the start, since a run starts with nothing on its way.</param>
internal sealed record SiteLevels(double ReorderPoint, double OrderUpTo, double OpeningStock);

/// <summary>An order pattern for every site, with the least stock at which the warehouse is never short and no demand is lost.</summary>
internal sealed record CyclePlan(OrderPattern Warehouse, OrderPattern[] Retailers)
{
    /// <summary>Over the horizon.</summary>
    public double Cost => Retailers.Sum(retailer => retailer.Cost)
        + (Warehouse.Site.OrderCost * Warehouse.Periods.Length)
        + (Warehouse.Site.HoldingCost * ((Warehouse.Site.Horizon * EchelonLevel) - Warehouse.Absent().Sum() - PositionsOf(Retailers).Sum()));

    private double EchelonLevel => HighestSum(Warehouse.Absent(), PositionsOf(Retailers));

    /// <summary>The retailers' positions together, by period.</summary>
    public static double[] PositionsOf(OrderPattern[] retailers)
    {
        double[] sum = new double[retailers[0].Positions.Length];
        foreach (OrderPattern retailer in retailers)
        {
            for (int period = 0; period < sum.Length; period++)
            {
                sum[period] += retailer.Positions[period];
            }
        }

        return sum;
    }

    /// <summary>The least echelon order-up-to level that covers both what is absent and what the retailers hold (equation 56).</summary>
    [MethodImpl(Lanes.Kernel)]
    public static double HighestSum(double[] absent, double[] positions)
    {
        Vector<double> highest = Vector<double>.Zero;
        int period = 0;
        for (; period + Lanes.Stride <= absent.Length; period += Lanes.Stride)
        {
            highest = Lanes.Max(highest, new Vector<double>(absent, period) + new Vector<double>(positions, period));
        }

        double level = 0;
        for (int i = 0; i < Lanes.Stride; i++)
        {
            level = Math.Max(level, Math.Max(highest[i], period + i < absent.Length ? absent[period + i] + positions[period + i] : 0));
        }

        return level;
    }

    /// <summary>The warehouse's echelon levels, then each retailer's.</summary>
    public SiteLevels[] Levels(Alternative alternative)
    {
        double Spread(OrderPattern pattern) => alternative switch
        {
            Alternative.Lower => pattern.WidestSpread,
            Alternative.Eoq when pattern != Warehouse => Math.Clamp(pattern.Site.EconomicQuantity, pattern.NarrowestSpread, pattern.WidestSpread),
            _ => pattern.NarrowestSpread,
        };

        double level = EchelonLevel;
        return
        [
            new(level - Spread(Warehouse), level, level - Warehouse.Drawn[^1] - PositionsOf(Retailers)[^1]),
            .. Retailers.Select(retailer => new SiteLevels(retailer.OrderUpTo - Spread(retailer), retailer.OrderUpTo, retailer.Positions[^1])),
        ];
    }
}
