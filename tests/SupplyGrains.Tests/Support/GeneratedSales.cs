using System.Globalization;

namespace SupplyGrains.Tests;

/// <summary>Generated sales histories.</summary>
internal static class GeneratedSales
{
    /// <summary>A long-format file that starts on Monday 2024-01-01. The quantity is a function of the day from 0, the site and the item.</summary>
    public static string Csv(int days, int sites, int items, Func<int, int, int, double> quantity) => "date,site,item,quantity\n" + string.Concat(
        from day in Enumerable.Range(0, days)
        from site in Enumerable.Range(0, sites)
        from item in Enumerable.Range(0, items)
        select string.Create(CultureInfo.InvariantCulture, $"{new DateOnly(2024, 1, 1).AddDays(day):O},shop-{site},item-{item},{quantity(day, site, item)}\n"));

    /// <summary>Poisson sales that are twice as high at the weekend. A day's sales do not depend on how many others are drawn.</summary>
    public static double Weekly(int day, int site, int item) =>
        Poisson.LawWithMean((day % 7 >= 5 ? 2 : 1) * (10 + (5 * site) + (item % 7))).Draw(RandomStream.Bits(RandomStream.Key((ulong)site, item), day));

    public static string Network(string history, string shop = "shortage_cost: 2", string top = "") => $$"""
        periods: 91
        warmup: 14
        history: { file: sales.csv{{history}} }
        {{top}}
        sites:
          - { id: depot, kind: warehouse, holding_cost: 0.02, supply: { lead_time: 3, order_cost: 20 } }
          - { id: "*", holding_cost: 0.05, {{shop}}, supply: { from: depot, lead_time: 1, order_cost: 2 } }
        """;
}
