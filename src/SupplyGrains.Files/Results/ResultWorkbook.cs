using MiniExcelLibs;
using MiniExcelLibs.OpenXml;

namespace SupplyGrains.Files;

/// <summary>A result as a workbook. Its first sheet is policies.csv, which <c>--policies</c> reads back. Names are stored as text, never as formulas.</summary>
internal static class ResultWorkbook
{
    public static void Write(Stream stream, Result result, IEnumerable<string> summary)
    {
        const int MostRows = 1_048_575;
        InputLimits.Check(result.Sites.Count(), MostRows, "rows for one sheet", null, "Use policies.csv.");
        double periods = result.Clock.Periods;
        object?[] header = ["site", "item", "fill_rate", "fill_rate_ci95", "fill_rate_target", "cost_per_period", "demand_per_period", "mean_stock", "orders_per_period"];
        IEnumerable<object?[]> figures = result.Sites.Select(row => (object?[])
        [
            row.Site.Id, row.Item, row.Outcome.FillRate.Mean, row.Outcome.FillRate.Ci95, row.Site.Service.FillRate, row.Outcome.Cost / periods,
            row.Outcome[Tally.Demand] / periods, row.Outcome[Tally.Stock] / periods / result.Clock.StepsPerPeriod, row.Outcome[Tally.Orders] / periods,
        ]);
        WriteSheets(
            stream,
            ("Policies", PolicyTable.Rows(result.Items.Select(item => item.Network))),
            ("Results", [header, .. figures]),
            ("Summary", [["summary"], [result.Name], .. summary.Select(line => (object?[])[line])]));
    }

    /// <summary>The first row of each sheet is its header.</summary>
    public static void WriteSheets(Stream stream, params (string Name, object?[][] Rows)[] sheets) => stream.SaveAs(
        sheets.ToDictionary(sheet => sheet.Name, sheet => (object)sheet.Rows.Skip(1).Select(row => sheet.Rows[0].Zip(row).ToDictionary(cell => (string)cell.First!, cell => cell.Second)).ToList()),
        configuration: new OpenXmlConfiguration { FastMode = true, EnableAutoWidth = true, MinWidth = 12, MaxWidth = 120, EnableWriteNullValueCell = false });
}
