using System.Numerics;
using System.Runtime.CompilerServices;

namespace SupplyGrains.Core;

/// <summary>The lead time of each regular shipment to a site, in steps.</summary>
internal sealed class LeadTimes
{
    /// <summary>Longer lead times are cut to this, which bounds the pipeline's memory.</summary>
    public const int MostSteps = 1 << 20;

    private readonly Clock clock;
    private readonly Change[] delays;
    private readonly int? common;
    private readonly LaneDraws? draws;
    private readonly (LaneDraws Draws, double[] PerUnit)? handling;
    private readonly double[] periods = [];
    private int delay;

    public LeadTimes(FacilitySpec spec)
    {
        clock = spec.Clock;
        delays = [.. spec.Site.Changes.Where(change => change.SupplyOutage || change.ExtraLeadTime > 0)];
        Distribution first = spec.Site.Supply.LeadTime;
        bool handles = spec.Segments.Any(segment => segment.Site.Supply.HandlingTime is not null);
        if (!handles && first is Constant { CycleLength: 1, Round: false } && spec.Segments.All(segment => segment.Site.Supply.LeadTime == first))
        {
            common = clock.StepsIn(first.Mean(1));
            return;
        }

        draws = new LaneDraws(spec, "lead time", segment => segment.Site.Supply.LeadTime, Sampler.OfValue);
        periods = spec.NewField();
        if (handles)
        {
            handling = (new LaneDraws(spec, "handling time", segment => segment.Site.Supply.HandlingTime, Sampler.OfValue), spec.NewField());
        }
    }

    /// <summary>The lead time of the latest shipment in a lane.</summary>
    public int StepsOf(int lane) => Math.Min((common ?? clock.StepsIn(periods[lane])) + delay, MostSteps);

    /// <summary>Puts what was shipped in this step into the pipeline.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void Dispatch(int step, double[] shipped, Pipeline pipeline)
    {
        delay = delays.Length == 0 ? 0 : DelayAt(step);
        if (draws is null)
        {
            pipeline.Due(step, StepsOf(0)).Add(shipped);
            return;
        }

        if (!shipped.AnyPositive())
        {
            return;
        }

        draws.Draw(step, periods);
        if (handling is var (handlingDraws, perUnit))
        {
            handlingDraws.Draw(step, perUnit);
            periods.AddProduct(shipped, perUnit);
        }

        for (int first = 0; first < shipped.Length; first += Lanes.Stride)
        {
            // Most lanes ship nothing in most steps; a bit mask visits the others without a branch for each lane.
            for (uint mask = ShippingLanes(shipped.At(first)); mask != 0; mask &= mask - 1)
            {
                int lane = first + BitOperations.TrailingZeroCount(mask);
                pipeline.Due(step, StepsOf(lane))[lane] += shipped[lane];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint ShippingLanes(Vector<double> shipped) =>
        (uint)Vector.Sum(Vector.GreaterThan(shipped, Vector<double>.Zero) & LaneBits.Value);

    private int DelayAt(int step)
    {
        long wait = 0, extra = 0;
        foreach (Change change in delays)
        {
            if (change.Covers(clock.PeriodOf(step)))
            {
                wait = change.SupplyOutage ? Math.Max(wait, ((long)change.ToPeriod * clock.StepsPerPeriod) + 1 - step) : wait;
                extra += clock.StepsIn(change.ExtraLeadTime);
            }
        }

        return (int)Math.Min(wait + extra, MostSteps);
    }

    private static class LaneBits
    {
        public static readonly Vector<long> Value = new((ReadOnlySpan<long>)[1, 2, 4, 8, 16, 32, 64, 128]);
    }
}
