using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;

namespace SupplyGrains.Files;

internal sealed record Row(Place Place, string[] Cells)
{
    /// <summary>Empty where the row is short or the column is missing.</summary>
    public string this[int? column] => column is { } index && index < Cells.Length ? Cells[index] : "";
}

/// <summary>A CSV file with a header. Its rows are streamed.</summary>
internal sealed class Table
{
    private readonly InputFile file;

    public Table(InputFile file)
    {
        this.file = file;
        Header = AllRows().FirstOrDefault() ?? throw new BadInputException(new Place(file.Name), "the file is empty. Give it a header and at least one row.");
    }

    public Row Header { get; }

    public IEnumerable<Row> Rows => AllRows().Skip(1);

    /// <summary>A header without its case, spaces and punctuation.</summary>
    public static string Plain(string header) => string.Concat(header.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    /// <summary>The first of these names that the header has.</summary>
    public int? Find(params IEnumerable<string> names) => names
        .Select(name => Array.FindIndex(Header.Cells, header => Plain(header) == Plain(name))).Where(index => index >= 0).Cast<int?>().FirstOrDefault();

    /// <summary>Null for an empty cell.</summary>
    public double? Number(Row row, int? column) => row[column].Length == 0 ? null
        : double.TryParse(row[column], NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value) ? value
        : throw new BadInputException(row.Place, $"\"{row[column]}\" in column \"{Header[column]}\" is not a number. Write it like 12 or 12.5.");

    private IEnumerable<Row> AllRows()
    {
        using TextReader reader = file.OpenText();
        using var parser = new CsvParser(reader, new CsvConfiguration(CultureInfo.InvariantCulture) { TrimOptions = TrimOptions.Trim, BadDataFound = null });
        while (parser.Read())
        {
            if (parser.Record is { } cells && cells.Any(cell => cell.Length > 0))
            {
                yield return new Row(new Place(file.Name, parser.RawRow), cells);
            }
        }
    }
}
