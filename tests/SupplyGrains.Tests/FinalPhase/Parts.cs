namespace SupplyGrains.Tests;

/// <summary>Short ways to state and plan a final phase.</summary>
internal static class Parts
{
    /// <param name="more">Further keys of the site.</param>
    public static string Yaml(
        string demand = "{ type: poisson, rate: \"0.8 * (10 - t)\" }",
        string supply = "lead_time: 0.25, order_cost: 10, unit_cost: 1",
        string more = "",
        string shortage = "backorder",
        int periods = 10,
        int steps = 20) => $$"""
        periods: {{periods}}
        steps_per_period: {{steps}}
        replications: 4000
        sites:
          - id: dealer
            final_phase: true
            holding_cost: 0.2
            shortage: {{shortage}}
            shortage_cost: 20
            demand: {{demand}}
            supply: { {{supply}} }
            {{more}}

        """;

    public static SparePart Of(Scenario scenario) => new(new StockPoint(scenario.Networks[0].Sites[0], null, scenario.Clock));

    public static Task<Result> Optimize(string yaml, string method = "final-phase-optimal") => Local.Optimize(Local.Read(yaml), method);

    public static double Computed(this Result result) => result.Items.Sum(item => item.Proposal!.Facts["computed_total_cost"]);

    /// <summary>Within four standard errors, which chance exceeds once in 16,000 times.</summary>
    public static void AssertAgrees(double expected, Estimate simulated) => Assert.Equal(expected, simulated.Mean, (simulated.Ci95 * 4 / 1.96) + 1e-9);
}
