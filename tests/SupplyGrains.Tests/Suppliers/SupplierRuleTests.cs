namespace SupplyGrains.Tests;

// Every expected value is worked by hand from the rules of Boru 2015, section 3.3.
public class SupplierRuleTests
{
    private const string TwoCandidates = """
        periods: 4
        replications: 1
        sites:
          - id: dc
            holding_cost: 1
            shortage_cost: 10
            demand: 6
            supply:
              - { from: near, lead_time: 0, order_cost: 5, unit_cost: 2, chosen: NEAR }
              - { from: far, lead_time: 1, order_cost: 7, unit_cost: 1, chosen: FAR }
            policy: { reorder_point: 0, order_up_to: 12 }
          - id: [near, far]
            kind: supplier
            holding_cost: 0.5
            supply: { order_cost: 100 }
            initial_stock: 50
            policy: { reorder_point: 30, order_up_to: 50 }
        """;

    [Theory]
    [InlineData("near", "far", 12 + (2 * 5) + (24 * 2), ((50 + 50 + 38 + 38) * 0.5) + 100)]
    [InlineData("far", "near", 12 + 60 + 7 + 12, (50 + 50 + 38 + 38) * 0.5)]
    public async Task An_order_goes_to_the_chosen_supplier_alone_and_the_other_costs_nothing(string chosen, string other, double dcCost, double supplierCost)
    {
        Result result = await Local.Simulate(TwoCandidates.Replace(chosen.ToUpperInvariant(), "true").Replace(other.ToUpperInvariant(), "false"));

        Assert.Equal(dcCost, result.Site("dc").Outcome.Cost);
        Assert.Equal(supplierCost, result.Site(chosen).Outcome.Cost);
        Assert.Equal(result.Column("dc", "ordered").Sum(), result.Site(chosen).Outcome[Tally.Requested]);
        Assert.All(result.Site(other).Outcome.Means, figure => Assert.Equal(0, figure));
        Assert.Equal([other, "not chosen"], PolicySection.TableOf(result).Rows.Single(row => row[0] == other).Where(cell => cell != ""));
    }

    [Fact]
    public async Task Candidates_with_different_suppliers_give_in_one_batch_what_each_gives_alone()
    {
        Scenario scenario = Local.Read(TwoCandidates.Replace("NEAR", "true").Replace("FAR", "false"));
        Decision[] near = scenario.Networks[0].Decisions(), far = [near[0] with { ChosenSupply = 1 }, .. near[1..]];

        Outcome[] outcomes = await Local.Engine.EvaluateAsync(new Trial(scenario.Clock, scenario.Networks[0], [near, far, near], 3, 0));

        Assert.Equal([70 + 188, 91 + 88, 70 + 188], outcomes.Select(outcome => outcome.TotalCost.Mean));
    }

    [Fact]
    public async Task Simulating_without_a_choice_says_how_to_make_one()
    {
        BadInputException error = await Assert.ThrowsAsync<BadInputException>(() => Local.Simulate(TwoCandidates.Replace("NEAR", "false").Replace("FAR", "false")));

        Assert.Contains("chosen: true", error.Message);
    }

    [Fact]
    public async Task A_supplier_ships_what_it_has_and_cancels_the_rest()
    {
        Result result = await Local.Simulate("""
            periods: 4
            replications: 1
            sites:
              - { id: dc, demand: 5, supply: { from: supplier }, policy: { review_period: 2, reorder_point: 0, order_up_to: 10 } }
              - id: supplier
                kind: supplier
                shortage_cost: 90
                unfilled_orders: cancel
                initial_stock: 4
                supply: { lead_time: 1 }
                policy: { review_period: 2, reorder_point: 5, order_up_to: 20 }
            """);

        // The six cancelled units never come, and are not on order at the next review.
        Assert.Equal([0, 10, 0, 10], result.Column("dc", "ordered"));
        Assert.Equal([0, 4, 0, 10], result.Column("dc", "received"));
        Assert.Equal([0, 0, 1, 5], result.Column("dc", "lost"));
        Assert.Equal(6 * 90, result.TotalCost.Mean);
        Assert.Equal(14.0 / 20, result.Site("supplier").Outcome.FillRate.Mean, 1e-12);
    }

