namespace SupplyGrains.Grains;

internal static class OptimizerClient
{
    /// <summary>Runs a search on a new optimizer grain, and follows its progress.</summary>
    public static async Task<Result> OptimizeAsync(this IGrainFactory grains, Scenario scenario, string? method, IProgress<double>? progress, CancellationToken cancellation)
    {
        IOptimizerGrain optimizer = grains.GetGrain<IOptimizerGrain>(Guid.NewGuid());
        Task<Orleans.Concurrency.Immutable<Result>> search = optimizer.Optimize(scenario, method, cancellation);
        while (progress is not null && await Task.WhenAny(search, Task.Delay(200, cancellation)) != search)
        {
            cancellation.ThrowIfCancellationRequested();
            progress.Report(await optimizer.Progress());
        }

        return (await search.WaitAsync(cancellation)).Value;
    }
}
