using Microsoft.Extensions.DependencyInjection;

namespace SupplyGrains.Server;

internal static class JobServices
{
    /// <summary>What the experiment grains need, besides a <see cref="Database"/>.</summary>
    public static IServiceCollection AddJobs(this IServiceCollection services) => services.AddSingleton<IJobStore, JobStore>().AddSingleton<ExperimentShelf>();
}
