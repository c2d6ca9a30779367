namespace SupplyGrains.Tests;

// The worked examples of Sakulsom 2018, figure for figure.
public class WorkedTableTests
{
    private const string Small = "[264, 144, 360, 432]";
    private const string Large = "[880, 480, 1200, 1440]";

    [Theory]
    [InlineData(300, 600, new double[] { 336, 192, 240, 168, 336, 192 }, new double[] { 0, 0, 168, 192, 96, 0 }, 2064)]
    [InlineData(600, 900, new double[] { 636, 492, 540, 468, 636, 492 }, new double[] { 0, 0, 0, 0, 0, 0 }, 4164)]
    [InlineData(432, 792, new double[] { 528, 384, 432, 360, 528, 384 }, new double[] { 0, 0, 0, 0, 0, 0 }, 3408)]
    public async Task Table_2(int reorderPoint, int orderUpTo, double[] stock, double[] backlog, double total)
    {
        Result result = await Shop(Small, reorderPoint, orderUpTo, opening: orderUpTo, periods: 6);

        Assert.Equal(stock, AfterDeliveries(result));
        Assert.Equal([0, 408, 360, 432, 0, 408], result.Column("shop", "ordered"));
        Assert.Equal(backlog, result.Column("shop", "backorders"));
        Assert.Equal(total, orderUpTo + AfterDeliveries(result).Sum());
    }

    [Theory]
    [InlineData(480)]
    [InlineData(1359)]
    public async Task Table_3_is_the_same_for_the_lower_and_the_upper_reorder_point(int reorderPoint)
    {
        Result result = await Shop(Large, reorderPoint, 4480, opening: 1360, periods: 8);

        Assert.Equal([480, 4000, 2800, 1360, 480, 4000, 2800, 1360], AfterDeliveries(result));
        Assert.Equal([4000, 0, 0, 0, 4000, 0, 0, 0], result.Column("shop", "on_order"));
    }

    [Theory]
    [InlineData(1360, new double[] { 480, 0, 2800, 1360, 480, 0 }, new double[] { 4000, 0, 0, 0, 4000, 0 })]
    [InlineData(4000, new double[] { 3120, 2640, 1440, 0, -880, 3120 }, new double[] { 0, 0, 0, 4480, 0, 0 })]
    public async Task Table_7(int opening, double[] stock, double[] orders)
    {
        Result result = await Shop(Large, 480, 4480, opening, periods: 6);

        Assert.Equal(stock, BeforeDeliveries(result));
        Assert.Equal(orders, result.Column("shop", "ordered"));
    }

    [Fact]
    public async Task Table_9()
    {
        Result result = await Shop(Large, 1480, 5480, opening: 2360, periods: 8);

        Assert.Equal([1480, 5000, 3800, 2360, 1480, 5000, 3800, 2360], AfterDeliveries(result));
        Assert.Equal([4000, 0, 0, 0, 4000, 0, 0, 0], result.Column("shop", "ordered"));
    }

    [Theory]
    [InlineData("dynamic", new double[] { 723, 395, 986, 1183 }, new double[] { 1480, 5000, 3800, 2360 }, new double[] { 491, 267, 669, 803 }, new double[] { 492, 268, 670, 804 })]
    [InlineData("static", new double[] { 1183 }, new double[] { 1480 }, new double[] { 803 }, new double[] { 804 })]
    public async Task Table_11(string levels, double[] emergencyLow, double[] emergencyHigh, double[] transshipmentLow, double[] transshipmentHigh)
    {
        Site shop = (await Local.Simulate($$"""
            periods: 8
            steps_per_period: 4
            sites:
              - id: shop
                demand: { type: normal, mean: {{Large}}, cv: 0.05 }
                service: { period_fill_rate: 0.95 }
                initial_stock: 2360
                supply: { lead_time: 1 }
                policy: { reorder_point: 1480, order_up_to: 5480 }
                emergency: { lead_time: 0.25, within_period: true, levels: {{levels}} }
                transshipment: { lead_time: 0, within_period: true, levels: {{levels}} }
            """)).Site("shop").Site;

        Assert.Equal(new FastLevels(new(emergencyLow), new(emergencyHigh)), shop.Emergency!.Levels);
        Assert.Equal(new FastLevels(new(transshipmentLow), new(transshipmentHigh)), shop.Transshipment!.Levels);
    }

    // The figure's totals are those of its first eight periods.
    [Theory]
    [InlineData(144, 1344, 408, new double[] { 144, 1200, 840, 408, 144, 1200, 840, 408, 144, 1200, 840, 408 }, new double[] { 1200, 0, 0, 0, 1200, 0, 0, 0, 1200, 0, 0, 0 }, 5184)]
    [InlineData(504, 1200, 768, new double[] { 504, 1056, 696, 264, 936, 792, 432, 768, 504, 1056, 696, 264 }, new double[] { 696, 0, 0, 936, 0, 0, 768, 0, 696, 0, 0, 936 }, 5448)]
    public async Task Figure_14(int reorderPoint, int orderUpTo, int opening, double[] stock, double[] orders, double total)
    {
        Result result = await Shop(Small, reorderPoint, orderUpTo, opening, periods: 12);

        Assert.Equal(stock, AfterDeliveries(result));
        Assert.Equal(orders, result.Column("shop", "ordered"));
        Assert.Equal(total, AfterDeliveries(result).Take(8).Sum());
    }

    private static Task<Result> Shop(string demand, int reorderPoint, int orderUpTo, int opening, int periods) => Local.Simulate($$"""
        periods: {{periods}}
        replications: 1
        sites:
          - id: shop
            shortage: backorder
            initial_stock: {{opening}}
            demand: { type: trace, values: {{demand}} }
            supply: { lead_time: 1 }
            policy: { reorder_point: {{reorderPoint}}, order_up_to: {{orderUpTo}} }
        """);

    private static double[] BeforeDeliveries(Result result) => [.. result.Column("shop", "on_hand").Zip(result.Column("shop", "backorders"), (stock, owed) => stock - owed)];

    private static double[] AfterDeliveries(Result result) => [.. BeforeDeliveries(result).Zip(result.Column("shop", "received"), (stock, received) => stock + received)];
}
