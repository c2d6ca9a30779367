using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace SupplyGrains.Core;

/// <summary>Draws from a distribution at given steps. One sampler, with its tables, serves every run of a distribution.</summary>
internal sealed class Sampler
{
    private const int MostLawsKept = 16_384;

    private static readonly ConditionalWeakTable<Distribution, ConcurrentDictionary<(int, bool), Sampler>> Shared = [];

    private readonly Distribution distribution;
    private readonly int stepsPerPeriod;
    private readonly int parts;
    private readonly bool drawsEveryStep;
    private readonly bool whole;
    private readonly int slots;
    private readonly Entry?[] laws;

    private Sampler(Distribution distribution, int stepsPerPeriod, bool isDemand)
    {
        this.distribution = distribution;
        this.stepsPerPeriod = stepsPerPeriod;
        parts = isDemand && distribution.IsDivisible ? stepsPerPeriod : 1;
        drawsEveryStep = !isDemand || distribution.IsDivisible || stepsPerPeriod == 1;
        whole = !drawsEveryStep && distribution.IsWhole;
        slots = distribution.CycleLength;
        laws = new Entry?[Math.Min(slots, MostLawsKept)];
    }

    /// <summary>Draws a step's share of a period's demand.</summary>
    public static Sampler OfDemand(Distribution demand, Clock clock) => Of(demand, clock, isDemand: true);

    /// <summary>Draws a whole value, such as a lead time, anew at every step.</summary>
    public static Sampler OfValue(Distribution value, Clock clock) => Of(value, clock, isDemand: false);

    /// <summary>The counter that addresses this step's random bits.</summary>
    public long CounterOf(int step) =>
        distribution is Resampled { DrawsEachPeriod: false } ? (PeriodOf(step) - 1) / slots : drawsEveryStep ? step : PeriodOf(step);

    public void Draw(int step, ReadOnlySpan<ulong> keys, Span<double> into)
    {
        if (!drawsEveryStep && distribution is Compound)
        {
            DrawOrders(step, keys, into);
            return;
        }

        RandomStream.Fill(keys, CounterOf(step), MemoryMarshal.Cast<double, ulong>(into));
        LawAt(step).DrawInPlace(into);
        if (distribution.Round)
        {
            Lanes.Round(into);
        }

        if (!drawsEveryStep)
        {
            Spread((step - 1) % stepsPerPeriod, into);
        }
    }

    /// <summary>The orders behind one lane's draw of a compound demand. A count that is drawn once a period is shared evenly among its steps.</summary>
    public Arrivals OrdersAt(int step, ulong key)
    {
        int shares = drawsEveryStep ? 1 : stepsPerPeriod;
        return ((OrderLaw)LawAt(step)).Orders(RandomStream.Bits(key, CounterOf(step)), (step - 1) % shares, shares);
    }

    private static Sampler Of(Distribution distribution, Clock clock, bool isDemand) => Shared.GetOrCreateValue(distribution)
        .GetOrAdd((clock.StepsPerPeriod, isDemand), static (key, source) => new Sampler(source, key.Item1, key.Item2), distribution);

    private int PeriodOf(int step) => ((step - 1) / stepsPerPeriod) + 1;

    private Law LawAt(int step)
    {
        int period = PeriodOf(step);
        bool byStep = distribution.VariesWithinPeriod && parts > 1;
        int slot = byStep ? step - 1 : (period - 1) % slots;
        ref Entry? entry = ref laws[slot % laws.Length];
        Entry? known = entry;
        if (known?.Slot != slot)
        {
            entry = known = new Entry(slot, distribution.LawOf(new Slice(period, byStep ? (step - 1) % parts : 0, parts)));
        }

        return known.Law;
    }

    private void DrawOrders(int step, ReadOnlySpan<ulong> keys, Span<double> into)
    {
        for (int lane = 0; lane < keys.Length; lane++)
        {
            double total = OrdersAt(step, keys[lane]).Total;
            into[lane] = distribution.Round ? Math.Floor(total + 0.5) : total;
        }
    }

    // A distribution that cannot be divided is drawn once a period, and its steps share the draw evenly.
    private void Spread(int part, Span<double> values)
    {
        foreach (ref double value in values)
        {
            value = whole ? Math.Floor(value * (part + 1) / stepsPerPeriod) - Math.Floor(value * part / stepsPerPeriod) : value / stepsPerPeriod;
        }
    }

    private sealed record Entry(int Slot, Law Law);
}
