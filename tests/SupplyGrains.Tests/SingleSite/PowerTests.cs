namespace SupplyGrains.Tests;

public class PowerTests
{
    // Worked out separately from the formulas in Mert's section 2.4.
    [Theory]
    [InlineData("revised", 10, 0, 6, 40)] // gap 33.6, reorder point 6.09
    [InlineData("original", 10, 0, 6, 37)] // gap 31.4, reorder point 6.10
    [InlineData("revised", 25, 3, 93, 146)] // gap 53.2, reorder point 93.46
    [InlineData("revised", 75, 0, 63, 86)] // reorder point 63.24; gap 90.1 is under 1.5 × 75, so the newsvendor's 75 + 1.28 × 8.66 caps the level
    public async Task The_levels_follow_the_formulas(string approximation, int mean, int leadTime, double reorderPoint, double orderUpTo)
    {
        Scenario scenario = Shop.With(
            $"{{ type: poisson, mean: {mean} }}", $"order_cost: 64, lead_time: {leadTime}", top: $"periods: 10\noptimize: {{ power: {{ approximation: {approximation} }} }}");

        Assert.Equal(new MinMaxLevels(reorderPoint, orderUpTo), await scenario.LevelsBy("power"));
    }

    [Fact]
    public async Task Free_orders_give_the_newsvendor_level() =>
        Assert.Equal(125.6, (await Shop.With("{ type: normal, mean: 100, sd: 20 }", "order_cost: 0").LevelsBy("power")).OrderUpTo, 0.05);
}
