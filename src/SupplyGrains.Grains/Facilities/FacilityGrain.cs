using Microsoft.Extensions.Hosting;
using Orleans.Concurrency;

namespace SupplyGrains.Grains;

/// <summary>One supplier, warehouse, DC or retailer in one run. Its key is the run's id and the site's index.</summary>
[Alias("facility")]
internal interface IFacilityGrain : IGrainWithGuidCompoundKey
{
    /// <summary>Gives the site its policies and its opening stock.</summary>
    [Alias("install")]
    Task Install([Immutable] FacilitySpec spec, int policyVersion);

    /// <summary>Closes the steps up to this one, trading letters with its neighbours. Returns the policy version that it ran.</summary>
    [Alias("run-to")]
    [ResponseTimeout("00:10:00")]
    Task<int> RunTo(int step);

    /// <summary>Interleaves, so that two sites that write to each other cannot stall. It only fills the mailbox.</summary>
    [Alias("post")]
    [AlwaysInterleave]
    Task Post(Letter letter);

    [Alias("tallies")]
    Task<Immutable<double[]?[]>> Tallies();

    [Alias("close")]
    [AlwaysInterleave]
    Task Close();
}

internal sealed class FacilityGrain(IHostApplicationLifetime lifetime) : Grain, IFacilityGrain
{
    private readonly Dictionary<int, IFacilityGrain> neighbours = [];
    private FacilityDriver? driver;
    private int closedStep;
    private int version;

    private FacilityDriver Driver => driver ?? throw new LostWorkException("The facility has lost its state, so its run must start again.");

    public static IFacilityGrain Of(IGrainFactory grains, Guid run, int site) =>
        grains.GetGrain<IFacilityGrain>(run, site.ToString(System.Globalization.CultureInfo.InvariantCulture));

    public Task Install(FacilitySpec spec, int policyVersion)
    {
        if (driver is null)
        {
            driver = new FacilityDriver(new Facility(spec), letter => Retry.CallAsync(() => Neighbour(letter.To).Post(letter)));
            (closedStep, version) = (spec.Clock.FirstStep - 1, policyVersion);
        }

        return Task.CompletedTask;
    }

    public async Task<int> RunTo(int step)
    {
        try
        {
            // A silo that is stopping delivers no more letters, and would wait for this call to end.
            await StepToAsync(step).WaitAsync(lifetime.ApplicationStopping);
            return version;
        }
        catch
        {
            // It may stand in the middle of a step, from where a repeat of this call must not go on.
            await Close();
            throw;
        }
    }

    public Task Post(Letter letter)
    {
        Driver.Mailbox.Put(letter);
        return Task.CompletedTask;
    }

    public Task<Immutable<double[]?[]>> Tallies() => Task.FromResult(Driver.Facility.Ledger.Tallies.AsImmutable());

    public Task Close()
    {
        driver?.Mailbox.Close();
        driver = null;
        DeactivateOnIdle();
        return Task.CompletedTask;
    }

    private async Task StepToAsync(int step)
    {
        Facility facility = Driver.Facility;
        while (closedStep < step)
        {
            await Driver.StepAsync(closedStep + 1);
            int closed = ++closedStep;
            if (facility.TakeDemandToLearnFrom(closed) is { } demand)
            {
                IOptimizerGrain optimizer = GrainFactory.GetGrain<IOptimizerGrain>(this.GetPrimaryKey(out _));
                facility.Ordering.Adopt((await Retry.CallAsync(() => optimizer.Retune(facility.Spec, closed, demand), RunGrain.LongestTick, lifetime.ApplicationStopping)).Value, closed);
            }
        }
    }

    private IFacilityGrain Neighbour(int site) => neighbours.GetValueOrDefault(site) ?? (neighbours[site] = Of(GrainFactory, this.GetPrimaryKey(out _), site));
}
