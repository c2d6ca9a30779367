namespace SupplyGrains.Tests;

// Two DCs and two suppliers are few enough to try every choice of suppliers with every level on a grid.
public class SupplierChoiceTests
{
    private static readonly int[] DcLevels = [2, 4, 6, 8, 10, 12];
    private static readonly int[] SupplierLevels = [0, 3, 6, 9, 12];

    // The prices are those of DC a at the near and the far supplier, then those of DC b.
    [Theory]
    [InlineData("each DC has its own cheap supplier", "auto", new[] { 1.0, 3, 3, 1 }, 0, 1)]
    [InlineData("each DC has its own cheap supplier", "genetic", new[] { 1.0, 3, 3, 1 }, 0, 1)]
    [InlineData("sharing one supplier saves its ordering cost", "auto", new[] { 1, 2.5, 1.5, 1 }, 8, 1)]
    [InlineData("the cheap supplier is too slow", "auto", new[] { 1.2, 1, 1.2, 1 }, 0, 4)]
    [InlineData("the slow supplier is cheap enough", "auto", new[] { 4.0, 1, 4, 1 }, 8, 2)]
    public async Task A_search_picks_the_suppliers_that_enumeration_picks(string story, string method, double[] prices, int orderCost, int farLeadTime)
    {
        string Dc(string id, double near, double far) => FormattableString.Invariant($$"""
            { id: {{id}}, kind: dc, holding_cost: 1, shortage_cost: 20, demand: { type: poisson, mean: 2 }, policy: { type: base-stock, position: installation },
                supply: [{ from: near, lead_time: 1, unit_cost: {{near}} }, { from: far, lead_time: {{farLeadTime}}, unit_cost: {{far}} }] }
            """);
        Scenario scenario = Local.Read($$"""
            periods: 100
            warmup: 10
            optimize: { genetic: { generations: 60 } }
            sites:
              - {{Dc("a", prices[0], prices[1])}}
              - {{Dc("b", prices[2], prices[3])}}
              - { id: [near, far], kind: supplier, holding_cost: 0.3, unfilled_orders: cancel, supply: { lead_time: 1, order_cost: {{orderCost}} },
                  policy: { type: base-stock, position: installation } }
            """);

        Result result = await Local.Optimize(scenario, method);

        Assert.Equal((story, await EnumerateAsync(scenario)), (story, (result.Site("a").Site.ChosenSupply, result.Site("b").Site.ChosenSupply)));
    }

    private static async Task<(int?, int?)> EnumerateAsync(Scenario scenario)
    {
        static Decision Level(int level, int? supplier = null) => new(Policy.BaseStock(level), ChosenSupply: supplier);
        Decision[] choices = [.. from supplier in Enumerable.Range(0, 2) from level in DcLevels select Level(level, supplier)];
        int[] LevelsOf(int supplier, Decision a, Decision b) => a.ChosenSupply == supplier || b.ChosenSupply == supplier ? SupplierLevels : [0];
        Decision[][] plans = [.. from a in choices from b in choices from near in LevelsOf(0, a, b) from far in LevelsOf(1, a, b) select new[] { a, b, Level(near), Level(far) }];

        Outcome[] outcomes = await Local.Engine.EvaluateAsync(new Trial(scenario.Clock, scenario.Networks[0], plans, 32, 0));

        Decision[] best = plans.Zip(outcomes).MinBy(entry => entry.Second.TotalCost.Mean).First;
        return (best[0].ChosenSupply, best[1].ChosenSupply);
    }
}
