using System.Runtime.CompilerServices;

namespace SupplyGrains.Core;

/// <summary>A cost rate for every lane. A rate given as a range is drawn anew at each step.</summary>
internal sealed class LaneRate
{
    private readonly double[] rates;
    private readonly Spread? spread;

    /// <param name="perPeriod">Whether the rate is per period, and so is shared out over the steps.</param>
    public LaneRate(FacilitySpec spec, string purpose, Func<Site, Cost> costOf, bool perPeriod = false)
    {
        double divisor = perPeriod ? spec.Clock.StepsPerPeriod : 1;
        (Cost first, bool same, bool ranged) = (costOf(spec.Site), true, false);
        foreach (Segment segment in spec.Segments)
        {
            Cost cost = costOf(segment.Site);
            (same, ranged) = (same && cost == first, ranged || cost.High > cost.Low);
        }

        IsFree = same && first.High == 0;
        Mask = same && !ranged ? 0 : -1;
        rates = IsFree ? Lanes.Zeros(Lanes.Padded(spec.LaneCount)) : spec.NewField(segment => costOf(segment.Site).Low / divisor);
        if (ranged)
        {
            spread = new Spread(
                new LaneDraws(spec, purpose, _ => LaneDraws.Unit, Sampler.OfValue),
                [.. rates],
                spec.NewField(segment => (costOf(segment.Site).High - costOf(segment.Site).Low) / divisor));
        }
    }

    public bool IsFree { get; }

    /// <summary>0 where all lanes have one rate. A loop that reads <c>lane &amp; Mask</c> then keeps one vector in the cache, not a field.</summary>
    public int Mask { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double[] At(int step)
    {
        spread?.Draw(step, rates);
        return rates;
    }

    private sealed record Spread(LaneDraws Draws, double[] Low, double[] Width)
    {
        [MethodImpl(Lanes.Kernel)]
        public void Draw(int step, double[] rates)
        {
            Draws.Draw(step, rates);
            for (int i = 0; i < rates.Length; i += Lanes.Stride)
            {
                rates.At(i) = Low.At(i) + (rates.At(i) * Width.At(i));
            }
        }
    }
}
