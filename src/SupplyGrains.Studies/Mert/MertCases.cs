namespace SupplyGrains.Studies;

/// <summary>The steady-demand problems of Mert 2008.</summary>
internal static class MertCases
{
    /// <summary>Section 5.1: Zheng and Federgruen's optima for Poisson demand, with h 1, p 9, K 64 and no lead time.</summary>
    public static IReadOnlyList<(int Mean, MinMaxLevels Best)> Optima { get; } =
    [
        (10, new(6, 40)), (15, new(10, 49)), (20, new(14, 62)), (21, new(15, 65)), (22, new(16, 68)), (23, new(17, 52)),
        (24, new(18, 54)), (25, new(19, 56)), (30, new(23, 66)), (35, new(28, 77)), (40, new(33, 87)), (45, new(37, 97)),
        (50, new(42, 108)), (51, new(43, 110)), (52, new(44, 112)), (55, new(47, 118)), (59, new(51, 126)), (60, new(52, 129)),
        (61, new(52, 131)), (63, new(54, 73)), (64, new(55, 74)), (65, new(56, 75)), (70, new(62, 81)), (75, new(67, 86)),
    ];

    public static Scenario Poisson(int mean, string optimize = "{}") => Steady($"{{ type: poisson, mean: {mean} }}", optimize: optimize);

    public static Scenario Steady(string demand, double shortageCost = 9, double orderCost = 64, int leadTime = 0, string optimize = "{}") => Lab.Scenario(
        "mert-steady.yaml", ("demand", demand), ("shortage_cost", shortageCost), ("order_cost", orderCost), ("lead_time", leadTime), ("optimize", optimize));

    /// <summary>How far some levels' long-run cost lies above that of the printed optimum, as a share. Both are computed, not simulated.</summary>
    public static double Excess(int mean, MinMaxLevels levels)
    {
        var costs = new RenewalCost(OneSite.Of(Poisson(mean)));
        return (costs.PerPeriod(levels) / costs.PerPeriod(Optima.Single(optimum => optimum.Mean == mean).Best)) - 1;
    }
}
