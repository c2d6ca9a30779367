namespace SupplyGrains.Tests;

public sealed class HistoryRuleTests
{
    private const double Unknown = double.NaN;

    [Fact]
    public void Each_rule_is_applied_and_counted()
    {
        History history = Export.Read("date,qty|2024-01-01,2|2024-01-01,3|2024-01-02,4|2024-01-02,-1|2024-01-03,-2|2024-01-05,|2024-01-06,n/a|2024-01-07,0");
        Assert.Equal([5, 3, 0, 0, Unknown, Unknown, 0], history.Series[0].Values);
        Assert.Equal(6, history.TotalQuantity);
        Assert.All(
            ["added up.*: 2 rows", "are returns.*: 2 rows", "more returns than sales.*: 1 day", "without a row.*: 1 day", "Blank.*: 2 cells"],
            rule => Assert.Matches(rule, string.Join('\n', history.Assumptions)));
    }

    [Fact]
    public void Items_come_in_the_order_of_their_numbers() => Assert.Equal(
        ["02", "2", "17", "a", "a9", "a9b", "a10"], Export.Read("date,a10,17,a9b,2,a,02,a9|2024-01-01,1,1,1,1,1,1,1").Series.Select(series => series.Item));

    [Fact]
    public void Names_that_look_alike_bring_a_warning() => Assert.Contains(
        "\"North\", \"NORTH.\", \"ｎｏｒｔｈ\"", Assert.Single(Export.Read("date,site,qty|2024-01-01,North,1|2024-01-01,NORTH.,1|2024-01-01,ｎｏｒｔｈ,1").Warnings));

    [Fact]
    public void Options_change_the_rules_for_repeats_and_blanks() => Assert.Equal(
        [3, 0, 1], Export.Values("date,qty|2024-01-01,2|2024-01-01,3|2024-01-02,|2024-01-03,1", new HistoryOptions { RepeatedRows = RepeatedRows.Last, Blanks = BlankCells.Zero }));

    [Fact]
    public void Blanks_in_a_file_without_zeros_bring_a_warning() =>
        Assert.Contains("--blanks zero", Assert.Single(Export.Read("part,Jan-98,Feb-98,Mar-98|a,1,,2|b,,3,1").Warnings));

    [Fact]
    public void Rows_without_a_quantity_or_a_name_still_count() => Assert.Equal(
        ["/(blank): 0 1", "/tea: 2 0"], Export.Lines(Export.Read("time,product,price|2024-01-01 09:00,tea,2.5|2024-01-01 17:00,tea,2.5|2024-01-02 08:00,,3")));

    [Theory]
    [InlineData("out_of_stock", "0", "1")]
    [InlineData("Stockout", "", "x")]
    [InlineData("In stock", "TRUE", "FALSE")]
    public void Sales_while_out_of_stock_count_only_above_the_mean_so_far(string flag, string stocked, string empty) => Assert.Equal(
        [10, 20, Unknown, Unknown, 16],
        Export.Values($"date,qty,{flag}|2024-01-01,10,{stocked}|2024-01-02,20,{stocked}|2024-01-03,0,{empty}|2024-01-04,14,{empty}|2024-01-05,16,{empty}"));

    [Fact]
    public void Known_days_stand_for_a_week_and_a_part_week_is_left_out()
    {
        double[] days = [1, 1, 1, 1, 1, 1, 1, 2, 2, 2, 2, 2, Unknown, Unknown, 3, 3, Unknown, Unknown, Unknown, Unknown, 3, 4, 4];
        History history = Export.Read(Export.Daily(days), new HistoryOptions { Period = PeriodUnit.Week });
        Assert.Equal([7, 14, Unknown, Unknown], history.Series[0].Values);
        Assert.Equal(34, history.TotalQuantity);
    }

    [Theory]
    [InlineData("2024-01-01 2024-01-08 2024-01-22", "week", 4)]
    [InlineData("2024-01-31 2024-02-29 2024-04-30", "month", 4)]
    [InlineData("2024-01-01 2024-01-08 2024-01-09", "day", 9)]
    [InlineData("2020-W52 2020-W53 2021-W01", "week", 3)]
    public void The_period_follows_from_the_dates(string dates, string unit, int periods)
    {
        History history = Export.Read("date,qty|" + dates.Replace(" ", ",1|") + ",1");
        Assert.Equal((unit, periods), (Names.Of(history.Unit), history.Periods));
    }

    [Fact]
    public void An_item_that_started_late_is_fitted_from_its_start() => Assert.Equal(10, FittedMean([.. Days(0, 200), .. Days(10, 60)]), 0.5);

    [Fact]
    public void An_item_that_has_stopped_is_planned_for_no_demand()
    {
        Assert.Equal(0, FittedMean([.. Days(10, 200), .. Days(0, 30)]));
        Assert.Equal(0, FittedMean([.. Days(10, 30), .. Days(Unknown, 365)]));
        Assert.Equal(10, FittedMean([.. Days(10, 200), .. Days(Unknown, 30)]), 0.5);
    }

    [Fact]
    public void A_slow_mover_and_a_seasonal_item_have_not_stopped()
    {
        Assert.Equal(default, Lifespan.Of([.. Days(0, 20), 1, .. Days(0, 9), 3, .. Days(0, 30)], PeriodUnit.Month));
        Assert.Equal(default, Lifespan.Of([.. Days(9, 90), .. Days(0, 275), .. Days(9, 90), .. Days(0, 260)], PeriodUnit.Day));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1000)]
    [InlineData(Unknown)]
    public void The_holdout_has_no_say_in_what_is_fitted(double heldOut)
    {
        // Whether the silence at the end is a stop or a pause would depend on what follows it.
        double[] training = [.. Days(5, 100), .. Days(0, 20)];
        History history = Export.Read(Export.Daily([.. training, .. Days(heldOut, 400)]), new HistoryOptions { Holdout = 400 });
        Assert.Equal(training, history.Take(120).Series[0].Values);
    }

    [Fact]
    public void A_held_out_row_on_another_weekday_does_not_turn_weeks_into_days()
    {
        const string Weeks = "date,qty|2024-01-01,1|2024-01-08,2|2024-01-15,3|2024-01-22,4|2024-01-29,5|2024-01-31,6|2024-02-08,7";
        Assert.Equal([1, 2, 3, 4], Export.Read(Weeks, new HistoryOptions { Holdout = 2 }).Take(4).Series[0].Values);
    }

    private static IEnumerable<double> Days(double value, int count) => Enumerable.Repeat(value, count);

    private static double FittedMean(double[] days) => DemandProfile.MomentsOf(
        Local.Read("periods: 7\nhistory: { file: s.csv }\nsites: [{ id: shop }]", ("s.csv", Export.Daily(days).Replace('|', '\n'))).Networks[0].Sites[0].Demand!, new Clock { Periods = 7 }).Mean;
}
