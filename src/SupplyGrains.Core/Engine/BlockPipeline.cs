namespace SupplyGrains.Core;

/// <summary>Runs a few blocks at a time and folds their ledgers in lane order, so that no engine's timing reaches the sums.</summary>
internal static class BlockPipeline
{
    /// <param name="simulate">Gives the tallies of each facility of a block. When it is called, the block that began <paramref name="blocksAtOnce"/> earlier has been folded.</param>
    public static async Task<Outcome[]> RunAsync(
        Run run, int lanesPerBlock, int blocksAtOnce, Func<LaneRange[], Task<double[]?[][]>> simulate, IProgress<double>? progress)
    {
        var outcomes = new Outcome[run.Networks.Count];
        Queue<(LaneRange[] Ranges, Task<double[]?[][]> Tallies)> running = [];
        OutcomeSums? sums = null;
        long lanesDone = 0;
        using IEnumerator<LaneRange[]> blocks = Block.Split(run, lanesPerBlock).GetEnumerator();
        while (true)
        {
            while (running.Count < blocksAtOnce && blocks.MoveNext())
            {
                running.Enqueue((blocks.Current, simulate(blocks.Current)));
            }

            if (!running.TryDequeue(out (LaneRange[] Ranges, Task<double[]?[][]> Tallies) oldest))
            {
                return outcomes;
            }

            double[]?[][] tallies = await oldest.Tallies;
            foreach (LaneRange range in oldest.Ranges)
            {
                sums ??= new OutcomeSums(range.Opening.Network, run);
                sums.Add(tallies, range.FirstLane, range.Count);
                if (sums.Replications == run.Replications)
                {
                    (outcomes[range.Network], sums) = (sums.ToOutcome(), null);
                }

                lanesDone += range.Count;
            }

            progress?.Report((double)lanesDone / run.LaneCount);
        }
    }
}
