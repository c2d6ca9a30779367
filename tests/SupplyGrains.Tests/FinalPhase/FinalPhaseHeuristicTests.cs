using SupplyGrains.Studies;

namespace SupplyGrains.Tests;

public class FinalPhaseHeuristicTests
{
    // For a mean of 1: at most 2, 3 and 4 have the chances 0.920, 0.981 and 0.996, and leave 0.104, 0.023 and 0.004 unserved.
    [Theory]
    [InlineData(0.9, 2, 3)]
    [InlineData(0.98, 3, 4)]
    [InlineData(0.99, 4, 4)]
    public void Reorder_levels_follow_the_Poisson_table(double service, double type1, double type2) =>
        Assert.Equal((type1, type2), (new CoverDemand(1, 1).StockForChance(service), new CoverDemand(1, 1).StockForShare(service)));

    [Fact]
    public void A_large_demand_has_the_level_of_the_normal_table() => Assert.Equal(1_001_645, new CoverDemand(1e6, 1e6).StockForChance(0.95), 1.0);

    [Fact]
    public void The_power_approximations_give_the_values_of_the_study()
    {
        Assert.Equal(3.622, ReorderLevels.PowerApproximation(10), 3);
        Assert.Equal(13.149, ReorderLevels.PowerApproximation(20), 3);

        // 0.02 × 10^1.71 × 100^0.34 × 1.25^1.73
        Assert.Equal(7.22, ReorderLevels.PowerApproximation(Parts.Of(CayCase.Standard.ToScenario(1))), 2);
    }

    [Fact]
    public void The_adjustment_lowers_the_level_to_nothing_by_the_last_useful_order()
    {
        SparePart part = Parts.Of(CayCase.Standard.ToScenario(1));

        double[] adjusted = new ReorderLevels(part, ReorderLevels.Measure.Type2, part.CriticalRatio, 3.622).ByStep();
        double[] plain = new ReorderLevels(part, ReorderLevels.Measure.Type2, part.CriticalRatio, double.PositiveInfinity).ByStep();

        Assert.Equal([4, 3, 2, 1, 0], adjusted.Distinct());
        Assert.Equal((0.0, 4.0), (adjusted[975], plain[974]));
    }

    [Fact]
    public void At_a_constant_rate_the_lots_are_equal()
    {
        // n orders cost n × 1 + 0.2 × 4 × 10² / (2 n), which is least at 6.
        var lots = new LotSizing(Parts.Of((CayCase.Standard with { Setup = 1 }).ToScenario(1)));

        Assert.Equal((6, 7.0), (lots.Orders(0), lots.Quantity(0)));
        Assert.Equal(1000 / 6.0, lots.CoversUntil(0), 1.0);
    }

    [Fact]
    public void At_a_falling_rate_the_lots_meet_the_conditions_of_the_study()
    {
        var lots = new LotSizing(Parts.Of((CayCase.Standard with { Shape = RateShape.Linear, Setup = 1 }).ToScenario(1)));
        static double Total(double time) => (8 * time) - (0.4 * time * time);

        List<int> arrivals = [0];
        while (arrivals[^1] < 1000)
        {
            arrivals.Add(lots.CoversUntil(arrivals[^1]));
        }

        // Equations 12 and 13, to within the demand of a step or two.
        double[] times = [.. arrivals.Select(step => step / 100.0)];
        Assert.True(times.Length > 4);
        Assert.All(Enumerable.Range(1, times.Length - 2), j => Assert.Equal(Total(times[j + 1]) - Total(times[j]), 0.8 * (10 - times[j]) * (times[j] - times[j - 1]), 0.16));
    }

