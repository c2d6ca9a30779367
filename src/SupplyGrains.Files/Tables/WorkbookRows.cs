using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;

namespace SupplyGrains.Files;

/// <summary>The rows of one sheet of an xlsx or xls workbook.</summary>
internal sealed record WorkbookRows(InputFile File, string Sheet)
{
    static WorkbookRows() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <summary>By its content, since exports often carry the wrong extension.</summary>
    public static bool IsWorkbook(InputFile file) => Start(file) is [0x50, 0x4B, 3, 4] or [0xD0, 0xCF, 0x11, 0xE0];

    /// <summary>The sheet that is named, or else the first whose header is most like what the readers want.</summary>
    public static (WorkbookRows Source, Row[] FirstRows) Open(InputFile file, TableOptions? options, HeaderRow header, ReadingNotes notes)
    {
        var place = new Place(file.Name);
        List<(string Name, Row[] Rows)> sheets = [];
        using IExcelDataReader reader = OpenReader(file);
        do
        {
            if (options?.Sheet is not null || reader.VisibleState is null or "visible")
            {
                sheets.Add((reader.Name ?? "", [.. RowsOf(reader, place).Take(HeaderRow.RowsSeen)]));
            }
        }
        while (Guarded(place, reader.NextResult));

        if (options?.Sheet is { } named)
        {
            (string Name, Row[] Rows) found = sheets.Find(sheet => sheet.Name.Equals(named, StringComparison.OrdinalIgnoreCase));
            return found.Rows is not null ? (new WorkbookRows(file, found.Name), found.Rows)
                : throw new BadInputException(place, $"there is no sheet \"{named}\". {Names.Suggest(named, sheets.Select(sheet => sheet.Name))}");
        }

        sheets.RemoveAll(sheet => sheet.Rows.Length == 0);
        (string name, Row[] rows) = sheets.DefaultIfEmpty((Name: "", Rows: [])).MaxBy(sheet => sheet.Rows.Length < 2 ? -1 : Likeness(sheet.Rows, header));
        if (sheets.Count > 1 && options is not null)
        {
            notes.Warn($"Read the sheet \"{name}\", and not {CellText.Some(sheets.Select(sheet => sheet.Name).Except([name]))}. Choose another with {ReadingNotes.Option("sheet", "NAME")}.");
        }

        return (new WorkbookRows(file, name), rows);
    }

    public IEnumerable<Row> Read()
    {
        var place = new Place(File.Name);
        using IExcelDataReader reader = OpenReader(File);
        bool more = true;
        while (more && (reader.Name ?? "") != Sheet)
        {
            more = Guarded(place, reader.NextResult);
        }

        foreach (Row row in RowsOf(reader, place))
        {
            yield return row;
        }
    }

    private static int Likeness(Row[] rows, HeaderRow header) => rows[header.IndexIn(rows)] is { Filled: > 1 } names ? 1 + header.Known(names) : 0;

    private static byte[] Start(InputFile file)
    {
        using Stream stream = file.Open();
        byte[] start = new byte[4];
        stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        return start;
    }

    private static IExcelDataReader OpenReader(InputFile file)
    {
        var place = new Place(file.Name);
        if (Start(file)[0] == 0x50)
        {
            // The unpacker stops at an entry's declared length, so these sizes cannot be exceeded.
            using Stream packed = file.Open();
            long size = Guarded(place, () =>
            {
                using var archive = new ZipArchive(packed, ZipArchiveMode.Read, leaveOpen: true);
                return archive.Entries.Sum(entry => entry.Length);
            });
            InputLimits.Check(
                size, Math.Clamp(packed.Length * InputLimits.WorkbookExpansion, 20_000_000, InputLimits.WorkbookBytes), "bytes in the unpacked workbook", place, "Save the sheet as CSV.");
        }

        Stream stream = file.Open();
        try
        {
            return Guarded(place, () => ExcelReaderFactory.CreateReader(stream));
        }
        catch (BadInputException)
        {
            stream.Dispose();
            throw;
        }
    }

    private static IEnumerable<Row> RowsOf(IExcelDataReader reader, Place place)
    {
        InputLimits.Check((long)reader.RowCount * reader.FieldCount, InputLimits.SheetCells, "cells in the sheet", place, "Delete the unused rows and columns, or save the sheet as CSV.");
        InputLimits.Check(reader.FieldCount, InputLimits.Columns, "columns", place, "Save the sheet again from a spreadsheet.");
        for (long line = 1; Guarded(place, reader.Read); line++)
        {
            Row row = Guarded(place, () => RowOf(reader, place with { Line = line }));
            if (row.Filled > 0)
            {
                yield return row;
            }
        }
    }

    private static Row RowOf(IExcelDataReader reader, Place place)
    {
        string[] cells = new string[reader.FieldCount];
        double[] numbers = new double[cells.Length];
        for (int column = 0; column < cells.Length; column++)
        {
            object? value = reader.GetValue(column);
            numbers[column] = value switch { double number when double.IsFinite(number) => number, int number => number, _ => double.NaN };
            cells[column] = value switch
            {
                DateTime time => time.ToString(time.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture),
                double or int => Digits(numbers[column], reader.GetNumberFormatString(column)),
                _ => CellText.Clean(Convert.ToString(value, CultureInfo.InvariantCulture) ?? ""),
            };
        }

        return new Row(place, cells) { Numbers = numbers };
    }

    // A code such as 00042 is stored as 42, with a format of five zeros.
    private static string Digits(double number, string? format) => !double.IsInteger(number) ? SpreadsheetText.Number(number)
        : number.ToString(format is { Length: > 1 and < 30 } && !format.AsSpan().ContainsAnyExcept('0') ? format : "0", CultureInfo.InvariantCulture);

    // On a damaged file the library throws whatever its parsers happen to.
    private static T Guarded<T>(Place place, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not BadInputException)
        {
            throw new BadInputException(place, error is ExcelDataReader.Exceptions.InvalidPasswordException
                ? "the workbook has a password. Save a copy without it."
                : "the file is damaged, or is no Excel workbook. Open it in a spreadsheet, and save it as xlsx or CSV.");
        }
    }
}
