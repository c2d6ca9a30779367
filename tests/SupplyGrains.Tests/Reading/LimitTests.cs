using System.Text;

namespace SupplyGrains.Tests;

public sealed class LimitTests
{
    [Fact]
    public void Aliases_that_stand_for_billions_of_values_are_refused() => Refused("2,000,000 values", () => Local.Read(
        "a0: &a0 [x, x]\n" + string.Concat(Enumerable.Range(1, 12).Select(level => $"a{level}: &a{level} [{string.Join(", ", Enumerable.Repeat($"*a{level - 1}", 10))}]\n"))));

    [Fact]
    public void Deep_nesting_is_refused_however_it_is_built()
    {
        Refused("40 levels", () => Local.Read("sites: " + new string('[', 100_000)));
        Refused("40 levels", () => Local.Read("a0: &a0 []\n" + string.Concat(Enumerable.Range(1, 100).Select(level => $"a{level}: &a{level} [*a{level - 1}]\n"))));
        Refused("alias \\*loop", () => Local.Read("periods: 1\nsites: [{ id: a, demand: &loop { type: sum, parts: [*loop] } }]"));
    }

    [Fact]
    public void Too_many_steps_sites_or_too_long_a_lead_time_are_refused()
    {
        Refused("1,000,000,000 steps", () => Local.Read("periods: 1000000\nsteps_per_period: 10000\nsites: [{ id: a, demand: 1 }]"));
        Refused("1,048,576 steps", () => Local.Read("periods: 1\nsites: [{ id: a, demand: 1, supply: { lead_time: 1e9 } }]"));
        Refused("5,000,000 steps", () => Local.Read("periods: 1\nsites: [{ id: [a, b, c, d, e, f], demand: 1, supply: { lead_time: 1e6 } }]"));
        Refused("10,000 sites", () => Local.Read($"periods: 1\nsites: [{{ id: [{string.Join(',', Enumerable.Range(0, 10_001))}], demand: 1 }}]"));
        Refused("2,000,000 pairs", () => Local.Read(
            $"periods: 1\nitems: i.csv\nsites: [{{ id: [{string.Join(',', Enumerable.Range(0, 2000))}], demand: 1 }}]", ("i.csv", "item,pack_size\n" + Rows(1001, item => $"{item},1"))));
    }

    [Fact]
    public void A_history_that_would_not_fit_in_memory_is_refused()
    {
        Refused("200,000 items", () => Export.Read("date,item,qty|" + Rows(200_001, item => $"2024-01-01,{item},1")));
        Refused("100,000,000 values", () => Export.Read("date,item,qty|" + Rows(11_000, day => $"{DateText.Iso(new DateOnly(1990, 1, 1).AddDays(day))},{day},1")));
        Refused("50,000,000 rows", () => new Table(InputFile.InMemory("sales.csv", [.. Enumerable.Repeat((byte)'\n', InputLimits.Rows + 2)])));
        Refused("bytes on one line", () => Export.Read(new string(',', 5_000_000)));
    }

    [Fact]
    public void A_small_workbook_that_unpacks_or_spreads_too_far_is_refused()
    {
        Refused("bytes in the unpacked workbook", () => new Table(WithSheet(sheet => sheet + new string(' ', 30_000_000))));
        Refused("cells in the sheet", () => new Table(WithSheet(sheet => sheet.Replace("</sheetData>", "<row r=\"1000000\"><c r=\"XFD1000000\"><v>1</v></c></row></sheetData>"))));
    }

    private static string Rows(int count, Func<int, string> row) => string.Join('\n', Enumerable.Range(0, count).Select(row));

    private static void Refused(string cause, Func<object> read) => Assert.Matches(cause, Assert.Throws<BadInputException>(read).Message);

    private static InputFile WithSheet(Func<string, string> change) =>
        InputFile.InMemory("till.xlsx", Export.Repacked(Export.Sample("till.xlsx"), "xl/worksheets/sheet2.xml", bytes => Encoding.UTF8.GetBytes(change(Encoding.UTF8.GetString(bytes)))));
}
