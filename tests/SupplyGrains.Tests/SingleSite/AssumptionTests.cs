using System.Globalization;

namespace SupplyGrains.Tests;

public class AssumptionTests
{
    private const string Poisson = "{ type: poisson, mean: 10 }";

    [Theory]
    [InlineData("exact", "serial-three", "part of a supply network", "auto")]
    [InlineData("perturbation", "bench-depot", "part of a supply network", "auto")]
    [InlineData("power", "final-phase", "final phase", "final-phase-optimal")]
    [InlineData("exact", "crossing-orders", "service target", "feasible-directions")]
    [InlineData("exact", "ten-days", "same demand distribution", "retrospective")]
    [InlineData("retrospective", "lost-sales", "sales are lost", "auto")]
    [InlineData("perturbation", "lost-sales", "min-max policy", "auto")]
    [InlineData("feasible-directions", "poisson-10", "fill_rate target", "exact")]
    public Task A_case_outside_the_assumptions_is_refused(string method, string name, string cause, string remedy) => AssertRefused(Repo.Case(name), method, cause, remedy);

    [Theory]
    [InlineData("exact", "{ type: normal, mean: 10, sd: 2 }", "order_cost: 5", "shortage_cost: 9", "whole units", "round: true")]
    [InlineData("exact", Poisson, "lead_time: { type: poisson, mean: 2 }", "shortage_cost: 9", "constant lead time", "feasible-directions")]
    [InlineData("retrospective", Poisson, "pack_size: 6", "shortage_cost: 9", "pack_size", "perturbation")]
    [InlineData("power", "{ type: poisson, mean: [5, 20] }", "order_cost: 5", "shortage_cost: 9", "changes with time", "auto")]
    [InlineData("perturbation", Poisson, "order_cost: 5", "shortage_cost: 0", "a shortage cost", "shortage_cost above 0")]
    [InlineData("exact", Poisson, "order_cost: 5", "shortage_cost: 9, changes: [{ from_period: 9, demand_factor: 2 }]", "changes", "learning")]
    public Task A_site_outside_the_assumptions_is_refused(string method, string demand, string supply, string site, string cause, string remedy) =>
        AssertRefused(Shop.With(demand, supply, site), method, cause, remedy);

    [Theory]
    [InlineData("exact", "shortage_cost: 9")]
    [InlineData("power", "shortage_cost: 9")]
    [InlineData("perturbation", "shortage_cost: 9")]
    [InlineData("retrospective", "shortage_cost: 9")]
    [InlineData("feasible-directions", "service: { fill_rate: 0.9 }")]
    public async Task Every_item_of_a_history_is_planned_at_every_site(string method, string goal)
    {
        (string Item, Func<int, double, double> Sales)[] items =
        [
            ("weekly", (day, chance) => Math.Round((day % 7 < 2 ? 30 : 10) * (0.6 + (0.8 * chance)))),
            ("rare", (day, chance) => day % 23 == 0 ? Math.Ceiling(4 * chance) : 0),
            ("by weight", (_, chance) => Math.Round(2 + (3 * chance), 2)),
            ("rare by weight", (day, chance) => day % 17 == 0 ? Math.Round(0.5 + chance, 2) : 0),
            ("steady", (_, _) => 4),
            ("unsold", (_, _) => 0),
        ];
        IEnumerable<string> rows =
            from site in Enumerable.Range(1, 2)
            from item in items
            from day in Enumerable.Range(0, 210)
            select string.Create(
                CultureInfo.InvariantCulture,
                $"{new DateOnly(2024, 1, 1).AddDays(day):O},shop-{site},{item.Item},{item.Sales(day, RandomStream.Uniform(RandomStream.Bits((ulong)site, day)))}");
        Scenario scenario = Local.Read(
            $$"""
            periods: 364
            warmup: 28
            history: { file: sales.csv, period: day }
            sites:
              - { id: "*", holding_cost: 0.2, shortage: backorder, supply: { lead_time: 2, order_cost: 10 }, {{goal}} }
            """,
            ("sales.csv", string.Join('\n', rows.Prepend("date,site,item,quantity"))));

        Result result = await Local.Optimize(scenario, method);

        Assert.Equal(12, result.Sites.Count(site => site.Site.Policy.HasLevels));
        Assert.Empty(result.MissedTargets);
        Assert.Equal(0, result.Items.Single(item => item.Network.Item == "unsold").Outcome.TotalCost.Mean);
        Assert.True(result.SavingPerPeriod.Mean > 0, "The plan beats the textbook rule.");
    }

    private static async Task AssertRefused(Scenario scenario, string method, string cause, string remedy)
    {
        string message = (await Assert.ThrowsAsync<BadInputException>(() => Local.Optimize(scenario, method))).Message;

        Assert.Matches($"^.+yaml:\\d+: site .+: method {method} needs .*{cause}.*\\. .*{remedy}", message);
    }
}
