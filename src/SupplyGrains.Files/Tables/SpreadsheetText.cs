using System.Buffers;
using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;

namespace SupplyGrains.Files;

/// <summary>Writes CSV in which users' text stays text: a spreadsheet would run a cell that starts like a formula.</summary>
internal static class SpreadsheetText
{
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\t\"\r\n");

    public static string Protect(string? text) => text is ['=' or '+' or '-' or '@' or '\t' or '\r' or '\'', ..] ? "'" + text : text ?? "";

    public static string Unprotect(string cell) => cell is ['\'', '=' or '+' or '-' or '@' or '\t' or '\r' or '\'', ..] ? cell[1..] : cell;

    /// <summary>The shortest digits that read back as the same number.</summary>
    public static string Number(double value) => (value + 0.0).ToString("R", CultureInfo.InvariantCulture);

    /// <summary>Cells are text, numbers, or null for an empty one.</summary>
    public static void WriteCsv(TextWriter writer, IEnumerable<IEnumerable<object?>> rows)
    {
        using var csv = new CsvWriter(writer, new CsvConfiguration(CultureInfo.InvariantCulture) { NewLine = "\n" }, leaveOpen: true);
        foreach (IEnumerable<object?> row in rows)
        {
            foreach (object? cell in row)
            {
                string text = cell switch
                {
                    null or string => Protect((string?)cell),
                    double number => Number(number),
                    _ => Convert.ToString(cell, CultureInfo.InvariantCulture) ?? "",
                };

                // Spreadsheets in many countries split at semicolons and tabs, where a formula could start too.
                csv.WriteField(text, text.AsSpan().ContainsAny(NeedQuotes) || text.Trim().Length < text.Length);
            }

            csv.NextRecord();
        }
    }
}
