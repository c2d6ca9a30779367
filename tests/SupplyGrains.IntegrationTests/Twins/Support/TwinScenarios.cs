namespace SupplyGrains.IntegrationTests;

internal static class TwinScenarios
{
    /// <summary>Opens with 20, and orders up to 20 at or below 10. Goods come two steps later.</summary>
    public const string Shop = """
        periods: 100
        optimize: { effort: 0.2 }
        sites:
          - id: shop
            holding_cost: 1
            shortage_cost: 10
            demand: { type: trace, values: [4] }
            supply: { lead_time: 2, order_cost: 5 }
            policy: { reorder_point: 10, order_up_to: 20 }
        """;

    /// <summary>Two items, all three modes, lead times that cross, and a demand surge.</summary>
    public static string Grocer => Server.DemoTwin.Definition().Scenario;

    public static string Case(string name) => File.ReadAllText(Repo.CasePath(name));
}
