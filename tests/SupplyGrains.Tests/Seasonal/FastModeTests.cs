using System.Text.Json.Nodes;

namespace SupplyGrains.Tests;

// Every expected value is worked by hand.
public class FastModeTests
{
    private const string NeverOrders = "policy: { reorder_point: -1000, order_up_to: 0 }";

    // The ward sells 10 a step. At step 3 only a transshipment can still serve period 1, and at step 4 nothing can.
    private const string WithinPeriod = $$"""
        periods: 2
        steps_per_period: 4
        replications: 1
        sites:
          - { id: ward, initial_stock: 35, demand: { type: trace, values: 40 }, {{NeverOrders}}, service: { period_fill_rate: 0.95 },
              emergency: { lead_time: 0.25, order_cost: 30, unit_cost: 2, within_period: true, reorder_point: 5, order_up_to: 45 },
              transshipment: { order_cost: 50, unit_cost: 1, within_period: true, reorder_point: 5, order_up_to: 12 } }
          - { id: peer, demand: { type: trace, values: 0 }, policy: { reorder_point: 10, order_up_to: 100 }, transshipment: { reorder_point: 0, order_up_to: 1 } }
        """;

    [Fact]
    public async Task Within_the_period_a_mode_orders_only_what_still_serves_it()
    {
        Result result = await Local.Simulate(WithinPeriod);

        Assert.Equal([0, 0, 7, 0, 0, 0, 0, 0], result.Column("ward", "transshipped"));
        Assert.Equal([0, 0, 0, 0, 45, 0, 0, 0], result.Column("ward", "emergency"));
        Assert.Equal([0, 0, 0, 0, 8, 10, 0, 0], result.Column("ward", "lost"));
        Assert.Equal([100, 100, 100, 93, 93, 93, 93, 93], result.Column("peer", "on_hand"));
    }

    [Fact]
    public async Task The_trace_has_loans_missed_periods_and_each_modes_cost()
    {
        Result result = await Local.Simulate(WithinPeriod);

        Assert.Equal([0, 0, 7, 0, 0, 0, 0, 0], result.Column("peer", "lent"));
        Assert.Equal([0, 0, 0, 0, 0, 0, 0, 1], result.Column("ward", "missed_period"));
        Assert.Equal([0, 0, 0, 0, 120, 0, 0, 0], result.Column("ward", "emergency_cost"));
        Assert.Equal([0, 0, 57, 0, 0, 0, 0, 0], result.Column("ward", "transshipment_cost"));
    }

    [Fact]
    public async Task The_result_has_NUS_and_each_modes_orders_and_cost()
    {
        JsonObject json = new ResultFiles(await Local.Simulate(WithinPeriod)).Json();

        double[] Mode(string name) => [.. json["modes"]![name]!.AsObject().Select(figure => (double)figure.Value!)];
        Assert.Equal([0, 0, 0], Mode("regular"));
        Assert.Equal([0.5, 22.5, (30 + (2 * 45)) / 2.0], Mode("emergency"));
        Assert.Equal([0.5, 3.5, (50 + 7) / 2.0], Mode("transshipment"));
        Assert.Equal((1, 0.5), ((double)json["nus"]!["missed_periods"]!, (double)json["nus"]!["missed_share"]!));
        Assert.False((bool)json["targets_met"]!);
    }

    [Fact]
    public async Task A_plain_second_source_counts_the_regular_orders_on_their_way()
    {
        Result result = await Local.Simulate("""
            periods: 4
            replications: 1
            sites:
              - { id: ward, demand: { type: trace, values: [6, 5, 9, 0] }, supply: { lead_time: 3 }, policy: { order_up_to: 20 },
                  emergency: { from: outside, reorder_point: 12, order_up_to: 16 } }
            """);

        // The positions before ordering are 14, 15 and 11. The regular order then counts the 5 ordered fast.
        Assert.Equal([0, 0, 5, 0], result.Column("ward", "emergency"));
        Assert.Equal([6, 5, 4, 0], result.Column("ward", "ordered"));
        Assert.Equal([14, 9, 0, 5], result.Column("ward", "on_hand"));
    }

