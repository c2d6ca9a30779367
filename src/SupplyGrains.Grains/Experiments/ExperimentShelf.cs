using SupplyGrains.Files;

namespace SupplyGrains.Grains;

/// <summary>The experiments that this silo worked on last, so that their files are fetched once and not with every cell.</summary>
internal sealed class ExperimentShelf(IJobStore store)
{
    private const int MostKept = 8;

    private readonly OrderedDictionary<string, Task<Experiment>> kept = [];

    public Task<Experiment> GetAsync(string job)
    {
        lock (kept)
        {
            kept.Remove(job, out Task<Experiment>? experiment);
            if (kept.Count == MostKept)
            {
                kept.RemoveAt(0);
            }

            return kept[job] = experiment is { IsFaulted: false, IsCanceled: false } ? experiment : LoadAsync(job);
        }
    }

    private async Task<Experiment> LoadAsync(string job) => ExperimentBundle.Unpack(await store.DefinitionAsync(job) ?? throw new LostWorkException($"Job {job} was removed."));
}
