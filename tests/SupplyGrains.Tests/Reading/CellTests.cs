namespace SupplyGrains.Tests;

public sealed class CellTests
{
    private const double No = double.NaN;

    [Theory]
    [InlineData("12", 12, 12)]
    [InlineData("12.5", 12.5, No)]
    [InlineData("12,5", No, 12.5)]
    [InlineData("1,234", 1234, 1.234)]
    [InlineData("0,234", No, 0.234)]
    [InlineData("1234.567", 1234.567, No)]
    [InlineData("1,234,567", 1234567, No)]
    [InlineData("1.234,5", No, 1234.5)]
    [InlineData("1 234,5", No, 1234.5)]
    [InlineData("1'234.5", 1234.5, No)]
    [InlineData("1,23,456", 123456, No)]
    [InlineData("1.2E+03", 1200, No)]
    [InlineData("(5)", -5, -5)]
    [InlineData("5-", -5, -5)]
    [InlineData("−5", -5, -5)]
    [InlineData("£6.75", 6.75, No)]
    [InlineData("98%", 0.98, 0.98)]
    [InlineData("1,2,3", No, No)]
    [InlineData("31.01.2024", No, No)]
    [InlineData("12 pcs", No, No)]
    [InlineData("Infinity", No, No)]
    [InlineData("1e999", No, No)]
    public void A_number_has_a_value_for_each_decimal_mark(string cell, double withPoint, double withComma) =>
        Assert.Equal(new NumberText(withPoint, withComma), NumberText.Of(cell));

    [Theory]
    [InlineData("2024-01-31", "2024-01-31")]
    [InlineData("2024/1/31", "2024-01-31")]
    [InlineData("20240131", "2024-01-31")]
    [InlineData("2024-01-31T23:30:00-08:00", "2024-01-31")]
    [InlineData("31.01.2024 07:15", "2024-01-31")]
    [InlineData("1/31/2024 11:59:00 PM", "2024-01-31")]
    [InlineData("31 Jan 2024", "2024-01-31")]
    [InlineData("31-Jan-24", "2024-01-31")]
    [InlineData("31JAN2024", "2024-01-31")]
    [InlineData("31JAN2024:08:00:00", "2024-01-31")]
    [InlineData("Wednesday, January 31st, 2024", "2024-01-31")]
    [InlineData("3. März 2024", "2024-03-03")]
    [InlineData("45322", "2024-01-31")]
    [InlineData("45322.99", "2024-01-31")]
    [InlineData("Jan-98", "1998-01-01")]
    [InlineData("JAN96", "1996-01-01")]
    [InlineData("Mar-02", "2002-03-01")]
    [InlineData("2024-02", "2024-02-01")]
    [InlineData("202402", "2024-02-01")]
    [InlineData("2021-W01", "2021-01-04")]
    public void A_date_is_read_in_its_usual_forms(string cell, string date) => Assert.Equal(date, DateText.Of(cell) is var read && (read.DayFirst ?? read.MonthFirst) is { } day ? DateText.Iso(day) : null);

    [Theory]
    [InlineData("2023-02-29")]
    [InlineData("13/13/2024")]
    [InlineData("2024")]
    [InlineData("M01AB")]
    [InlineData("Market 12")]
    [InlineData("21029627")]
    public void What_is_no_date_is_not_taken_for_one(string cell) => Assert.False(DateText.Of(cell).IsDate);
}
