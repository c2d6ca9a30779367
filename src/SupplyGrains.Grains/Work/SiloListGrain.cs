using Orleans.Concurrency;

namespace SupplyGrains.Grains;

/// <param name="Silos">The active silos, starting with the one that answered.</param>
/// <param name="Cores">Of the silo that answered.</param>
[GenerateSerializer]
[Immutable]
[Alias("silo-list")]
internal sealed record SiloList(SiloAddress[] Silos, int Cores);

/// <summary>Answers from the silo's memory. The management grain reads the membership table, so it would wait for Redis.</summary>
[Alias("silo-list-grain")]
internal interface ISiloListGrain : IGrainWithIntegerKey
{
    [Alias("read")]
    Task<SiloList> Read();
}

[StatelessWorker(1)]
internal sealed class SiloListGrain(IClusterMembershipService membership, ILocalSiloDetails local) : Grain, ISiloListGrain
{
    public Task<SiloList> Read()
    {
        SiloAddress[] active = [.. membership.CurrentSnapshot.Members.Values.Where(member => member.Status == SiloStatus.Active).Select(member => member.SiloAddress)];
        return Task.FromResult(new SiloList(
            active.Length > 0 ? [.. active.OrderBy(silo => !silo.Equals(local.SiloAddress))] : [local.SiloAddress], Environment.ProcessorCount));
    }
}
