namespace SupplyGrains.Tests;

// Every expected value here is worked by hand from the order of events in docs/scenario.md.
public class OrderOfEventsTests
{
    [Fact]
    public async Task Goods_serve_customers_one_step_after_they_are_received()
    {
        Result result = await Shop("demand: 4, initial_stock: 0, supply: { lead_time: 2 }, policy: { order_up_to: 10 }", periods: 5);

        Assert.Equal([0, 0, 10, 0, 0], result.Column("shop", "received"));
        Assert.Equal([0, 0, 0, 4, 4], result.Column("shop", "sold"));
        Assert.Equal([4, 4, 4, 0, 0], result.Column("shop", "lost"));
    }

    [Theory]
    [InlineData("policy: { reorder_point: 6, order_up_to: 10 }", new double[] { 4, 4, 4, 4 })]
    [InlineData("policy: { reorder_point: 5.9, order_up_to: 10 }", new double[] { 0, 8, 0, 8 })]
    [InlineData("policy: { order_up_to: 10, max_order: 3 }", new double[] { 3, 3, 3, 3 })]
    [InlineData("policy: { order_up_to: 10, review_period: 2 }", new double[] { 0, 8, 0, 8 })]
    [InlineData("policy: { order_up_to: [10, 14] }", new double[] { 4, 8, 0, 8 })]
    [InlineData("policy: { reorder_point: 9, quantity: 3 }", new double[] { 3, 3, 6, 3 })]
    [InlineData("policy: { order_up_to: 10 }, supply: { pack_size: 6 }", new double[] { 6, 6, 0, 6 })]
    [InlineData("policy: { order_up_to: 10 }, supply: { min_order: 9 }", new double[] { 9, 0, 9, 0 })]
    [InlineData("policy: { order_up_to: 20, max_order: 5 }, supply: { pack_size: 3 }", new double[] { 3, 3, 3, 3 })]
    public async Task Orders_follow_the_policy_and_the_suppliers_terms(string keys, double[] orders) =>
        Assert.Equal(orders, (await Shop("demand: 4, " + keys, periods: 4)).Column("shop", "ordered"));

    [Fact]
    public async Task A_decimal_position_on_the_reorder_point_orders()
    {
        // In floating point, 1 - 0.1 - 0.1 - 0.1 is just above 0.7.
        Result result = await Shop("demand: 0.1, policy: { reorder_point: 0.7, order_up_to: 1 }", periods: 3);

        Assert.Equal(0.3, result.Column("shop", "ordered")[2], 1e-12);
    }

    [Fact]
    public async Task Each_cost_is_charged_once_and_the_warm_up_is_not()
    {
        Result result = await Shop(
            "demand: 4, holding_cost: 1, supply: { lead_time: 1, order_cost: 5, unit_cost: 2, transit_holding_cost: 0.5 }, policy: { order_up_to: 10 }", periods: 3, "warmup: 2");

        SiteOutcome shop = result.Site("shop").Outcome;
        Assert.Equal((3 * 2, 3 * 5, 3 * 8, 3 * 2), (shop[Tally.HoldingCost], shop[Tally.OrderCost], shop[Tally.UnitCost], shop[Tally.TransitCost]));
        Assert.Equal(17, result.CostPerPeriod.Mean);
    }

    [Theory]
    [InlineData("lost", 3 * 8)]
    [InlineData("backorder", 3 * (1 + 2 + 3 + 4 + 5 + 6 + 7 + 8) / 4.0)]
    public async Task A_lost_unit_costs_once_and_a_backordered_one_by_the_period(string shortage, double cost)
    {
        Result result = await Shop($"demand: 4, shortage: {shortage}, shortage_cost: 3, policy: {{ reorder_point: -99, order_up_to: 0 }}", periods: 2, "steps_per_period: 4");

        Assert.Equal(cost, result.TotalCost.Mean);
    }

    [Theory]
    [InlineData("allocation: proportional", 5, 3, 2)]
    [InlineData("allocation: proportional", 7, 4, 3)]
    [InlineData("allocation: proportional", 2.5, 1.5, 1)]
    [InlineData("allocation: priority", 7, 6, 1)]
    public async Task Short_stock_is_shared_by_the_allocation_rule(string rule, double stock, double toFirst, double toSecond)
    {
        Result result = await Depot(FormattableString.Invariant($"{rule}, initial_stock: {stock}, supply: {{ lead_time: 9 }}, policy: {{ order_up_to: 0 }}"));

        Assert.Equal(toFirst, result.Column("a", "received")[0], 1e-12);
        Assert.Equal(toSecond, result.Column("b", "received")[0], 1e-12);
    }

    [Theory]
    [InlineData("backorder", 6)]
    [InlineData("cancel", 12)]
    public async Task A_cancelled_order_is_ordered_again_and_an_owed_one_is_not(string rule, double secondOrder)
    {
        Result result = await Depot($"unfilled_orders: {rule}, supply: {{ lead_time: 9 }}, policy: {{ order_up_to: 0 }}");

        Assert.Equal([6, secondOrder], result.Column("a", "ordered"));
    }

    [Fact]
    public async Task Goods_pass_through_a_depot_in_the_step_in_which_they_arrive()
    {
        Result result = await Depot("policy: { order_up_to: 0 }");

        Assert.Equal([10, 10], result.Column("depot", "ordered"));
        Assert.Equal([6, 6], result.Column("a", "received"));
    }

    [Fact]
    public async Task An_echelon_position_and_its_opening_stock_count_the_sites_below()
    {
        Result result = await Depot("policy: { position: echelon, reorder_point: 50, order_up_to: 70 }");

        Assert.Equal([30, 20], result.Column("depot", "on_hand"));
        Assert.Equal([0, 20], result.Column("depot", "ordered"));
    }

    private static Task<Result> Shop(string keys, int periods, string top = "") =>
        Local.Simulate($"periods: {periods}\nreplications: 1\n{top}\nsites:\n  - {{ id: shop, {keys} }}");

    private static Task<Result> Depot(string keys) => Local.Simulate($$"""
        periods: 2
        replications: 1
        sites:
          - { id: depot, kind: warehouse, {{keys}} }
          - { id: a, demand: 6, supply: { from: depot }, policy: { order_up_to: 20 } }
          - { id: b, demand: 4, supply: { from: depot }, policy: { order_up_to: 20 } }
        """);
}
