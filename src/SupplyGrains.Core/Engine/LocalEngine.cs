namespace SupplyGrains.Core;

/// <summary>Simulates in this process, on all cores.</summary>
internal sealed class LocalEngine(Func<FacilitySpec, ILearner>? learnerOf = null) : IEngine, IEvaluator
{
    // About 150 bytes for each site and lane, so that a block stays in a core's own cache.
    private const int SiteLanesPerBlock = 4224;

    /// <summary>Overrides the block size. Results do not depend on it.</summary>
    public int? LanesPerBlock { get; init; }

    public int Threads { get; init; } = Environment.ProcessorCount;

    public Task<Outcome[]> EvaluateAsync(Trial trial, CancellationToken cancellation = default) => SimulateAsync(trial.ToRun(), null, cancellation);

    public Task<Outcome[]> SimulateAsync(Run run, IProgress<double>? progress = null, CancellationToken cancellation = default)
    {
        (int lanes, int blocksAtOnce) = (LanesPerBlock ?? BlockSize(run), Threads == 1 ? 1 : 4 * Threads);
        var stores = new FieldStore?[blocksAtOnce];
        bool reuses = run.LaneCount > 2L * lanes * blocksAtOnce && CanKeepFields(run.Networks[0], lanes);
        long begun = 0;
        return BlockPipeline.RunAsync(run, lanes, blocksAtOnce, BeginAsync, progress);

        Task<double[]?[][]> BeginAsync(LaneRange[] ranges)
        {
            FieldStore? store = reuses ? stores[begun++ % blocksAtOnce] ??= new FieldStore() : null;
            store?.Reclaim();

            // First in, first out: blocks are folded in order, so running the newest first would leave a core idle.
            return Task.Factory.StartNew(
                () => LocalRun.TalliesOf(Block.Of(run.Clock, ranges, store), learnerOf, cancellation), cancellation, TaskCreationOptions.PreferFairness, TaskScheduler.Default);
        }
    }

    // Stores keep every field of each block in flight. That is too much for a large network, and a learning site takes new ones in every period.
    private static bool CanKeepFields(Network network, int lanes) =>
        (long)network.Sites.Count * lanes <= 4 * SiteLanesPerBlock && network.Sites.All(site => site.Learning is null);

    // Equal blocks, and as many as keep every thread busy to the end.
    private int BlockSize(Run run)
    {
        int largest = Math.Clamp(SiteLanesPerBlock / Math.Max(1, run.Networks.Count == 0 ? 1 : run.Networks[0].Sites.Count), 128, 384);
        long blocks = Math.Max(1, (run.LaneCount + (largest * Threads) - 1) / (largest * Threads)) * Threads;
        return Math.Max(2 * Lanes.Padding, Lanes.Padded((int)((run.LaneCount + blocks - 1) / blocks)));
    }
}
