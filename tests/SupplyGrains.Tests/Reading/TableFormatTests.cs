using System.Text;

namespace SupplyGrains.Tests;

public sealed class TableFormatTests
{
    private const string Plain = "date,item,quantity\n2024-01-30,Café,1200.5\n2024-01-31,Café,3\n";

    [Theory]
    [InlineData("date;item;quantity\r30.01.2024;Café;1.200,5\r31.01.2024;Café;3")]
    [InlineData("DATE\tProduct Code\tQty (pcs)\r\n1/30/2024\t Café \t1,200.50\n\n   \n1/31/2024\tCafe\u0301\t3.0\r\n\t\t\n")]
    [InlineData("sep=|\ndate|item|quantity\n45321|Café|1\u00A0200,5\n45322|Café|3\n")]
    [InlineData("Sales, January\nExported:,2024-02-01\n\nDatum,Artikel,Menge\n2024-01-30,Café,1200.5\n2024-01-31,Café,3\nTotal,,1203.5\n")]
    [InlineData("When,What,\ndate,item,quantity\n(day),,(pcs)\n2024-01-30,Café,1200.5\ndate,item,quantity\n2024-01-31,Café,3\nPrinted on 2024-02-01\n")]
    [InlineData("\"quantity\", \"note\", \"sku\", \"day\",\n\"1,200.5\", \"a\nb\", \"Café\", \"30 Jan 2024\",\n3, 12\" pipe, =\"Café\", 31 Jan 2024\n")]
    [InlineData("year,month,day,item,units\n2024,1,30,Café,1200.5\n2024,1,31,Café,3\n,,,,1203.5\n")]
    [InlineData("date,item,qty\n2024-01-30,Café,1200.5\n2024-01-30,Total,1200.5\n2024-01-31,Café,3\nJanuary total,,1203.5\n")]
    [InlineData("Date,Café,Empty,Year,Weekday Name,Total\n2024-01-30,1200.5,,2024,Tuesday,1200.5\n2024-01-31,3\n")]
    [InlineData("Part,Price,30/01/2024,31/01/2024,Total\nCafé,2.5,1200.5,3,1203.5\nGrand Total,,1200.5,3,1203.5\n")]
    public void Every_way_of_saving_gives_the_same_history(string text)
    {
        History history = HistoryReader.Read(Export.File(text), new HistoryOptions());
        Assert.Equal(["/Café: 1200.5 3"], Export.Lines(history));
        Assert.Equal((new DateOnly(2024, 1, 30), 1203.5), (history.FirstDate, history.TotalQuantity));
    }

    [Fact]
    public void Every_encoding_gives_the_same_names()
    {
        Encoding[] encodings = [Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, new UnicodeEncoding(false, false), new UnicodeEncoding(true, false), Encoding.UTF32, Encoding.Latin1];
        Assert.All(encodings, encoding => Assert.Equal(["/Café: 1200.5 3"], Export.Lines(HistoryReader.Read(Export.File(Plain, encoding), new HistoryOptions()))));
    }

    [Fact]
    public void A_legacy_byte_far_down_the_file_is_read_and_reported()
    {
        byte[] bytes = [.. Encoding.UTF8.GetBytes(Plain + string.Concat(Enumerable.Repeat("2024-01-31,Café,0\n", 9000))), .. "2024-01-31,"u8, 0x80, .. "5,1\n"u8];
        History history = HistoryReader.Read(InputFile.InMemory("sales.csv", bytes), new HistoryOptions());
        Assert.Equal(["Café", "€5"], history.Series.Select(series => series.Item));
        Assert.Contains(history.Assumptions, text => text.Contains("Windows-1252"));
    }

    [Fact]
    public void Another_code_page_is_refused_until_it_is_named()
    {
        InputFile file = Export.File(Plain.Replace("Café", "Молоко"), CodePagesEncodingProvider.Instance.GetEncoding(1251));
        Assert.Matches("sales.csv:2: .*--encoding", Assert.Throws<BadInputException>(() => HistoryReader.Read(file, new HistoryOptions())).Message);
        Assert.Equal("Молоко", HistoryReader.Read(file, new HistoryOptions { Format = new TableOptions { Encoding = "windows-1251" } }).Series[0].Item);
    }

    [Fact]
    public void A_workbook_keeps_its_dates_numbers_and_leading_zeros()
    {
        History history = HistoryReader.Read(Export.Sample("till.xlsx"), new HistoryOptions());
        Assert.Equal(["/007: 1.234 4 0", "/00042: 0 0 2"], Export.Lines(history));
        Assert.Contains("--sheet", Assert.Single(history.Warnings));
    }

    [Fact]
    public void An_old_workbook_with_a_column_for_each_month_is_read()
    {
        History history = HistoryReader.Read(Export.Sample("parts.xls"), new HistoryOptions());
        Assert.Equal(["/00007: 0 10 0 0", "/00042: 2 0 5 1"], Export.Lines(history));
        Assert.Equal((PeriodUnit.Month, new DateOnly(1996, 11, 1)), (history.Unit, history.FirstDate));
    }

