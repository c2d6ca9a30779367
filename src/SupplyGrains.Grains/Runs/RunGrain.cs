using Orleans.Concurrency;

namespace SupplyGrains.Grains;

/// <summary>Keeps time for the facility grains of one block. Orders and goods never pass through it.</summary>
[Alias("run")]
internal interface IRunGrain : IGrainWithGuidKey
{
    /// <summary>Returns the tallies of each facility.</summary>
    [Alias("simulate")]
    [ResponseTimeout("1.00:00:00")]
    Task<Immutable<double[]?[][]>> Simulate([Immutable] FacilitySpec[] specs, int policyVersion, CancellationToken cancellation);
}

internal sealed class RunGrain : Grain, IRunGrain
{
    // About a second's work between two ticks. A site's letters in one step cost as much as thousands of lanes.
    private const long WorkPerTick = 200_000_000;
    private const int WorkOfLetters = 8192;

    public async Task<Immutable<double[]?[][]>> Simulate(FacilitySpec[] specs, int policyVersion, CancellationToken cancellation)
    {
        IFacilityGrain[] facilities = [.. specs.Select(spec => FacilityGrain.Of(GrainFactory, this.GetPrimaryKey(), spec.Index))];
        try
        {
            await Task.WhenAll(facilities.Zip(specs, (facility, spec) => facility.Install(spec, policyVersion)));
            Clock clock = specs[0].Clock;
            int stepsPerTick = (int)Math.Max(1, WorkPerTick / specs.Length / (specs[0].LaneCount + WorkOfLetters));
            for (int step = clock.FirstStep - 1; step < clock.LastStep;)
            {
                step = Math.Min(step + stepsPerTick, clock.LastStep);
                await TickAsync(facilities, step, policyVersion, cancellation);
            }

            return (await Task.WhenAll(facilities.Select(async facility => (await facility.Tallies()).Value))).AsImmutable();
        }
        finally
        {
            await Task.WhenAll(facilities.Select(facility => facility.Close())).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext);
            DeactivateOnIdle();
        }
    }

    // The first failure ends the tick: the neighbours of a failed site would wait for its letters for ever.
    private static async Task TickAsync(IFacilityGrain[] facilities, int step, int policyVersion, CancellationToken cancellation)
    {
        await foreach (Task<int> done in Task.WhenEach(facilities.Select(facility => facility.RunTo(step))).WithCancellation(cancellation))
        {
            if (await done != policyVersion)
            {
                throw new InvalidOperationException($"A facility ran policy version {await done} instead of {policyVersion}.");
            }
        }
    }
}
