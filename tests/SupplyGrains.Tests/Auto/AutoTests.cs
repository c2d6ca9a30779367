using System.Text.RegularExpressions;

namespace SupplyGrains.Tests;

public partial class AutoTests
{
    [Theory]
    [InlineData("poisson-10", 35.022)]
    [InlineData("crossing-orders", 766)]
    [InlineData("serial-three", 17.66)]
    [InlineData("lost-sales", 5.198)]
    public async Task Without_the_levels_it_comes_within_one_percent_of_the_best_known_cost(string name, double best)
    {
        Result result = await Local.Optimize(Local.Read(Levels().Replace(File.ReadAllText(Repo.CasePath(name)), "")));

        Assert.InRange(result.CostPerPeriod.Mean, 0.99 * best, 1.01 * best);
        Assert.Empty(result.MissedTargets);
    }

    [Fact]
    public async Task With_the_policy_left_out_it_finds_that_a_cap_pays_under_lost_sales()
    {
        Result result = await Local.Optimize(Local.Read(string.Concat(File.ReadLines(Repo.CasePath("lost-sales")).Where(line => !line.Contains("policy")).Select(line => line + "\n"))));

        Assert.Equal(Policy.BaseStock(26) with { MaxOrder = 5, Position = Position.Installation }, result.Site("shop").Site.Policy);
    }

    [Fact]
    public async Task The_seasonal_depot_costs_under_13000_with_both_targets_met_in_whole_units()
    {
        Result result = await Local.Optimize(Repo.Case("seasonal-depot"));

        Assert.InRange(result.CostPerPeriod.Mean, 0, 13_000);
        Assert.All(["retailer-1", "retailer-2"], id => Assert.InRange(result.Site(id).Outcome.FillRate.Mean, 0.95, 1));
        Assert.True(result.Site("warehouse").Site.Policy.IsEchelon);
        Assert.All(result.Sites, site => Assert.True(double.IsInteger(site.Site.Policy.ReorderPoint!.At(1)) && double.IsInteger(site.Site.Policy.OrderUpTo!.At(1))));
    }

    [Fact]
    public async Task It_keeps_the_type_the_review_period_and_a_level_given_alone()
    {
        Policy policy = (await Shop("shortage_cost: 9, supply: { lead_time: 1, order_cost: 20 }, policy: { type: fixed-quantity, quantity: 48, review_period: 2 }")).Site("shop").Site.Policy;

        Assert.Equal((PolicyType.FixedQuantity, 2, 48), (policy.Type, policy.ReviewPeriod, policy.Quantity!.At(1)));
        Assert.InRange(policy.ReorderPoint!.At(1), 15, 35);
    }

    [Fact]
    public async Task It_does_not_live_off_the_free_opening_stock()
    {
        // Opening with all 100 periods' demand would avoid 50 a unit, at a holding cost of under 1 a unit.
        Result result = await Local.Optimize(Local.Read("""
            periods: 100
            optimize: { effort: 0.05 }
            sites: [{ id: shop, holding_cost: 0.01, service: { fill_rate: 0.95 }, demand: { type: poisson, mean: 10 }, supply: { lead_time: 1, unit_cost: 50 } }]
            """));

        Assert.InRange(result.Site("shop").Site.Policy.OrderUpTo!.At(1), 20, 28);
    }

    [Fact]
    public async Task A_target_that_the_suppliers_cap_rules_out_is_reported_as_missed()
    {
        Result result = await Shop("service: { fill_rate: 0.95 }, policy: { max_order: 5 }");

        Assert.InRange(Assert.Single(result.MissedTargets).Outcome.FillRate.Mean, 0.5, 0.6);
    }

    [Fact]
    public async Task Levels_by_period_follow_a_known_season_exactly()
    {
        // With certain demand and no lead time, the best level is the next period's demand, and nothing is left over.
        Result result = await Local.Optimize(Local.Read("""
            periods: 40
            warmup: 4
            optimize: { levels_by_period: true }
            sites: [{ id: shop, holding_cost: 1, shortage_cost: 20, demand: [10, 40, 20, 5] }]
            """));

        Assert.Equal([40, 20, 5, 10], result.Site("shop").Site.Policy.OrderUpTo!.Values);
        Assert.Equal(0, result.TotalCost.Mean);
    }

    [Theory]
    [InlineData(0.1, true)]
    [InlineData(100, false)]
    public async Task A_fast_source_is_used_only_where_it_pays(double premium, bool used)
    {
        const string Slow = "shortage: backorder, shortage_cost: 19, supply: { lead_time: 6 }";
        Result without = await Shop(Slow);

        Result with = await Shop(FormattableString.Invariant($"{Slow}, emergency: {{ lead_time: 0, unit_cost: {premium} }}"));

        // Newsvendor costs grow with the root of the periods covered: 7 of them against 1.
        Assert.Equal(used, with.Site("shop").Outcome[Tally.EmergencyUnits] > 0.01 * with.Site("shop").Outcome[Tally.Demand]);
        Assert.InRange(with.CostPerPeriod.Mean / without.CostPerPeriod.Mean, used ? 1 / Math.Sqrt(7) : 0.95, used ? 0.55 : 1.02);
    }

    [Fact]
    public async Task An_item_that_never_sells_is_never_stocked()
    {
        Result result = await Local.Optimize(Local.Read("periods: 10\nsites: [{ id: shop, holding_cost: 1, service: { fill_rate: 0.9 }, demand: 0 }]"));

        Assert.Equal(0, result.TotalCost.Mean);
        Assert.Empty(result.MissedTargets);
    }

    [Theory]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(5)]
    [InlineData(6)]
    [InlineData(7)]
    [InlineData(8)]
    public async Task On_a_random_network_it_is_no_dearer_than_todays_policy(int seed)
    {
        Run run = new RandomNetworks(seed).NextRun();
        Network[] networks = [.. run.Networks.Select(network => network with { Sites = [.. network.Sites.Select(site => site with { Service = new Service() })] })];

        Result result = await Local.Optimize(new Scenario
        {
            Name = "random",
            Clock = run.Clock,
            Networks = networks,
            Settings = new Dictionary<string, Setting> { ["effort"] = new("0.01") },
        });

        Assert.True(result.SavingPerPeriod.Mean >= -result.SavingPerPeriod.Ci95);
    }

    private static Task<Result> Shop(string keys) =>
        Local.Optimize(Local.Read($"periods: 1000\nwarmup: 20\noptimize: {{ effort: 0.1 }}\nsites: [{{ id: shop, holding_cost: 1, demand: {{ type: poisson, mean: 10 }}, {keys} }}]"));

    [GeneratedRegex(@", (reorder_point|order_up_to): [0-9.]+")]
    private static partial Regex Levels();
}
