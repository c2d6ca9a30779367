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
    private readonly int[] shipping = [];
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
        shipping = new int[periods.Length];
        if (handles)
        {
            handling = (new LaneDraws(spec, "handling time", segment => segment.Site.Supply.HandlingTime, Sampler.OfValue), spec.NewField());
        }
    }

    /// <summary>The lead time of the latest shipment in a lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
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

        foreach (int lane in ShippingLanes(shipped, shipping))
        {
            pipeline.Due(step, StepsOf(lane))[lane] += shipped[lane];
        }
    }

    // Which lanes ship is a matter of chance, so they are listed without a branch that the processor would guess wrong.
    [MethodImpl(Lanes.Kernel)]
    private static Span<int> ShippingLanes(double[] shipped, int[] into)
    {
        int count = 0;
        for (int lane = 0; lane < shipped.Length; lane++)
        {
            into[count] = lane;
            count += shipped[lane] > 0 ? 1 : 0;
        }

        return into.AsSpan(0, count);
    }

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
}
