namespace SupplyGrains.Grains;

internal static class OptimizerClient
{
    /// <summary>Runs a search on a new optimizer grain, and follows it to its end.</summary>
    public static Task<Result> OptimizeAsync(this IGrainFactory grains, Scenario scenario, string? method, IProgress<double>? progress, CancellationToken cancellation) =>
        new SiloPool(grains).RunAsync(grains.GetGrain<IOptimizerGrain>(Guid.NewGuid()), new SearchWork(scenario, method), progress is null ? null : progress.Report, cancellation);
}
