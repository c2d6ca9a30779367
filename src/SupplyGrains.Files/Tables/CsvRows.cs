using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;

namespace SupplyGrains.Files;

/// <summary>The rows of a text table, whatever separates its cells.</summary>
internal sealed record CsvRows(TextFile Text, string Separator)
{
    // The comma comes last, since it also stands in numbers and names.
    private static readonly string[] Separators = ["\t", ";", "|", ","];

    public static CsvRows Open(TextFile text, HeaderRow header)
    {
        using TextReader reader = text.Open();
        char[] buffer = new char[1 << 16];
        string start = new(buffer, 0, reader.ReadBlock(buffer));
        if (start.TrimStart('"') is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', (',' or ';' or '\t' or '|' or ':' or '~' or '^') and var declared, ..])
        {
            return new CsvRows(text, declared.ToString());
        }

        if (start.AsSpan().TrimStart() is ['<', '?' or '!' or 'h' or 'H' or 't', ..] or ['{' or '[', '"' or '{' or '\n' or '\r', ..] or ['%', 'P', 'D', 'F', ..])
        {
            throw new BadInputException(new Place(text.File.Name, 1), "the file is a web page, XML, JSON or PDF, and no table. Open it in a spreadsheet, and save it as CSV or xlsx.");
        }

        return Separators.Select(separator => new CsvRows(text, separator)).MaxBy(csv =>
        {
            Row[] split = [.. csv.Parse(new StringReader(start), strict: false).Take(HeaderRow.RowsSeen).Where(row => row.Cells.Length > 1)];
            return (split.Take(30).Select(header.Known).DefaultIfEmpty().Max(), split.Length, split.Length == 0 && csv.Separator == ",");
        })!;
    }

    public IEnumerable<Row> Read() => Parse(Text.Open(), strict: true);

    // Exports keep leading zeros by writing ="007".
    private static string Cell(string raw) => raw is ['=', '"', .., '"'] ? CellText.Clean(raw[2..^1]) : SpreadsheetText.Unprotect(CellText.Clean(raw));

    private static BadInputException OpenQuote(Place place) =>
        new(place, "a quote opens here and is never closed, so the rows below would be lost. Close it, or write a quote inside a name twice.");

    private static bool Next(CsvParser parser, Place place, bool strict)
    {
        try
        {
            return parser.Read();
        }
        catch (CsvHelperException)
        {
            return strict ? throw new BadInputException(place, $"a cell here has more than {InputLimits.CellLength:N0} characters, which is the limit. Look for a quote that is never closed.") : false;
        }
    }

    private IEnumerable<Row> Parse(TextReader reader, bool strict)
    {
        var place = new Place(Text.File.Name, 1);
        using var parser = new CsvParser(reader, new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = Separator,
            TrimOptions = TrimOptions.Trim,
            IgnoreBlankLines = false,
            MaxFieldSize = InputLimits.CellLength,
            BufferSize = 1 << 16,
            BadDataFound = bad => _ = strict && bad.Field.AsSpan().TrimEnd().ContainsAny('\r', '\n') ? throw OpenQuote(place) : 0,
        });
        for (; Next(parser, place, strict); place = new Place(place.File, parser.RawRow + 1L))
        {
            InputLimits.Check(strict ? parser.Count : 0, InputLimits.Columns, "columns", place, "Use a row for each date and item.");
            string[] cells = new string[parser.Count];
            bool filled = false;
            for (int column = 0; column < cells.Length; column++)
            {
                cells[column] = Cell(parser[column]);
                filled |= cells[column].Length > 0;
            }

            // A table that was copied from a chat comes between lines of backticks.
            if (filled && cells is not [['`', '`', '`', ..]])
            {
                yield return new Row(place, cells);
            }
        }
    }
}
