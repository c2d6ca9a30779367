namespace SupplyGrains.Core;

/// <summary>One random quantity of a facility, such as its demand, drawn for all lanes.</summary>
internal sealed class LaneDraws
{
    private readonly Source[] sources;
    private readonly ulong[] keys;

    /// <param name="distributionOf">Null where a segment draws nothing.</param>
    public LaneDraws(FacilitySpec spec, string purpose, Func<Segment, Distribution?> distributionOf, Func<Distribution, Clock, Sampler> samplerOf)
    {
        keys = new ulong[spec.LaneCount];
        List<Source> found = [];
        foreach (Segment segment in spec.Segments)
        {
            if (distributionOf(segment) is not { } distribution)
            {
                continue;
            }

            // Candidates share their random numbers, so a run of them draws once and copies.
            Sampler sampler = samplerOf(distribution, spec.Clock);
            Segment? twin = found.FindLast(earlier => earlier.Twin is null) is { } last && last.Sampler == sampler && last.Segment.Item == segment.Item
                && last.Segment.FirstReplication == segment.FirstReplication && last.Segment.Count >= segment.Count ? last.Segment : null;
            found.Add(new Source(segment, sampler, twin));
            ulong family = RandomStream.Family(spec.Clock.Seed, segment.Item, distribution is Resampled ? null : segment.Site.Id, purpose);
            for (int i = 0; i < segment.Count; i++)
            {
                keys[segment.FirstLane + i] = RandomStream.Key(family, segment.FirstReplication + i);
            }
        }

        sources = [.. found];
    }

    /// <summary>Numbers between 0 and 1.</summary>
    public static Distribution Unit { get; } = new Uniform(0, 1);

    public ulong KeyOf(int lane) => keys[lane];

    /// <summary>Overwrites the lanes that have a distribution.</summary>
    public void Draw(int step, double[] into)
    {
        foreach (ref readonly Source source in sources.AsSpan())
        {
            Span<double> lanes = source.Segment.Of(into);
            if (source.Twin is null)
            {
                source.Sampler.Draw(step, source.Segment.Of(keys), lanes);
            }
            else
            {
                into.AsSpan(source.Twin.FirstLane, lanes.Length).CopyTo(lanes);
            }
        }
    }

    private sealed record Source(Segment Segment, Sampler Sampler, Segment? Twin);
}