    [Fact]
    public void The_last_row_can_settle_the_order_of_all_dates()
    {
        string rows = "date,qty|" + string.Concat(Enumerable.Repeat("01/02/2024,1|", 500));
        Assert.Equal(new DateOnly(2024, 2, 1), Export.Read(rows + "13/02/2024,1").FirstDate);
        Assert.Equal(new DateOnly(2024, 1, 2), Export.Read(rows + "01/13/2024,1").FirstDate);
    }

    [Fact]
    public void The_last_row_can_settle_the_decimal_mark()
    {
        string rows = "date;qty|2024-01-01;1,234|" + string.Concat(Enumerable.Repeat("2024-01-02;0|", 500));
        Assert.Equal(1.234, Export.Values(rows + "2024-01-03;2,5")[0]);
        Assert.Equal(1234, Export.Values(rows + "2024-01-03;2.5")[0]);
    }

    [Fact]
    public void What_stays_ambiguous_is_refused_until_an_option_settles_it()
    {
        const string Dates = "date,qty|01/02/2024,1|02/02/2024,2|03/02/2024,3", Numbers = "date,qty|2024-01-01,\"1,234\"|2024-01-02,7";
        Assert.Matches("sales.csv:2: .*2024-02-01 or 2024-01-02.*--date-order", Export.Refusal(Dates));
        Assert.Equal(PeriodUnit.Day, Export.Read(Dates, new HistoryOptions { DateOrder = DateOrder.DayFirst }).Unit);
        Assert.Equal(PeriodUnit.Month, Export.Read(Dates, new HistoryOptions { DateOrder = DateOrder.MonthFirst }).Unit);
        Assert.Matches("sales.csv:2: .*ambiguous.*--decimal", Export.Refusal(Numbers));
        Assert.Equal([1234, 7], Export.Values(Numbers, new HistoryOptions { Format = new TableOptions { Decimal = DecimalMark.Point } }));
    }

    [Fact]
    public void Columns_that_may_be_items_are_named_with_the_options_that_make_them_so()
    {
        const string Rows = "Year,Week,Dept,Weekly_Sales|2024,1,7,20|2024,2,7,30";
        Assert.Matches("\"Dept\".*--item-column.*--quantity-column none", Assert.Single(Export.Read(Rows).Warnings));
        Assert.Equal(["/7: 20 30"], Export.Lines(Export.Read(Rows, new HistoryOptions { ItemColumn = "dept" })));
        Assert.Equal(["/Dept: 7 7", "/Weekly_Sales: 20 30"], Export.Lines(Export.Read(Rows, new HistoryOptions { QuantityColumn = HistoryOptions.NoColumn })));
    }

    [Fact]
    public void A_second_candidate_for_a_column_is_named() => Assert.Contains(
        "Took \"RQty\" as the quantity, and not \"MQty\"", Assert.Single(Export.Read("TransDate,Product,RPrice,RQty,MQty|1/13/2022,Cola,1.5,2,2").Warnings));

    [Theory]
    [InlineData("", "sales.csv: the file is empty")]
    [InlineData("date,qty", "sales.csv:1: .*header but no")]
    [InlineData("2024-01-01,5|2024-01-02,6", "sales.csv:1: .*no header")]
    [InlineData("foo,bar|a,1", "sales.csv:1: .*--date-column")]
    [InlineData("date,item,left,right|2024-01-01,a,1,2", "sales.csv:1: .*--quantity-column")]
    [InlineData("date,qty|2024-01-01,1|2024-01-02,lots", "sales.csv:3: \"lots\".*not a number")]
    [InlineData("date,a,b|2024-01-01,1,1|2024-01-02,2,2|2024-01-03,3,x3", "sales.csv:4: \"x3\".*not a number")]
    [InlineData("date,qty|2024-01-01,1|2024-02-30,2", "sales.csv:3: \"2024-02-30\".*not a date")]
    [InlineData("date,item,qty|2024-01-01,a,1|2024-01-02,a,1|soon,a,2", "sales.csv:4: \"soon\".*not a date")]
    [InlineData("date,qty|2024-01-01,1|,2|2024-01-03,1", "sales.csv:3: .*no date")]
    [InlineData("date,qty|2024-01-01,1|2024-01-02,12,5", "sales.csv:3: the row has 3 cells")]
    [InlineData("date,qty,item|2024-01-01,1,\"a|2024-01-02,1,b|2024-01-03,1,c", "sales.csv:2: a quote opens")]
    [InlineData("date,qty|13/01/2024,1|14/01/2024,1|01/15/2024,1", "sales.csv:4: .*another order")]
    [InlineData("date,qty|24-01-13,1|24-01-14,1|24-01-15,1", "sales.csv:2: .*year-first")]
    [InlineData("date,qty|2024-01-01,1|2204-01-02,1|2024-01-03,1", "sales.csv:3: the date \"2204-01-02\" lies 180 years")]
    [InlineData("date,qty|2024-01-01,1|2022-01-02,1|2024-01-03,1", "sales.csv:3: the date \"2022-01-02\" lies 2 years")]
    [InlineData("part,Jan-98,Fbe-98,Mar-98|a,1,2,3", "sales.csv:1: .*\"Fbe-98\"")]
    [InlineData("<html><table>|<tr>", "sales.csv:1: .*web page")]
    public void A_table_that_would_be_misread_is_refused_at_its_line(string rows, string message) => Assert.Matches(message, Export.Refusal(rows));
}