    [Fact]
    public async Task Without_an_order_cost_look_ahead_opens_with_four_and_orders_single_units()
    {
        // As in the study's appendix 3. From t = 9.25, two units are left to order for, and the last-order problem takes over.
        Result result = await Local.Optimize(CayCase.Standard.ToScenario(1), "look-ahead");

        Site site = result.Site("dealer").Site;
        Assert.Equal(4, site.InitialStock);
        Assert.All(site.Policy.Schedule!.Where(stage => stage.From < 9.25), stage => Assert.Equal(1, stage.OrderUpTo - stage.ReorderPoint));
    }

    [Fact]
    public async Task Over_ten_periods_with_an_order_cost_look_ahead_opens_with_the_last_time_buy()
    {
        // The explanation of the study's falling rates rests on this.
        foreach (CayTables.Row row in CayTables.Cases.Where(row => row.Case is { Horizon: 10, Setup: 10, Shape: not RateShape.Constant }))
        {
            var single = FinalPhasePlan.LastOrder(Parts.Of(row.Case.ToScenario(1)));

            Assert.Equal(single.OpeningStock, (await Local.Optimize(row.Case.ToScenario(1), "look-ahead")).Site("dealer").Site.InitialStock);
            Assert.True(single.Cost < row.LookAhead.Mean - (2 * row.LookAhead.Ci95));
        }
    }

    [Fact]
    public async Task Myopic_orders_only_at_the_reviews_that_its_candidates_allow()
    {
        Result result = await Parts.Optimize(Parts.Yaml("{ type: poisson, mean: 4 }", periods: 40) + "optimize: { final_phase: { review_periods: [1, 3] } }", "myopic");

        // The opening buy covers 3 periods, so the first review is a lead time before t = 3.
        int[] steps = [.. result.Column("dealer", "ordered").Index().Where(step => step.Item > 0).Select(step => step.Index + 1)];
        Assert.True(steps.Length > 3);
        Assert.All(steps, step => Assert.Equal((true, 15), (step >= 55, step % 20)));
    }

    [Theory]
    [InlineData("look-ahead")]
    [InlineData("myopic")]
    public async Task A_rising_rate_is_refused(string method) => Assert.Contains(
        "a demand rate that never rises",
        (await Assert.ThrowsAsync<BadInputException>(() => Parts.Optimize(Parts.Yaml("{ type: poisson, rate: \"4 + sin(t)\" }"), method))).Message);

    [Theory]
    [InlineData("reorder_level: type-3", "type-1 or type-2")]
    [InlineData("adjustment: 0", "a number above 0")]
    [InlineData("service_level: 95", "a number from 0")]
    [InlineData("review_periods: [0.33]", "each a multiple of 0.05")]
    public async Task A_bad_setting_is_refused(string setting, string remedy) => Assert.Contains(
        remedy, (await Assert.ThrowsAsync<BadInputException>(() => Parts.Optimize(Parts.Yaml() + $"optimize: {{ final_phase: {{ {setting} }} }}", "myopic"))).Message);

    [Fact]
    public async Task The_study_has_no_unexplained_difference_and_no_heuristic_beats_the_optimum()
    {
        Reproduction study = await Reproduction.RunAsync(new CayStudy(), new Lab(Full: false));

        Assert.Equal(2 * 48, study.Findings.Count(finding => finding.Case.StartsWith("Section 4.3", StringComparison.Ordinal)));
        Assert.Empty(study.Findings.Where(finding => finding.Verdict == Verdict.Unexplained).Select(finding => $"{finding}"));
        Assert.All(study.Findings.Where(finding => finding.Auto is not null), finding => Assert.True(finding.Auto <= finding.Computed * 1.002, $"{finding}"));

        // An explanation excuses only so much: a few per cent at a constant rate, and a lower cost at a falling one.
        Assert.All(study.Findings.Where(finding => finding is { Verdict: Verdict.Explained, Auto: not null }), finding =>
            Assert.True(finding.Case.Contains("constant") ? Math.Abs((finding.Computed / finding.Published) - 1) < 0.1 : finding.Computed < finding.Published, $"{finding}"));
    }
}
