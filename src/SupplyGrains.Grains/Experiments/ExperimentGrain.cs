namespace SupplyGrains.Grains;

/// <summary>Deals the unfinished cells of one job to the silos. All that it knows is in the store, so any silo can take its place.</summary>
[Alias("experiment")]
internal interface IExperimentGrain : IWorkGrain<string, string>, IGrainWithStringKey;

internal sealed class ExperimentGrain(IJobStore store) : WorkGrain<string, string>(WorkKind.Experiment), IExperimentGrain
{
    /// <summary>Has an open job run, or go on running, and waits a moment for it.</summary>
    public static async Task WakeAsync(IGrainFactory grains, string id)
    {
        IExperimentGrain experiment = grains.GetGrain<IExperimentGrain>(id);
        try
        {
            if ((await experiment.Begin(id)).Result is not null)
            {
                // The job may be opened again.
                await experiment.Release();
            }
        }
        catch (LostWorkException)
        {
            // The next call begins it again.
        }
    }

    protected override async Task<string> RunAsync(string work, IGrainFactory grains, CancellationToken cancellation)
    {
        if (await store.FindAsync(work) is not { State: JobState.Open } job)
        {
            return work;
        }

        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        Task cells = RunCellsAsync(job, grains, stop.Token);
        try
        {
            // A job is cancelled in the store, perhaps by another process.
            while (await Task.WhenAny(cells, Task.Delay(1000, CancellationToken.None)) != cells)
            {
                if (await store.FindAsync(job.Id) is not { State: JobState.Open })
                {
                    return work;
                }
            }

            await cells;
            await store.CloseAsync(job.Id, JobState.Done, null);
        }
        catch (Exception error) when (error is not (OperationCanceledException or LostWorkException or ClusterUnavailableException or RefusedException))
        {
            await store.CloseAsync(job.Id, error is BadInputException ? JobState.Refused : JobState.Failed, error.Message);
        }
        finally
        {
            await stop.CancelAsync();
            await cells.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext);
        }

        return work;
    }

    private async Task RunCellsAsync(Job job, IGrainFactory grains, CancellationToken cancellation)
    {
        var pool = new SiloPool(grains);
        await Parallel.ForEachAsync(
            Enumerable.Range(0, job.Cells).Except(await store.FinishedCellsAsync(job.Id)),
            new ParallelOptions { MaxDegreeOfParallelism = SiloPool.MostAtOnce, CancellationToken = cancellation },
            async (cell, token) => await pool.RunAsync(grains.GetGrain<ICellGrain>(cell, job.Id), new CellWork(job.Id, cell), null, token));
    }
}
