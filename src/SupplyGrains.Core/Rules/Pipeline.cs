using System.Numerics;
using System.Runtime.CompilerServices;

namespace SupplyGrains.Core;

/// <summary>Goods on their way, by the step in which they are due. The ring grows to the longest lead time that it meets.</summary>
internal sealed class Pipeline(FacilitySpec spec)
{
    private double[]?[] ring = new double[]?[1];

    /// <summary>No goods are due this many steps from now, or later.</summary>
    public int Horizon => ring.Length;

    /// <summary>The quantities due <paramref name="steps"/> after the open step. The receiver clears them on arrival.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double[] Due(int now, int steps)
    {
        if (steps >= ring.Length)
        {
            Grow(now, steps);
        }

        return ring[(now + steps) & (ring.Length - 1)] ??= spec.NewField();
    }

    /// <summary>As <see cref="Due"/>, but null where nothing was ever due.</summary>
    public double[]? Peek(int now, int steps) => steps < ring.Length ? ring[(now + steps) & (ring.Length - 1)] : null;

    private void Grow(int now, int steps)
    {
        double[]?[] grown = new double[]?[BitOperations.RoundUpToPowerOf2((uint)steps + 1)];
        for (int due = now; due < now + ring.Length; due++)
        {
            grown[due & (grown.Length - 1)] = ring[due & (ring.Length - 1)];
        }

        ring = grown;
    }
}
