using System.Runtime.CompilerServices;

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

            if (found is [.., var last] && last.Repeats(segment, distribution))
            {
                keys.AsSpan(last.First.FirstLane, segment.Count).CopyTo(segment.Of(keys));
                last.Lanes += segment.Count;
                continue;
            }

            found.Add(new Source(segment, distribution, samplerOf(distribution, spec.Clock), spec.Clock));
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
        foreach (Source source in sources)
        {
            source.Draw(step, keys, into);
        }
    }

    /// <summary>A segment, and the candidates after it that share its random numbers and so get copies of its draws.</summary>
    private sealed class Source(Segment first, Distribution distribution, Sampler sampler, Clock clock)
    {
        // A resampled cycle is picked once, and then read period by period.
        private readonly Resampled? cycles = distribution is Resampled { DrawsEachPeriod: false, Round: false } resampled && clock.StepsPerPeriod == 1 ? resampled : null;
        private DiscreteLaw? chances;
        private int[] picks = [];
        private int pickedCycle = -1;

        public Segment First => first;

        public int Lanes { get; set; } = first.Count;

        public bool Repeats(Segment next, Distribution other) => ReferenceEquals(other, distribution) && next.Item == first.Item && next.FirstReplication == first.FirstReplication
            && next.FirstLane == first.FirstLane + Lanes && Lanes % first.Count == 0 && next.Count <= first.Count;

        [MethodImpl(Core.Lanes.Kernel)]
        public void Draw(int step, ulong[] keys, double[] into)
        {
            Span<double> lanes = into.AsSpan(first.FirstLane, Lanes);
            if (cycles is null)
            {
                sampler.Draw(step, first.Of(keys), lanes[..first.Count]);
            }
            else
            {
                Read(cycles, step, first.Of(keys), lanes[..first.Count]);
            }

            for (int done = first.Count; done < lanes.Length; done *= 2)
            {
                lanes[..Math.Min(done, lanes.Length - done)].CopyTo(lanes[done..]);
            }
        }

        [MethodImpl(Core.Lanes.Kernel)]
        private void Read(Resampled resampled, int step, ReadOnlySpan<ulong> keys, Span<double> into)
        {
            (int cycle, int phase) = Math.DivRem(step - 1, resampled.Values.Length);
            if (cycle != pickedCycle)
            {
                (picks, pickedCycle) = (picks.Length == 0 ? new int[keys.Length] : picks, cycle);
                (chances ??= resampled.Chances()).Pick(keys, sampler.CounterOf(step), picks);
            }

            (double[] values, int[] picked) = (resampled.Values[phase], picks);
            for (int lane = 0; lane < picked.Length; lane++)
            {
                into[lane] = values[picked[lane]];
            }
        }
    }
}
