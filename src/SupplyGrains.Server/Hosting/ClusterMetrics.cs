using System.Diagnostics.Metrics;
using Microsoft.Extensions.Hosting;

namespace SupplyGrains.Server;

/// <summary>Publishes this silo's work, and its view of the cluster.</summary>
internal sealed class ClusterMetrics(IMeterFactory meters, IClusterMembershipService membership) : IHostedService
{
    public Task StartAsync(CancellationToken cancellationToken)
    {
        Meter meter = meters.Create("SupplyGrains.Cluster");
        WorkMetrics.Publish(meter);
        meter.CreateObservableGauge(
            "supplygrains.cluster.silos",
            () => membership.CurrentSnapshot.Members.Values.Count(member => member.Status == SiloStatus.Active),
            description: "The silos that this one holds to be active.");
        return Task.CompletedTask;
    }

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
}