    [Theory]
    [InlineData(8, 8, 0)]
    [InlineData(7, 0, 3)]
    public async Task An_emergency_order_is_all_or_nothing_and_a_refusal_turns_to_a_peer(int stockAbove, double emergency, double transshipped)
    {
        Result result = await Local.Simulate($$"""
            periods: 1
            replications: 1
            sites:
              - { id: pharmacy, kind: warehouse, initial_stock: {{stockAbove}}, {{NeverOrders}} }
              - { id: ward, initial_stock: 5, demand: { type: trace, values: 5 }, supply: { from: pharmacy }, {{NeverOrders}},
                  emergency: { reorder_point: 0, order_up_to: 8 }, transshipment: { reorder_point: 0, order_up_to: 3 } }
              - { id: peer, demand: { type: trace, values: 0 }, policy: { reorder_point: 10, order_up_to: 100 }, transshipment: { reorder_point: 0, order_up_to: 1 } }
            """);

        Assert.Equal([emergency], result.Column("ward", "emergency"));
        Assert.Equal([transshipped], result.Column("ward", "transshipped"));
    }

    // After lending 10, the large peer keeps 90 of a reorder point of 90 or 60, and the small one 20 of 20 or 10.
    [Theory]
    [InlineData(60, 10, 0, 10)]
    [InlineData(60, 20, 10, 0)]
    [InlineData(90, 20, 0, 0)]
    public async Task The_lender_has_the_highest_ratio_above_1(int largeReorderPoint, int smallReorderPoint, double lentByLarge, double lentBySmall)
    {
        const string Peer = "demand: { type: trace, values: 0 }, transshipment: { reorder_point: 0, order_up_to: 1 }";
        Result result = await Local.Simulate($$"""
            periods: 1
            replications: 1
            sites:
              - { id: ward, initial_stock: 0, demand: { type: trace, values: 0 }, {{NeverOrders}}, transshipment: { reorder_point: 0, order_up_to: 10 } }
              - { id: large, policy: { reorder_point: {{largeReorderPoint}}, order_up_to: 100 }, {{Peer}} }
              - { id: small, policy: { reorder_point: {{smallReorderPoint}}, order_up_to: 30 }, {{Peer}} }
            """);

        Assert.Equal((lentByLarge, lentBySmall), (result.Site("large").Outcome[Tally.LentUnits], result.Site("small").Outcome[Tally.LentUnits]));
    }

    [Fact]
    public async Task A_backtest_derives_its_levels_without_the_holdout()
    {
        // Fitted to 10 a day, the emergency reorder point is 20, which the held-out days never reach. Their own mean would give 80.
        string sales = "date,quantity\n" + string.Concat(Enumerable.Range(1, 30).Select(day => $"2025-01-{day:00},{(day <= 28 ? 10 : 40)}\n"));
        Result result = await Local.Simulate(Local.Read(
            """
            periods: 10
            history: { file: sales.csv, holdout: 2 }
            sites: [{ id: ward, policy: { order_up_to: 100 }, emergency: { levels: static } }]
            """,
            ("sales.csv", sales)));

        Assert.Equal([20], result.Site("ward").Site.Emergency!.Levels!.ReorderPoint.Values);
        Assert.Equal(0, result.Backtest!.Plan[0].Sites[0][Tally.EmergencyOrders]);
    }

    [Theory]
    [InlineData("reorder_point: 3", "one level of two")]
    [InlineData("levels: static, reorder_point: 3, order_up_to: 9", "both given and derived")]
    [InlineData("levels: dinamic", "Did you mean \"dynamic\"?")]
    [InlineData("levels: static, within_period: true", "Raise steps_per_period")]
    [InlineData("lead_time: 0", "\"levels: static\"")]
    public async Task A_mode_that_cannot_run_is_refused_with_the_remedy(string keys, string message)
    {
        BadInputException error = await Assert.ThrowsAsync<BadInputException>(async () => await Local.Simulate($$"""
            periods: 5
            sites: [{ id: ward, demand: { type: poisson, mean: 3 }, policy: { order_up_to: 9 }, emergency: { {{keys}} } }]
            """));

        Assert.Contains(message, error.Message, StringComparison.Ordinal);
    }
}
