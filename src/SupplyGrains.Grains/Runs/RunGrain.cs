using Orleans.Runtime.Placement;

namespace SupplyGrains.Grains;

[GenerateSerializer]
[Immutable]
[Alias("block-work")]
internal sealed record BlockWork(FacilitySpec[] Specs, int PolicyVersion);

/// <summary>Keeps time for the facility grains of one block, and returns their tallies. Orders and goods never pass through it.</summary>
[Alias("run")]
internal interface IRunGrain : IWorkGrain<BlockWork, double[]?[][]>, IGrainWithGuidKey;

internal sealed class RunGrain(ILocalSiloDetails silo) : WorkGrain<BlockWork, double[]?[][]>(WorkKind.Block), IRunGrain
{
    // About a second's work between two ticks. A site's letters in one step cost as much as thousands of lanes.
    private const long WorkPerTick = 200_000_000;
    private const int WorkOfLetters = 8192;

    /// <summary>A learning site searches in the middle of a tick.</summary>
    public static TimeSpan LongestTick { get; } = TimeSpan.FromHours(1);

    protected override async Task<double[]?[][]> RunAsync(BlockWork work, IGrainFactory grains, CancellationToken cancellation)
    {
        // Blocks spread over the silos, and the sites of one block stay together: they trade letters in every step.
        RequestContext.Set(IPlacementDirector.PlacementHintKey, silo.SiloAddress);

        // Each attempt has facilities of its own, so nothing left from an earlier one can reach it.
        var attempt = Guid.NewGuid();
        FacilitySpec[] specs = work.Specs;
        IFacilityGrain[] facilities = [.. specs.Select(spec => FacilityGrain.Of(grains, attempt, spec.Index))];
        try
        {
            await Task.WhenAll(facilities.Zip(specs, (facility, spec) => Retry.CallAsync(() => facility.Install(spec, work.PolicyVersion), cancellation)));
            Clock clock = specs[0].Clock;
            int stepsPerTick = (int)Math.Max(1, WorkPerTick / specs.Length / (specs[0].LaneCount + WorkOfLetters));
            for (int step = clock.FirstStep - 1; step < clock.LastStep;)
            {
                step = Math.Min(step + stepsPerTick, clock.LastStep);
                await TickAsync(facilities, step, work.PolicyVersion, cancellation);
            }

            return await Task.WhenAll(facilities.Select(async facility => (await Retry.CallAsync(facility.Tallies, cancellation)).Value));
        }
        finally
        {
            Array.ForEach(facilities, facility => Retry.CallAsync(facility.Close, CancellationToken.None).Ignore());
        }
    }

    // The first failure ends the tick: the neighbours of a failed site would wait for its letters for ever.
    private static async Task TickAsync(IFacilityGrain[] facilities, int step, int policyVersion, CancellationToken cancellation)
    {
        await foreach (Task<int> done in Task.WhenEach(facilities.Select(facility => Retry.CallAsync(() => facility.RunTo(step), LongestTick, cancellation))))
        {
            if (await done != policyVersion)
            {
                throw new InvalidOperationException($"A facility ran policy version {await done} instead of {policyVersion}.");
            }
        }
    }
}
