using SupplyGrains.Studies;

namespace SupplyGrains.Tests;

public class LearningTests
{
    private const string Shift = "shortage_cost: 9, changes: [{ from_period: 301, demand: { type: poisson, mean: 25 } }]";

    private static readonly Lab Lab = new(Full: false);

    [Theory]
    [InlineData(nameof(LearningMethod.Perturbation))]
    [InlineData(nameof(LearningMethod.Power))]
    [InlineData(nameof(LearningMethod.Retrospective))]
    public async Task After_the_shift_the_improved_learner_costs_less_than_the_study_s(string method)
    {
        var shift = new ShiftExperiment();

        double[] improved = await shift.ExcessAsync(Lab, shift.Improved), study = await shift.ExcessAsync(Lab, shift.OfTheStudy(Enum.Parse<LearningMethod>(method)));

        var saving = Estimate.Of(study.Zip(improved, (was, now) => was - now));
        Assert.Equal(200, improved.Length);
        Assert.True(saving.Mean > saving.Ci95, saving.ToString());
    }

    [Fact]
    public async Task The_study_s_learner_moves_one_unit_a_window_from_the_given_levels()
    {
        Chart chart = await ChartOf("shortage_cost: 9, policy: { reorder_point: -20, order_up_to: 10 }, learning: { every: 15, larger_steps: false, restart: false }", 60);

        Assert.Equal([-20, -20, -19, -18, -17], new[] { 1, 15, 16, 31, 46 }.Select(period => chart.Series[1].Values[period - 1]));
    }

    [Fact]
    public async Task A_restart_reaches_the_new_levels_one_window_after_the_shift()
    {
        Chart chart = await ChartOf(Shift + ", learning: { every: 15 }", 330);
        double ReorderPointIn(int period) => chart.Series[1].Values[chart.X!.ToList().IndexOf(period)];

        // The optima are 6 and 19. The site has no levels in its first window.
        Assert.Equal(16, chart.X![0]);
        Assert.Equal(6, ReorderPointIn(315), 1.5);
        Assert.Equal(19, ReorderPointIn(316), 1.5);
    }

    [Fact]
    public async Task Orders_that_outlast_the_window_stay_near_the_economic_quantity()
    {
        Chart chart = await ChartOf("shortage_cost: 9, initial_stock: 50, learning: { every: 5 }", 400, orderCost: 5000);

        Assert.Equal(1, (chart.Series[0].Values[^1] - chart.Series[1].Values[^1]) / Math.Sqrt(2 * 5000 * 10), 0.1);
    }

    [Fact]
    public void A_shift_is_found_where_it_happened_and_seldom_otherwise()
    {
        static double[] Draws(Distribution demand, int path, int count) => demand.LawOf(new Slice(1)) is var law
            ? [.. Enumerable.Range(1, count).Select(day => law.Draw(RandomStream.Bits(RandomStream.Key(7, path), day)))] : [];

        Assert.Equal(45, DemandShift.Find([.. Draws(new Poisson(10), 0, 45), .. Draws(new Poisson(40), 1, 15)]));
        Assert.All(
            new Distribution[] { new Poisson(10), new NegativeBinomial(0.3, 1.5), new Constant(4) },
            steady => Assert.InRange(Enumerable.Range(0, 1000).Count(path => DemandShift.Find(Draws(steady, path, 60)) is not null), 0, 10));
    }

    [Theory]
    [InlineData("perturbation")]
    [InlineData("retrospective")]
    public async Task A_lane_learns_the_same_whatever_shares_its_block(string method)
    {
        Run run = Run.Of(Shop.With("{ type: poisson, mean: 10 }", site: $"{Shift}, learning: {{ every: 40, windows: all, method: {method} }}", top: "periods: 420\nreplications: 21"));

        Assert.Equal(Local.Bits(await Local.Engine.SimulateAsync(run)), Local.Bits(await new LocalEngine(Learners.For) { LanesPerBlock = 5 }.SimulateAsync(run)));
    }

    [Fact]
    public async Task A_shop_with_lost_sales_learns_behind_a_depot()
    {
        Task<Result> Simulate(string learning) => Local.Simulate($$"""
            periods: 400
            steps_per_period: 2
            replications: 16
            sites:
              - { id: depot, kind: warehouse, policy: { order_up_to: 900 } }
              - id: shop
                holding_cost: 1
                shortage_cost: 12
                demand: { type: gamma, mean: 10, sd: 4 }
                changes: [{ from_period: 100, demand_factor: 3 }]
                supply: { from: depot, lead_time: 1.5, order_cost: 30, pack_size: 6 }
                policy: { reorder_point: 22, order_up_to: 45 }
                {{learning}}
            """);

        Assert.True((await Simulate("learning: { every: 10 }")).CostPerPeriod.Mean < 0.6 * (await Simulate("")).CostPerPeriod.Mean);
    }

    [Theory]
    [InlineData("learning: { every: 15 }", "learning needs a shortage cost")]
    [InlineData("shortage_cost: 9, learning: { windows: 3 }", "\"every\" is missing")]
    [InlineData("shortage_cost: 9, learning: { every: 15, windows: 0 }", "windows is \"0\"")]
    [InlineData("shortage_cost: 9, learning: { every: 15, method: power, larger_steps: true }", "takes no steps")]
    [InlineData("shortage_cost: 9, policy: { order_up_to: 30 }, learning: { every: 15 }", "learning needs a min-max policy")]
    public void Bad_learning_settings_are_refused_when_the_scenario_is_read(string site, string cause) =>
        Assert.Contains(cause, Assert.Throws<BadInputException>(() => Shop.With("10", site: site)).Message, StringComparison.Ordinal);

    [Fact]
    public async Task A_scenario_that_does_not_learn_has_no_chart() => Assert.Null(new LearningSection().Build(await Local.Simulate(Repo.Case("ten-days")), default));

    private static async Task<Chart> ChartOf(string site, int periods, int orderCost = 64) => Assert.Single(
        new LearningSection().Build(await Local.Simulate(Shop.With("{ type: poisson, mean: 10 }", $"order_cost: {orderCost}", site, $"periods: {periods}\nreplications: 20")), default)!.Charts);
}
