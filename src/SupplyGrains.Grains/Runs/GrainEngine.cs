namespace SupplyGrains.Grains;

/// <summary>Simulates on facility grains, a block of lanes at a time.</summary>
internal sealed class GrainEngine(IGrainFactory grains) : IEngine
{
    // Wide blocks spread the cost of a grain call over many lanes.
    private const int MostLanes = 16_384;
    private const int MostSiteLanes = 1_000_000;
    private const int BlocksPerSilo = 2;

    private readonly SiloPool pool = new(grains);

    /// <summary>Overrides the block size. Results do not depend on it.</summary>
    public int? LanesPerBlock { get; init; }

    public async Task<Outcome[]> SimulateAsync(Run run, IProgress<double>? progress = null, CancellationToken cancellation = default)
    {
        int lanes = LanesPerBlock ?? Math.Clamp(MostSiteLanes / run.Networks[0].Sites.Count, Lanes.Padding, MostLanes);
        int silos = (await pool.ListAsync().WaitAsync(cancellation)).Silos.Length;
        return await BlockPipeline.RunAsync(run, lanes, BlocksPerSilo * silos, SimulateAsync, progress);

        Task<double[]?[][]> SimulateAsync(LaneRange[] ranges) =>
            pool.RunAsync(grains.GetGrain<IRunGrain>(Guid.NewGuid()), new BlockWork([.. Block.Of(run.Clock, ranges).Facilities], run.PolicyVersion), null, cancellation);
    }
}
