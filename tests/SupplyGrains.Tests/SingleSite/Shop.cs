using SupplyGrains.Studies;

namespace SupplyGrains.Tests;

/// <summary>One site with holding cost 1, whose customers wait.</summary>
internal static class Shop
{
    public static Scenario With(string demand, string supply = "order_cost: 64", string site = "shortage_cost: 9", string top = "periods: 2000") => Local.Read($$"""
        {{top}}
        sites:
          - { id: shop, holding_cost: 1, shortage: backorder, demand: {{demand}}, supply: { {{supply}} }, {{site}} }
        """);

    public static async Task<MinMaxLevels> LevelsBy(this Scenario scenario, string method) => OneSite.Levels(await Local.Optimize(scenario, method));

    public static Problem AsProblem(this Scenario scenario) => new(scenario.Networks[0], scenario.Clock, Local.Engine);
}
