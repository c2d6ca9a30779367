using MathNet.Numerics.Statistics;

namespace SupplyGrains.Tests;

// The histories are generated, so what a fit should find is known.
public class DemandFitTests
{
    [Fact]
    public void A_weekly_cycle_is_found_and_starts_on_the_first_date()
    {
        // 200 days are no whole number of weeks.
        SeriesFit fit = Fit(200, day => GeneratedSales.Weekly(day, 0, 0));

        Assert.Equal(7, fit.Cycle);
        Assert.All(Enumerable.Range(1, 7), period => Assert.Equal(period >= 6 ? 20 : 10, fit.Demand.Mean(period), 2.6));
        Assert.True(fit.Demand.IsWhole);
    }

    [Fact]
    public void A_steady_series_has_no_cycle_and_keeps_all_its_history()
    {
        SeriesFit fit = Fit(400, day => Draw(20, day));

        Assert.Equal((1, null), (fit.Cycle, fit.HalfLife));
        (double mean, double variance) = DemandProfile.MomentsOf(fit.Demand, new Clock { Periods = 7 });
        Assert.Equal(20, mean, 0.8);
        Assert.Equal(20, variance, 5.0);
    }

    [Fact]
    public void A_trend_is_no_cycle() => Assert.Equal(1, Fit(400, day => Draw(20 + (day / 4.0), day)).Cycle);

    [Fact]
    public void A_level_that_has_moved_follows_recent_sales()
    {
        SeriesFit fit = Fit(600, day => Draw(day < 450 ? 100 : 40, day));

        Assert.NotNull(fit.HalfLife);
        Assert.Equal(40, DemandProfile.MomentsOf(fit.Demand, new Clock { Periods = 7 }).Mean, 4.0);
    }

    [Fact]
    public void An_intermittent_item_can_sell_more_than_it_ever_has()
    {
        SeriesFit fit = Fit(36, month => month % 6 == 2 ? 2 : 0, PeriodUnit.Month);

        Assert.Equal(DemandPattern.Intermittent, fit.Pattern);
        Assert.Equal(1 / 3.0, DemandProfile.MomentsOf(fit.Demand, new Clock { Periods = 12 }).Mean, 0.05);
        Assert.True(fit.Demand.LawOf(new Slice(3)).Draw((ulong)Math.ScaleB(0.9999, 64)) > 2);
    }

    [Fact]
    public void Unknown_periods_are_not_zero_sales() => Assert.Equal(5, Fit(140, day => day % 3 == 0 ? double.NaN : 5).Demand.Mean(1), 1e-9);

    [Fact]
    public async Task Sites_that_sell_well_on_the_same_days_still_do_in_the_model()
    {
        string sales = GeneratedSales.Csv(364, 2, 1, (day, site, _) => Draw(50, day) + Draw(3, (1000 * (site + 1)) + day));
        Scenario scenario = Local.Read("periods: 2000\nreplications: 1\nhistory: { file: sales.csv }\nsites: [{ id: '*', policy: { order_up_to: 99 } }]", ("sales.csv", sales));

        Result result = await Local.Simulate(scenario);

        Assert.Equal(50.0 / 53, Correlation.Pearson(result.Column("shop-0", "demand"), result.Column("shop-1", "demand")), 0.03);
    }

    private static double Draw(double mean, int counter) => Poisson.LawWithMean(mean).Draw(RandomStream.Bits(11, counter));

    private static SeriesFit Fit(int periods, Func<int, double> sales, PeriodUnit unit = PeriodUnit.Day) =>
        ItemFit.Of([new Series("shop", null, [.. Enumerable.Range(0, periods).Select(sales)])], unit).Single();
}
