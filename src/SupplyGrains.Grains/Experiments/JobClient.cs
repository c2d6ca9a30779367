using SupplyGrains.Files;

namespace SupplyGrains.Grains;

/// <summary>Runs and manages experiments, through the death of any silo.</summary>
internal sealed class JobClient(IGrainFactory grains, CancellationToken cancellation = default)
{
    private readonly IJobsGrain jobs = grains.GetGrain<IJobsGrain>(0);

    public static BadInputException NoSuchJob(string id) => new($"There is no job \"{id}\". \"supplygrains jobs\" lists them.");

    public Task<Job> SubmitAsync(byte[] bundle) => Retry.CallAsync(() => jobs.Submit(bundle), cancellation);

    public Task<Job[]> ListAsync() => Retry.CallAsync(jobs.List, cancellation);

    public Task<Job> CancelAsync(string id) => Retry.CallAsync(() => jobs.Cancel(id), cancellation);

    public async Task<Job> RemoveAsync(string id)
    {
        Job job = (await ListAsync()).FirstOrDefault(job => job.Id == id) ?? throw NoSuchJob(id);
        await Retry.CallAsync(() => jobs.Remove(id), cancellation);
        return job;
    }

    /// <summary>Follows a job until it is no longer open.</summary>
    public async Task<Job> FollowAsync(Job job, IProgress<double>? progress = null)
    {
        string id = job.Id;
        while (job.State == JobState.Open)
        {
            progress?.Report((double)job.Finished / job.Cells);
            job = await Retry.CallAsync(() => jobs.Follow(id), cancellation);
        }

        return job;
    }

    /// <summary>Of a job that is done, by cell.</summary>
    public async Task<CellResult[]> ResultsAsync(Job job)
    {
        List<CellResult> results = [];
        while (results.Count < job.Cells)
        {
            string[] page = await Retry.CallAsync(() => jobs.Results(job.Id, results.Count), cancellation);
            results.AddRange(page.Length > 0 ? page.Select(CellResult.Parse) : throw NoSuchJob(job.Id));
        }

        return [.. results];
    }
}
