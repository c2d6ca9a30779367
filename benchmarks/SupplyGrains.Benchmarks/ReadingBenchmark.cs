using System.Globalization;
using System.Text.Json.Nodes;

namespace SupplyGrains.Benchmarks;

/// <summary>The whole of <c>fit</c> on generated exports with a row for each sale: 1,000 series over two years.</summary>
internal sealed class ReadingBenchmark : IBenchmark
{
    public string Name => "reading";

    public async IAsyncEnumerable<Measurement> RunAsync()
    {
        using var folder = new TempFolder();
        List<double> seconds = [];
        foreach (int rows in new[] { 2_500_000, 5_000_000, 10_000_000 })
        {
            long total = Write(folder["sales.csv"], rows);
            ProcessRun run = await Timing.CommandAsync("fit", folder["sales.csv"], "--json");
            if ((double)JsonNode.Parse(run.Output)!["total_quantity"]! != total)
            {
                throw new InvalidOperationException($"fit did not find the {total:N0} units that were written.");
            }

            seconds.Add(run.Seconds);
            yield return new Measurement($"`fit`, {rows:N0} rows", run.ToString(), rows == 10_000_000 ? "under 30 s and 1 GB" : "");
        }

        yield return new Measurement("Time for four times the rows", $"{seconds[2] / seconds[0]:0.0} times", "at most 4 times");
    }

    private static long Write(string path, int rows)
    {
        var random = new Random(1);
        using var writer = new StreamWriter(path);
        writer.WriteLine("Sold at,Store,SKU,Qty,Price");
        long total = 0;
        for (int row = 0; row < rows; row++)
        {
            int quantity = random.Next(1, 9);
            total += quantity;
            DateTime time = new DateTime(2023, 1, 1).AddDays(730.0 * row / rows);
            writer.WriteLine(string.Create(CultureInfo.InvariantCulture, $"{time:dd/MM/yyyy HH:mm:ss},Store {random.Next(20)},{random.Next(50):000000},{quantity},4.99"));
        }

        return total;
    }
}
