namespace SupplyGrains.Benchmarks;

/// <summary><c>optimize</c> on a generated year of daily sales of many items.</summary>
internal sealed class ManyItemsBenchmark : IBenchmark
{
    public string Name => "many-items";

    public async IAsyncEnumerable<Measurement> RunAsync()
    {
        using var folder = new TempFolder();
        folder.Write("sales.csv", GeneratedSales.Csv(364, 10, 1000, GeneratedSales.Weekly));
        string scenario = folder.Write("network.yaml", GeneratedSales.Network("").Replace("periods: 91", "periods: 364", StringComparison.Ordinal));
        yield return new Measurement(
            "`optimize --out`, 1,000 items × 11 sites × 364 days", $"{await Timing.CommandAsync("optimize", scenario, "--out", folder["plan"])}", "under 3 minutes and 2 GB");
    }
}
