namespace SupplyGrains.Benchmarks;

/// <summary>A group of measurements, run by its name. Every class that implements it is listed.</summary>
internal interface IBenchmark
{
    string Name { get; }

    IAsyncEnumerable<Measurement> RunAsync();
}

/// <summary>One row of the benchmark page, such as ("Safety stocks, 50,000 periods", "0.4 s", "under 2 s").</summary>
internal sealed record Measurement(string Work, string Measured, string Target);

internal static class Program
{
    private static async Task<int> Main(string[] names)
    {
        IBenchmark[] all = [.. Plugins.Of<IBenchmark>()];
        if (names.Length == 0 || names.Except(all.Select(benchmark => benchmark.Name)).Any(name => name != "all"))
        {
            await Console.Error.WriteLineAsync($"Name one or more of: all, {string.Join(", ", all.Select(benchmark => benchmark.Name))}");
            return 2;
        }

        foreach (IBenchmark benchmark in all.Where(benchmark => names.Contains("all") || names.Contains(benchmark.Name)))
        {
            await foreach (Measurement row in benchmark.RunAsync())
            {
                Console.WriteLine($"| `{benchmark.Name}` | {row.Work} | {row.Measured} | {row.Target} |");
            }
        }

        return 0;
    }
}
