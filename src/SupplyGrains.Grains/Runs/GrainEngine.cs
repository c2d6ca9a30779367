namespace SupplyGrains.Grains;

/// <summary>Simulates on facility grains, a block of lanes at a time.</summary>
internal sealed class GrainEngine(IGrainFactory grains) : IEngine
{
    // Wide blocks spread the cost of a grain call over many lanes.
    private const int MostLanes = 8192;
    private const int MostSiteLanes = 1_000_000;

    /// <summary>Overrides the block size. Results do not depend on it.</summary>
    public int? LanesPerBlock { get; init; }

    public Task<Outcome[]> SimulateAsync(Run run, IProgress<double>? progress = null, CancellationToken cancellation = default)
    {
        int lanes = LanesPerBlock ?? Math.Clamp(MostSiteLanes / run.Networks[0].Sites.Count, Lanes.Padding, MostLanes);
        return BlockPipeline.RunAsync(run, lanes, 2, SimulateAsync, progress);

        async Task<double[]?[][]> SimulateAsync(LaneRange[] ranges) =>
            (await grains.GetGrain<IRunGrain>(Guid.NewGuid()).Simulate([.. Block.Of(run.Clock, ranges).Facilities], run.PolicyVersion, cancellation)).Value;
    }
}
