using SupplyGrains.Studies;

namespace SupplyGrains.Tests;

public class SeasonalMethodTests
{
    private const string Valid = """
        periods: 50
        replications: 20
        sites:
          - { id: w, kind: warehouse, holding_cost: 1, supply: { lead_time: 1, order_cost: 40 } }
          - { id: a, holding_cost: 2, service: { fill_rate: 0.9 }, demand: { type: poisson, mean: [2.5, 9] }, supply: { from: w, lead_time: 2, order_cost: 20 } }
        """;

    [Theory]
    [InlineData("seasonal-ga", "lower", 480)]
    [InlineData("seasonal-ga", "upper", 1359)]
    [InlineData("seasonal-mip", "lower", 480)]
    [InlineData("seasonal-mip", "upper", 1359)]
    public async Task Both_methods_find_the_policy_and_the_opening_stock_of_table_3(string method, string alternative, double reorderPoint)
    {
        Result result = await Local.Optimize(SeasonalInstance.Table8[0].Scenario(0, Settings(alternative)), method);

        Site retailer = result.Site("retailer-1").Site;
        Assert.Equal((Policy.MinMax(reorderPoint, 4480), 1360, 1), (retailer.Policy, retailer.InitialStock, result.FillRate));
        Assert.True(result.Site("warehouse").Site.Policy.IsEchelon);
    }

    [Fact]
    public async Task The_EOQ_alternative_sets_each_retailers_levels_an_EOQ_apart()
    {
        Result result = await Local.Optimize(SeasonalInstance.Table8[1].Scenario(0, Settings("eoq")), "seasonal-mip");

        // √(2 × 750 × 1,000) and √(2 × 750 × 2,000).
        Assert.Equal([1225, 1732], result.Sites.Skip(1).Select(site => site.Site.Policy.OrderUpTo!.At(1) - site.Site.Policy.ReorderPoint!.At(1)));
        Assert.Equal(1, result.FillRate);
    }

    [Fact]
    public async Task The_heuristic_meets_a_fill_rate_on_fresh_replications_with_little_to_spare()
    {
        Result result = await Local.Optimize(Repo.Case("seasonal-depot"), "seasonal-ga");

        Assert.All(result.Sites.Skip(1), site => Assert.InRange(site.Outcome.FillRate.Mean, 0.95, 0.96));
    }

    [Fact]
    public async Task The_heuristic_uses_the_share_of_periods_that_may_miss()
    {
        Result result = await Local.Optimize(SeasonalInstance.Table8[4].Scenario(0.2, "periods: 400", "service: { period_fill_rate: 0.95, allowed_misses: 0.05 }"), "seasonal-ga");

        Assert.All(result.Sites.Skip(1), site => Assert.InRange(site.Outcome.MissedShare.Mean, 0.04, 0.05));
    }

    [Fact]
    public async Task A_time_limit_returns_a_policy_in_whole_units_and_its_gaps()
    {
        Result result = await Local.Optimize(Local.Read(Valid + "\noptimize: { seasonal: { time_limit: 0 } }"), "seasonal-mip");

        Proposal proposal = result.Items[0].Proposal!;
        Assert.Equal((1, 1), (proposal.Facts["first_phase_gap"], proposal.Facts["second_phase_gap"]));
        Assert.Empty(result.MissedTargets);
        Assert.All(proposal.Decisions, decision => Assert.True(double.IsInteger(decision.Policy.OrderUpTo!.At(1)) && double.IsInteger(decision.InitialStock!.Value)));
    }

    [Fact]
    public async Task Fast_modes_without_levels_get_dynamic_ones()
    {
        Result result = await Local.Optimize(Local.Read(Valid.Replace("id: a,", "id: a, emergency: { lead_time: 0 },", StringComparison.Ordinal)), "seasonal-ga");

        // Two periods sell 11.5 with a variance of 11.5, and z is 1.2816.
        Assert.Equal([16, 16], result.Site("a").Site.Emergency!.Levels!.ReorderPoint.Values);
    }

    [Theory]
    [InlineData("id: a,", "id: a, shortage: backorder,", "unserved demand is lost")]
    [InlineData("service: { fill_rate: 0.9 }", "shortage_cost: 5", "target at every retailer")]
    [InlineData("from: w,", "", "not supplied from \"w\"")]
    [InlineData("lead_time: 2", "lead_time: { type: poisson, mean: 2 }", "a constant lead time")]
    [InlineData("order_cost: 20", "pack_size: 6", "orders of any size")]
    [InlineData("id: w,", "id: w, policy: { position: installation },", "echelon position")]
    [InlineData("id: a,", "id: a, policy: { review_period: 2 },", "review at the end of every period")]
    [InlineData("id: a,", "id: a, policy: { type: base-stock },", "min-max policies")]
    [InlineData("holding_cost: 2", "holding_cost: 0", "a holding cost")]
    [InlineData("[2.5, 9]", "0", "demand at every retailer")]
    public async Task A_broken_assumption_is_named_with_the_method_that_fits(string from, string to, string assumption)
    {
        Scenario scenario = Local.Read(Valid.Replace(from, to, StringComparison.Ordinal));

        foreach (string method in new[] { "seasonal-ga", "seasonal-mip" })
        {
            string message = (await Assert.ThrowsAsync<BadInputException>(() => Local.Optimize(scenario, method))).Message;
            Assert.Contains(assumption, message, StringComparison.Ordinal);
            Assert.Contains("--method auto", message, StringComparison.Ordinal);
        }

        Assert.Empty(await new SeasonalGa().StartsAsync(SakulsomStudy.ProblemOf(new Lab(Full: false), scenario)));
    }

    [Fact]
    public async Task Auto_is_given_a_start_for_one_item_and_none_for_many()
    {
        Problem problem = SakulsomStudy.ProblemOf(new Lab(Full: false), Local.Read(Valid));

        Assert.Equal((await new SeasonalGa().PlanAsync(problem)).Decisions, Assert.Single(await new SeasonalGa().StartsAsync(problem)));
        Assert.Empty(await new SeasonalGa().StartsAsync(problem with { Items = 2 }));
    }

    [Fact]
    public async Task Auto_is_not_dearer_than_the_heuristic_under_the_studys_service_measure()
    {
        Scenario scenario = SeasonalInstance.Table8[1].Scenario(0.1, "periods: 200\noptimize: { effort: 0.2 }");

        (Result auto, Result heuristic) = (await Local.Optimize(scenario), await Local.Optimize(scenario, "seasonal-ga"));

        Assert.Empty(auto.MissedTargets);
        Assert.InRange(auto.TotalCost.Mean, 0, heuristic.TotalCost.Mean);
    }

    private static string Settings(string alternative) =>
        $"periods: 24\nreplications: 1\noptimize: {{ seasonal: {{ alternative: {alternative}, cycles: 2, scenarios: 1, training_periods: 24, time_limit: 120 }} }}";
}
