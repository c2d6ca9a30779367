using System.IO.Compression;
using System.Text;

namespace SupplyGrains.Tests;

/// <summary>Short ways to read a table that a test writes.</summary>
internal static class Export
{
    public static InputFile File(string text, Encoding? encoding = null) => InputFile.InMemory("sales.csv", [.. encoding?.GetPreamble() ?? [], .. (encoding ?? Encoding.UTF8).GetBytes(text)]);

    /// <summary>Rows are separated by <c>|</c>.</summary>
    public static History Read(string rows, HistoryOptions? options = null) => HistoryReader.Read(File(rows.Replace('|', '\n')), options ?? new HistoryOptions());

    public static double[] Values(string rows, HistoryOptions? options = null) => Read(rows, options).Series.Single().Values;

    public static string Refusal(string rows, HistoryOptions? options = null) => Assert.Throws<BadInputException>(() => Read(rows, options)).Message;

    /// <summary>A workbook in the folder Samples, made for these tests.</summary>
    public static InputFile Sample(string name) => InputFile.OnDisk(Path.Combine(Repo.Root, "tests", "SupplyGrains.Tests", "Reading", "Samples", name));

    public static byte[] Bytes(InputFile file)
    {
        using Stream stream = file.Open();
        byte[] bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }

    /// <summary>A workbook with one of its parts changed.</summary>
    public static byte[] Repacked(InputFile workbook, string part, Func<byte[], byte[]> change)
    {
        using var packed = new MemoryStream();
        using (ZipArchive from = new(workbook.Open()), to = new(packed, ZipArchiveMode.Create))
        {
            foreach (ZipArchiveEntry entry in from.Entries)
            {
                using Stream source = entry.Open(), target = to.CreateEntry(entry.FullName).Open();
                byte[] bytes = new byte[entry.Length];
                source.ReadExactly(bytes);
                target.Write(entry.FullName == part ? change(bytes) : bytes);
            }
        }

        return packed.ToArray();
    }

    /// <summary>A row for each day from the first of January 2024.</summary>
    public static string Daily(IEnumerable<double> values) =>
        "date,quantity|" + string.Join('|', values.Select((value, day) => $"{DateText.Iso(new DateOnly(2024, 1, 1).AddDays(day))},{(double.IsNaN(value) ? "" : SpreadsheetText.Number(value))}"));

    public static string[] Lines(History history) =>
        [.. history.Series.Select(series => $"{series.Site}/{series.Item}: {string.Join(' ', series.Values.Select(SpreadsheetText.Number))}")];
}