    [Theory]
    [InlineData(8, 1 + 1 + 2)]
    [InlineData(20, 1 + 1 + 5)]
    public async Task A_lead_time_is_processing_plus_transport_plus_handling_of_each_unit(int quantity, int leadTime)
    {
        Result result = await Local.Simulate($$"""
            periods: 9
            replications: 1
            sites:
              - id: dc
                demand: 0
                initial_stock: 0
                supply: { lead_time: { type: sum, parts: [0.75, 1.25] }, handling_time: 0.25 }
                policy: { reorder_point: 0, order_up_to: {{quantity}} }
            """);

        Assert.Equal(leadTime, Array.IndexOf(result.Column("dc", "received"), quantity));
    }

    [Theory]
    [InlineData("", 12)]
    [InlineData("changes: [{ from_period: 3, demand_factor: 0 }]", 6)]
    [InlineData("changes: [{ from_period: 3, demand: { type: compound, count: 1, size: 6 } }]", 8)]
    public async Task Handling_is_charged_for_each_order_taken(string change, int orders)
    {
        Result result = await Local.Simulate($$"""
            periods: 4
            replications: 1
            sites:
              - id: dc
                demand: { type: compound, count: 3, size: 2 }
                handling: { order_cost: 75, processing_cost: 27 }
                policy: { order_up_to: 12 }
                {{change}}
            """);

        Assert.Equal(orders * 75, result.Site("dc").Outcome[Tally.OrderTakingCost]);
        Assert.Equal(orders * 27, result.Site("dc").Outcome[Tally.ProcessingCost]);
    }

    [Fact]
    public async Task A_supplier_pays_for_the_orders_of_the_sites_below_and_for_each_unit_that_it_puts_away()
    {
        Result result = await Local.Simulate("""
            periods: 4
            replications: 1
            sites:
              - { id: [a, b], demand: 6, supply: { from: supplier }, policy: { reorder_point: 0, order_up_to: 12 } }
              - { id: supplier, kind: supplier, handling: { order_cost: 75, processing_cost: 137, unit_cost: 5 }, policy: { reorder_point: 10, order_up_to: 50 } }
            """);

        Assert.Equal((4 * (75 + 137)) + (48 * 5), result.TotalCost.Mean);
    }

    [Fact]
    public async Task A_fixed_number_of_customers_arrives_one_by_one_within_the_period()
    {
        Result result = await Local.Simulate("""
            periods: 1
            steps_per_period: 6
            replications: 1
            sites: [{ id: dc, demand: { type: compound, count: 2, size: 30 }, handling: { order_cost: 1 }, policy: { order_up_to: 100 } }]
            """);

        Assert.Equal([0, 0, 30, 0, 0, 30], result.Column("dc", "demand"));
        Assert.Equal(2, result.TotalCost.Mean);
    }

    [Fact]
    public async Task Poisson_customers_have_the_moments_of_a_compound_demand()
    {
        Result result = await Local.Simulate("""
            periods: 5000
            steps_per_period: 4
            replications: 1
            sites: [{ id: dc, demand: { type: compound, count: { type: poisson, mean: 1 }, size: { type: poisson, mean: 50 } }, handling: { order_cost: 1 }, policy: { order_up_to: 0 } }]
            """);
        double[] daily = [.. result.Column("dc", "demand").Chunk(4).Select(day => day.Sum())];

        // Four standard errors each.
        Assert.Equal(50, daily.Average(), 2.9);
        Assert.Equal(50 + (50 * 50), daily.Average(demand => Math.Pow(demand - 50, 2)), 260.0);
        Assert.Equal(Math.Exp(-1), daily.Count(demand => demand == 0) / 5000.0, 0.028);
        Assert.Equal(50, daily.Sum() / result.TotalCost.Mean, 0.4);
    }

    [Fact]
    public async Task A_cost_range_is_drawn_evenly_and_anew_at_each_step()
    {
        Scenario scenario = Local.Read("""
            periods: 4
            replications: 4000
            sites: [{ id: dc, demand: 1, shortage_cost: { min: 80, max: 100 }, policy: { order_up_to: 0 } }]
            """);

        double[] costs = (await Local.Engine.SimulateAsync(Run.Of(scenario) with { KeepCosts = true }))[0].Costs!;
        Result atMean = await Local.Simulate(scenario with { Networks = [scenario.Networks[0].AtMeanCosts()] });

        Assert.Equal(360, costs.Average(), 0.75);
        Assert.Equal(4 * 400 / 12.0, costs.Average(cost => Math.Pow(cost - 360, 2)), 12.0);
        Assert.Equal(new Estimate(360, 0), atMean.TotalCost);
    }
}
