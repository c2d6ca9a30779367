using System.Globalization;

namespace SupplyGrains.Studies;

/// <summary>One of Sakulsom's networks. Every site has a holding cost of 1 and a lead time of 1, and every retailer a period fill rate of 95%.</summary>
/// <param name="OrderCosts">The warehouse's, then each retailer's.</param>
internal sealed record SeasonalInstance(string Name, double[][] Means, double[] OrderCosts)
{
    private static readonly double[][] Two = [[880, 480, 1200, 1440], [880, 1840, 2400, 2880]];
    private static readonly double[][] Three = [[264, 144, 360, 432], [176, 368, 480, 576], [800, 100, 900, 200]];
    private static readonly double[][] Five = [[80, 160, 60, 100], [160, 60, 80, 100], [120, 80, 100, 100], [88, 48, 120, 144], [48, 120, 144, 88]];
    private static readonly double[][] Weekly = [[107, 101, 111, 109, 76, 142, 54], [242, 269, 263, 281, 184, 106, 55], [458, 344, 396, 452, 295, 611, 244]];

    public static IReadOnlyList<SeasonalInstance> Table8 { get; } = [.. new (double[][] Means, double High)[] { (Two, 12_000), (Three, 3200), (Five, 800) }
        .SelectMany(size => new (string Name, double Cost)[] { ("high", size.High), ("low", size.High / 16), ("zero", 0) }.Select(level => new SeasonalInstance(
            $"{size.Means.Length} retailers, {level.Name} order cost", size.Means, [.. Enumerable.Repeat(level.Cost, size.Means.Length + 1)])))];

    public static IReadOnlyList<SeasonalInstance> Table12 { get; } =
    [
        Ordering("4 periods, setting 1", Two, 1, 1, 1),
        Ordering("4 periods, setting 2", Two, 2, 3, 2),
        Ordering("4 periods, setting 3", [.. Two.Select(means => Array.ConvertAll(means, mean => mean / 10))], 2, 3, 2),
        Ordering("7 periods, setting 1", Weekly, 1, 0.5, 7, 7),
        Ordering("7 periods, setting 2", Weekly, 2, 1, 1, 7),
        Ordering("7 periods, setting 3", Weekly, 7, 7, 1, 7),
    ];

    /// <summary>The orders that table 12 expects in a cycle: the warehouse's, then each retailer's.</summary>
    public double[] OrdersPerCycle { get; init; } = [];

    /// <param name="cv">The deviation of a period's demand over its mean.</param>
    /// <param name="top">The scenario's other top-level keys.</param>
    /// <param name="retailer">Each retailer's further keys.</param>
    public Scenario Scenario(double cv, string top, string retailer = "service: { period_fill_rate: 0.95 }")
    {
        IEnumerable<string> retailers = Means.Select((means, i) => string.Create(CultureInfo.InvariantCulture, $$"""
              - { id: retailer-{{i + 1}}, holding_cost: 1, supply: { from: warehouse, lead_time: 1, order_cost: {{OrderCosts[i + 1]}} }, {{retailer}},
                  demand: { type: normal, mean: [{{string.Join(", ", means.Select(mean => mean.ToString(CultureInfo.InvariantCulture)))}}], cv: {{cv}}, round: true } }
            """));
        return ScenarioReader.ReadText(string.Create(CultureInfo.InvariantCulture, $$"""
            {{top}}
            sites:
              - { id: warehouse, kind: warehouse, holding_cost: 1, supply: { lead_time: 1, order_cost: {{OrderCosts[0]}} } }
            {{string.Join('\n', retailers)}}
            """));
    }

    // Table 12 gives numbers of orders and no costs, so a site's order cost is the one whose EOQ gives that number.
    private static SeasonalInstance Ordering(string name, double[][] means, params double[] orders)
    {
        int cycle = means[0].Length;
        double[] demand = [means.Sum(own => own.Average()), .. means.Select(own => own.Average())];
        return new(name, means, [.. orders.Zip(demand, (count, mean) => count == cycle ? 0 : Math.Round(mean * Math.Pow(cycle / count, 2) / 2))]) { OrdersPerCycle = orders };
    }
}
