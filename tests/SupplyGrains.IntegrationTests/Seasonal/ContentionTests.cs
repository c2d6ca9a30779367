namespace SupplyGrains.IntegrationTests;

// Every expected value is worked by hand. The grains run each case several times, since their messages race.
public class ContentionTests(SiloFixture silo) : IClassFixture<SiloFixture>
{
    private const string NeverOrders = "policy: { reorder_point: -1000, order_up_to: 0 }";

    [Fact]
    public Task The_last_units_upstream_go_whole_to_the_first_ward_in_the_file() => OnBothEngines(
        $$"""
          - { id: pharmacy, kind: warehouse, initial_stock: 10, {{NeverOrders}} }
          - { id: [a, b], initial_stock: 5, demand: { type: trace, values: 5 }, supply: { from: pharmacy }, {{NeverOrders}},
              emergency: { order_cost: 7, unit_cost: 0.5, reorder_point: 0, order_up_to: 8 } }
        """,
        (Tally.EmergencyUnits, [0, 8, 0]),
        (Tally.EmergencyCost, [0, 11, 0]),
        (Tally.Sold, [0, 10, 5]),
        (Tally.Stock, [10 + 2, 0 + 3, 0]));

    // Lending 6 leaves the peer 14, above its reorder point of 10. Lending 6 more would not.
    [Fact]
    public Task A_peers_spare_stock_is_lent_only_once() => OnBothEngines(
        $$"""
          - { id: [a, b], initial_stock: 5, demand: { type: trace, values: 5 }, {{NeverOrders}}, transshipment: { reorder_point: 0, order_up_to: 6 } }
          - { id: peer, demand: { type: trace, values: 0 }, policy: { reorder_point: 10, order_up_to: 20 }, transshipment: { reorder_point: 0, order_up_to: 1 } }
        """,
        (Tally.TransshippedUnits, [6, 0, 0]),
        (Tally.LentUnits, [0, 0, 6]),
        (Tally.Stock, [0 + 1, 0, 20 + 14]));

    [Fact]
    public Task Two_wards_that_want_each_others_stock_keep_their_own() => OnBothEngines(
        """
          - { id: [a, b], demand: { type: trace, values: 2 }, policy: { reorder_point: 1, order_up_to: 10 }, transshipment: { reorder_point: 9, order_up_to: 10 } }
        """,
        (Tally.Transshipments, [0, 0]),
        (Tally.Stock, [8 + 6, 8 + 6]));

    // a falls to 2 and borrows 8; then b falls to 2 and borrows 3 back.
    [Fact]
    public Task Two_wards_lend_to_each_other_in_turn() => OnBothEngines(
        """
          - { id: a, demand: { type: trace, values: [18, 0] }, policy: { reorder_point: 1, order_up_to: 20 }, transshipment: { reorder_point: 2, order_up_to: 10 } }
          - { id: b, demand: { type: trace, values: [0, 10] }, policy: { reorder_point: 1, order_up_to: 20 }, transshipment: { reorder_point: 2, order_up_to: 5 } }
        """,
        (Tally.TransshippedUnits, [8, 3]),
        (Tally.LentUnits, [3, 8]),
        (Tally.Stock, [2 + 10, 20 + 2]));

    // Each asks the other for 4 and has 6. In the second step each has 2 left and asks for 8.
    [Fact]
    public Task Two_wards_that_are_each_others_emergency_source_neither_stall_nor_create_stock() => OnBothEngines(
        $$"""
          - { id: a, initial_stock: 10, demand: { type: trace, values: 4 }, {{NeverOrders}}, emergency: { from: b, reorder_point: 6, order_up_to: 10 } }
          - { id: b, initial_stock: 10, demand: { type: trace, values: 4 }, {{NeverOrders}}, emergency: { from: a, reorder_point: 6, order_up_to: 10 } }
        """,
        (Tally.EmergencyUnits, [4, 4]),
        (Tally.Stock, [6 + 2, 6 + 2]));

    private async Task OnBothEngines(string sites, params (Tally Tally, double[] BySite)[] expected)
    {
        var run = Run.Of(Local.Read($"periods: 2\nreplications: 3\nsites:\n{sites}"));
        IEngine[] engines = [Local.Engine, .. Enumerable.Repeat(new GrainEngine(silo.Grains), 10)];

        Outcome[][] outcomes = await Task.WhenAll(engines.Select(engine => engine.SimulateAsync(run))).WaitAsync(TimeSpan.FromMinutes(1));

        Assert.All(outcomes, outcome => Assert.All(expected, tally => Assert.Equal(tally.BySite, outcome[0].Sites.Select(site => site[tally.Tally]))));
    }
}
