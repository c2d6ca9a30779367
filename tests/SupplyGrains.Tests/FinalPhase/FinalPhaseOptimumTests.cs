using SupplyGrains.Studies;

namespace SupplyGrains.Tests;

public class FinalPhaseOptimumTests
{
    // From a dynamic program that was written apart from the product.
    [Theory]
    [InlineData("constant", 0, 48.6)]
    [InlineData("constant", 10, 90.7)]
    [InlineData("linear", 0, 48.2)]
    [InlineData("linear", 10, 86.1)]
    [InlineData("quadratic", 10, 87.6)]
    public async Task The_optimum_is_the_known_one_and_the_simulation_agrees(string shape, double orderCost, double optimum)
    {
        Result result = await Local.Optimize((CayCase.Standard with { Shape = Names.Parse<RateShape>(shape)!.Value, Setup = orderCost }).ToScenario(4000), "final-phase-optimal");

        Assert.Equal(optimum, result.Computed(), 0.01 * optimum);
        Parts.AssertAgrees(result.Computed(), result.TotalCost);
    }

    [Fact]
    public void With_finer_steps_the_optimum_at_a_high_holding_cost_is_that_of_table_4_5()
    {
        Scenario scenario = (CayCase.Standard with { Holding = 2 }).ToScenario(1);

        Assert.Equal(82.463, FinalPhasePlan.Optimal(Parts.Of(scenario with { Clock = scenario.Clock with { StepsPerPeriod = 1000 } })).Cost, 2.397);
    }

    [Fact]
    public async Task Auto_reaches_the_optimum_of_the_example()
    {
        Result result = await Local.Optimize(Repo.Case("final-phase"));

        Assert.Equal(86.1, result.TotalCost.Mean, 0.861);
        Parts.AssertAgrees(result.Computed(), result.TotalCost);
    }

    [Fact]
    public async Task The_simulated_cost_agrees_with_the_computed_one_on_all_48_cases()
    {
        Assert.Equal(48, CayTables.Cases.Select(row => row.Case).Distinct().Count());
        foreach (Scenario scenario in CayTables.Cases.Select(row => row.Case.ToScenario(500)))
        {
            SparePart part = Parts.Of(scenario);
            var plan = FinalPhasePlan.Optimal(part);

            Result result = await Planner.SimulateAsync(Local.Engine, scenario, [scenario.Networks[0].With([part.Decide(plan.OpeningStock, plan.Stages)])]);

            Parts.AssertAgrees(plan.Cost, result.TotalCost);
        }
    }

    [Theory]
    [InlineData(0, 1, 10, 20)]
    [InlineData(1, 1, 3, 20)]
    [InlineData(2, 1, 0, 20)]
    [InlineData(1, 2, 5, 20)]
    [InlineData(1, 1, 4, 0.3)]
    [InlineData(7, 1, 4, 20)]
    public void The_optimum_is_that_of_a_search_over_every_order_in_every_state(int lead, int review, double orderCost, double backorderCost)
    {
        const int Steps = 6;
        (int Units, double Chance)[] demand = [(0, 0.5), (1, 0.3), (3, 0.2)];
        Dictionary<string, double> known = [];

        // The state is the net stock and each order on its way; nothing is assumed about positions or the form of the policy.
        double From(int step, int net, int[] coming) => step > Steps ? Price(Math.Max(0, -net - coming.Sum()))
            : known.TryGetValue($"{step} {net} {string.Join(' ', coming)}", out double cost) ? cost
            : known[$"{step} {net} {string.Join(' ', coming)}"] = demand.Sum(asked => asked.Chance * Served(step, net - asked.Units, coming));
        double Served(int step, int net, int[] coming) => (net > 0 ? 0.2 * net : -backorderCost * net) + Enumerable
            .Range(0, step % review == 0 && lead < Steps ? Math.Max(0, (3 * (Steps - step)) - net - coming.Sum()) + 1 : 1)
            .Min(order => Price(order) + From(step + 1, net + coming.Append(order).First(), [.. coming.Append(order).Skip(1)]));
        double Price(int units) => units > 0 ? orderCost + units : 0;

        SparePart part = Parts.Of(Local.Read(Parts.Yaml(
            "{ type: empirical, values: [0, 1, 3], weights: [5, 3, 2] }",
            FormattableString.Invariant($"lead_time: {lead}, order_cost: {orderCost}, unit_cost: 1"),
            $"policy: {{ review_period: {review} }}",
            periods: Steps,
            steps: 1)));

        Assert.Equal(Enumerable.Range(0, 19).Min(stock => Price(stock) + From(1, stock, new int[lead])), FinalPhasePlan.Optimal(part with { BackorderCost = backorderCost }).Cost, 8);
    }

