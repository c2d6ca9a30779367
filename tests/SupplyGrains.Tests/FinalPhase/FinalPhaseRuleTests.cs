namespace SupplyGrains.Tests;

public class FinalPhaseRuleTests
{
    private const string Trace = "{ type: trace, values: [2, 2, 2, 2, 2, 2] }";

    [Fact]
    public async Task The_opening_stock_and_the_last_backorders_are_paid_orders()
    {
        Result result = await Run("initial_stock: 9\n    policy: { schedule: [{ from: 0 }] }");

        // Stock 7, 5, 3, 1; backorders 1, 3; orders of 9 and 3.
        Assert.Equal((0.2 * 16) + (20 * 4) + (2 * 10) + 12, result.TotalCost.Mean, 9);
    }

    [Fact]
    public async Task Goods_still_on_order_are_not_bought_twice()
    {
        Result result = await Run("initial_stock: 9\n    policy: { schedule: [{ from: 5, reorder_point: 0, order_up_to: 1 }, { from: 6 }] }", lead: 3);

        // Orders of 9, of 2 in period 5, and of the 1 that those 2 do not cover.
        Assert.Equal((3.0, 12.0), (result.Site("dealer").Outcome[Tally.Orders], result.Site("dealer").Outcome[Tally.OrderedUnits]));
    }

    [Fact]
    public async Task Each_stage_holds_from_its_time_on()
    {
        Result result = await Run("initial_stock: 2\n    policy: { schedule: [{ from: 0, reorder_point: 0, order_up_to: 4 }, { from: 3, reorder_point: 1, order_up_to: 2 }, { from: 5 }] }");

        Assert.Equal([4, 0, 2, 2, 0, 0], result.Column("dealer", "ordered"));
    }

    [Fact]
    public async Task A_review_sets_the_next_one_by_the_position_that_it_sees()
    {
        Result result = await Run("initial_stock: 5\n    policy: { schedule: [{ from: 0, reorder_point: 2, order_up_to: 4, next_review: [{ after: 1 }, { position: 3, after: 3 }] }] }");

        // Position 3 in period 1 puts the next review off to period 4.
        Assert.Equal([0, 0, 0, 7, 2, 2], result.Column("dealer", "ordered"));
    }

    [Fact]
    public void Waits_out_of_order_are_refused() => Assert.Contains(
        "next_review starts with",
        Assert.Throws<BadInputException>(() => Local.Read(Parts.Yaml(more: "policy: { schedule: [{ from: 0, reorder_point: 2, order_up_to: 4, next_review: [{ position: 3, after: 3 }] }] }"))).Message);

    private static Task<Result> Run(string more, int lead = 0) =>
        Local.Simulate(Local.Read(Parts.Yaml(Trace, $"lead_time: {lead}, order_cost: 10, unit_cost: 1", more, periods: 6, steps: 1)) with { Replications = 1 });
}
