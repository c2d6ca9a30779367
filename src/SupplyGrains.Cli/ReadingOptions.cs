using System.CommandLine;

namespace SupplyGrains.Cli;

/// <summary>The options that say how to read a sales history.</summary>
internal sealed class ReadingOptions : OptionGroup
{
    private readonly Option<string?> date, site, item, quantity, outOfStock, period, dateOrder, decimalMark, blanks, repeatedRows, sheet, encoding;

    public ReadingOptions()
    {
        date = Text("--date-column", "C", "The column of the date, if it is not found by its name.");
        site = Text("--site-column", "C", "The column of the site; \"none\" adds the sites up.");
        item = Text("--item-column", "C", "The column of the item; \"none\" adds the items up.");
        quantity = Text("--quantity-column", "C", "The column of the quantity; \"none\" where each row is one unit, or each column an item.");
        outOfStock = Text("--out-of-stock-column", "C", "The column that flags days out of stock; \"none\" ignores it.");
        period = Choice<PeriodUnit>("--period", "The period to add sales up by. Default: the spacing of the dates.");
        dateOrder = Choice<DateOrder>("--date-order", "How to read 01/02/2024, where the file does not show it.");
        decimalMark = Choice<DecimalMark>("--decimal", "The decimal mark, where the file does not show it.");
        blanks = Choice<BlankCells>("--blanks", "What a blank quantity means. Default: unknown.");
        repeatedRows = Choice<RepeatedRows>("--repeated-rows", "What to do with rows of the same date, site and item. Default: add.");
        sheet = Text("--sheet", "NAME", "The sheet of a workbook.");
        encoding = Text("--encoding", "NAME", "The encoding, if it is not UTF-8, UTF-16 or Windows-1252.");
    }

    public HistoryOptions Read(ParseResult parsed) => new()
    {
        DateColumn = parsed.GetValue(date),
        SiteColumn = parsed.GetValue(site),
        ItemColumn = parsed.GetValue(item),
        QuantityColumn = parsed.GetValue(quantity),
        OutOfStockColumn = parsed.GetValue(outOfStock),
        Period = Choice<PeriodUnit>(parsed, period),
        DateOrder = Choice<DateOrder>(parsed, dateOrder),
        Blanks = Choice<BlankCells>(parsed, blanks),
        RepeatedRows = Choice<RepeatedRows>(parsed, repeatedRows),
        Format = new TableOptions { Sheet = parsed.GetValue(sheet), Encoding = parsed.GetValue(encoding), Decimal = Choice<DecimalMark>(parsed, decimalMark) },
    };
}