    [Theory]
    [InlineData("{ type: poisson, rate: \"1 + t\" }", "lead_time: 1, order_cost: 10, unit_cost: 1", "")]
    [InlineData("{ type: poisson, rate: [{ from: 0, rate: 6 }, { from: 3.3, rate: 0 }, { from: 7, rate: 2 }] }", "order_cost: 2", "")]
    [InlineData("{ type: poisson, mean: [9, 1] }", "lead_time: 0.5, order_cost: 10, unit_cost: { min: 1, max: 3 }, transit_holding_cost: 2", "")]
    [InlineData("{ type: negative-binomial, mean: 4, sd: 5 }", "lead_time: 0.5, order_cost: 10, unit_cost: 1", "policy: { review_period: 1 }")]
    [InlineData("{ type: poisson, rate: \"900 * exp(-t / 3)\" }", "lead_time: 0.5, order_cost: 100, unit_cost: 5", "initial_stock: 100")]
    [InlineData("{ type: gamma, mean: 0.5, sd: 0.3 }", "lead_time: 0.5, order_cost: 1, unit_cost: 1", "")]
    [InlineData("{ type: poisson, mean: 4 }", "lead_time: 12, order_cost: 10, unit_cost: 1", "")]
    [InlineData("{ type: poisson, mean: 0 }", "order_cost: 10", "")]
    public async Task The_simulated_cost_agrees_beyond_the_study(string demand, string supply, string more)
    {
        Result result = await Parts.Optimize(Parts.Yaml(demand, supply, more));

        Parts.AssertAgrees(result.Computed(), result.TotalCost);
    }

    [Fact]
    public async Task A_huge_demand_is_planned_in_lots_and_the_result_says_so()
    {
        Result result = await Local.Optimize(Local.Read(Parts.Yaml("{ type: poisson, mean: 3e6 }", "order_cost: 1e6, unit_cost: 1", periods: 3, steps: 1)) with { Replications = 200 });

        Assert.Contains("in lots", Assert.Single(result.Items[0].Proposal!.Notes));
        Assert.Equal(result.Computed(), result.TotalCost.Mean, 1e-3 * result.Computed());
    }

    [Theory]
    [InlineData("", Policy.Continuous)]
    [InlineData("policy: { type: min-max }", Policy.Continuous)]
    [InlineData("policy: { review_period: 1 }", 1)]
    public async Task A_review_period_is_kept_where_it_is_given(string more, double review) =>
        Assert.Equal(review, (await Parts.Optimize(Parts.Yaml(more: more))).Site("dealer").Site.Policy.ReviewPeriod);

    [Fact]
    public async Task Without_an_order_cost_the_optimum_orders_one_for_one_from_a_falling_base_stock()
    {
        Result result = await Local.Optimize(CayCase.Standard.ToScenario(100), "teunter-haneveld");

        // Poisson demand of 1.04 is at most 4 with a chance above 20 / 20.2, and at most 3 with less.
        PolicyStage[] stages = [.. result.Site("dealer").Site.Policy.Schedule!.SkipLast(1)];
        Assert.Equal([4, 3, 2, 1, 0], stages.Select(stage => stage.OrderUpTo));
        Assert.All(stages, stage => Assert.Equal(stage.OrderUpTo - 1, stage.ReorderPoint));
    }

    [Theory]
    [InlineData("backorder", 0)]
    [InlineData("lost", 0)]
    [InlineData("lost", 12)]
    public async Task No_other_single_buy_is_cheaper_than_the_last_time_buy(string shortage, int pack)
    {
        Scenario scenario = Local.Read(Parts.Yaml(supply: $"order_cost: 10, unit_cost: 1, pack_size: {pack}", shortage: shortage));

        Result result = await Local.Optimize(scenario, "last-time-buy");

        Network plan = result.Items[0].Network;
        double buy = plan.Sites[0].InitialStock!.Value, step = Math.Max(3, pack);
        Outcome[] others = await Local.Engine.SimulateAsync(Run.Of(scenario) with
        {
            Networks = [.. new[] { buy - step, buy + step }.Select(stock => plan with { Sites = [plan.Sites[0] with { InitialStock = stock }] })],
        });
        Parts.AssertAgrees(result.Computed(), result.TotalCost);
        Assert.All(others, other => Assert.True(other.TotalCost.Mean > result.TotalCost.Mean));
        Assert.Equal(0, buy % Math.Max(1, pack));
    }

    [Theory]
    [InlineData("lost", "lead_time: 0.25, order_cost: 10, unit_cost: 1", "", "shortage: backorder")]
    [InlineData("backorder", "lead_time: { type: uniform, min: 0, max: 1 }", "", "constant lead time")]
    [InlineData("backorder", "pack_size: 6", "", "pack_size")]
    [InlineData("backorder", "order_cost: 10", "service: { fill_rate: 0.9 }", "service target")]
    [InlineData("backorder", "order_cost: 10", "policy: { type: base-stock }", "min-max policy")]
    public async Task A_part_outside_the_assumptions_is_refused(string shortage, string supply, string more, string cause)
    {
        BadInputException error = await Assert.ThrowsAsync<BadInputException>(() => Parts.Optimize(Parts.Yaml(supply: supply, more: more, shortage: shortage)));

        Assert.StartsWith("test.yaml:5: site \"dealer\": method final-phase-optimal needs", error.Message);
        Assert.Contains(cause, error.Message);
    }

    [Fact]
    public async Task A_part_that_is_not_in_its_final_phase_is_refused() => Assert.Contains(
        "final_phase: true", (await Assert.ThrowsAsync<BadInputException>(() => Local.Optimize(Repo.Case("poisson-10"), "final-phase-optimal"))).Message);

    [Fact]
    public async Task With_lost_sales_auto_still_follows_the_falling_rate()
    {
        string yaml = Parts.Yaml(shortage: "lost", steps: 4);

        Result auto = await Parts.Optimize(yaml, "auto"), single = await Parts.Optimize(yaml, "last-time-buy");

        Assert.NotNull(auto.Site("dealer").Site.Policy.Schedule);
        Assert.True(auto.TotalCost.Mean < single.TotalCost.Mean);
    }
}
