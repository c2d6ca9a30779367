using System.Numerics;
using System.Runtime.InteropServices;

namespace SupplyGrains.Core;

/// <summary>A cost rate for every lane. A rate given as a range is drawn anew at each step.</summary>
internal sealed class LaneRate
{
    private readonly double[] rates;
    private readonly (LaneDraws Draws, double[] Low, double[] Width)? range;

    /// <param name="perPeriod">Whether the rate is per period, and so is shared out over the steps.</param>
    public LaneRate(FacilitySpec spec, string purpose, Func<Site, Cost> costOf, bool perPeriod = false)
    {
        double divisor = perPeriod ? spec.Clock.StepsPerPeriod : 1;
        rates = spec.NewField(segment => costOf(segment.Site).Low / divisor);
        IsFree = spec.Segments.All(segment => costOf(segment.Site).High == 0);
        if (spec.Segments.Any(segment => costOf(segment.Site).High > costOf(segment.Site).Low))
        {
            range = (
                new LaneDraws(spec, purpose, _ => LaneDraws.Unit, Sampler.OfValue),
                [.. rates],
                spec.NewField(segment => (costOf(segment.Site).High - costOf(segment.Site).Low) / divisor));
        }
    }

    public bool IsFree { get; }

    public double[] At(int step)
    {
        if (range is var (draws, low, width))
        {
            draws.Draw(step, rates);
            Span<Vector<double>> vectors = MemoryMarshal.Cast<double, Vector<double>>(rates.AsSpan());
            for (int i = 0; i < vectors.Length; i++)
            {
                vectors[i] = low.At(i * Lanes.Stride) + (vectors[i] * width.At(i * Lanes.Stride));
            }
        }

        return rates;
    }
}
