using Orleans.Concurrency;
using SupplyGrains.Files;

namespace SupplyGrains.Grains;

/// <summary>A command's way to the jobs: it needs no access to the database. Every call may be repeated.</summary>
[Alias("jobs")]
internal interface IJobsGrain : IGrainWithIntegerKey
{
    /// <summary>Stores an <see cref="ExperimentBundle"/>, or finds it stored with the cells that it has finished.</summary>
    [Alias("submit")]
    [ResponseTimeout("00:05:00")]
    Task<Job> Submit([Immutable] byte[] bundle);

    /// <summary>Keeps an open job running, waits a moment, and tells how far it has come.</summary>
    [Alias("follow")]
    Task<Job> Follow(string id);

    [Alias("list")]
    Task<Job[]> List();

    /// <summary>Stops a job and keeps its finished cells.</summary>
    [Alias("cancel")]
    Task<Job> Cancel(string id);

    [Alias("remove")]
    Task Remove(string id);

    /// <summary>The next page of a finished job's results.</summary>
    [Alias("results")]
    Task<string[]> Results(string id, int firstCell);
}

[StatelessWorker(1)]
[Reentrant]
internal sealed class JobsGrain(IJobStore store) : Grain, IJobsGrain
{
    public async Task<Job> Submit(byte[] bundle)
    {
        (string id, Experiment experiment) = await Task.Run(() => (ExperimentBundle.IdOf(bundle), ExperimentBundle.Unpack(bundle)));
        await store.OpenAsync(id, experiment.Name, experiment.Cells, bundle);
        return await FindAsync(id);
    }

    public async Task<Job> Follow(string id)
    {
        await ExperimentGrain.WakeAsync(GrainFactory, id);
        return await FindAsync(id);
    }

    public Task<Job[]> List() => store.ListAsync();

    public async Task<Job> Cancel(string id)
    {
        await store.CloseAsync(id, JobState.Cancelled, null);
        return await FindAsync(id);
    }

    public Task Remove(string id) => store.RemoveAsync(id);

    public Task<string[]> Results(string id, int firstCell) => store.ResultsAsync(id, firstCell);

    private async Task<Job> FindAsync(string id) => await store.FindAsync(id) ?? throw JobClient.NoSuchJob(id);
}
