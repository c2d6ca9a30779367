namespace SupplyGrains.Files;

/// <summary>
/// Steps replications of a result again on the local engine, for the detail that a run does not keep. Draws depend on
/// their address alone, so these are the very replications that were counted, whichever engine ran them.
/// </summary>
internal static class Replay
{
    /// <summary>Lanes go by item, then by replication. Step it with <see cref="LocalRun.Open"/> and <see cref="LocalRun.Close"/>.</summary>
    public static LocalRun Of(Clock clock, IReadOnlyList<ItemResult> items, int replications) => new(
        Block.Of(clock, [.. items.Select((item, i) => new LaneRange(i, new Opening(item.Network, clock), item.FirstReplication, i * replications, replications))]),
        Learners.For);
}
