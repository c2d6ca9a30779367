using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace SupplyGrains.Core;

/// <summary>Inversion of a table of values. A guide table finds nearly every draw at the first look.</summary>
internal sealed class DiscreteLaw : Law
{
    private readonly double[] values;
    private readonly ulong[] upperBits;
    private readonly int[] guide;
    private readonly int shift;

    public DiscreteLaw(double[] values, IReadOnlyList<double> weights)
    {
        this.values = values;
        upperBits = new ulong[values.Length];
        double total = weights.Sum(), sum = 0;
        for (int i = 0; i < values.Length; i++)
        {
            sum += weights[i];
            upperBits[i] = (ulong)Math.ScaleB(sum / total, 64);
        }

        upperBits[^1] = ulong.MaxValue;
        int guideBits = Math.Min(BitOperations.Log2((uint)values.Length) + 6, 12);
        shift = 64 - guideBits;
        guide = new int[1 << guideBits];
        for (int cell = 0, index = 0; cell < guide.Length; cell++)
        {
            while (upperBits[index] < (ulong)cell << shift)
            {
                index++;
            }

            guide[cell] = index;
        }
    }

    /// <summary>The same chances with other values.</summary>
    public DiscreteLaw(DiscreteLaw chances, double[] values)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(values.Length, chances.values.Length);
        (this.values, upperBits, guide, shift) = (values, chances.upperBits, chances.guide, chances.shift);
    }

    /// <summary>A law on 0, 1, 2, ... from the ratio P(k + 1) / P(k), built outward from the mode until the rest is negligible.</summary>
    public static DiscreteLaw OfCounts(double mode, Func<double, double> ratio)
    {
        const double Negligible = 1e-18;
        List<double> weights = [1];
        double first = mode;
        for (; first > 0 && weights[^1] > Negligible; first--)
        {
            weights.Add(weights[^1] / ratio(first - 1));
        }

        weights.Reverse();
        for (double count = mode; weights[^1] > Negligible; count++)
        {
            weights.Add(weights[^1] * ratio(count));
        }

        return new DiscreteLaw([.. Enumerable.Range(0, weights.Count).Select(i => first + i)], weights);
    }

    public override double Draw(ulong bits) => values[IndexOf(bits, guide, upperBits, shift)];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void DrawInPlace(Span<double> into)
    {
        Span<ulong> bits = MemoryMarshal.Cast<double, ulong>(into);
        (double[] table, int[] cells, ulong[] bounds, int cellShift) = (values, guide, upperBits, shift);
        foreach (ref ulong lane in bits)
        {
            lane = BitConverter.DoubleToUInt64Bits(At(table, IndexOf(lane, cells, bounds, cellShift)));
        }
    }

    /// <summary>The place in the table that each key draws at a counter.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Pick(ReadOnlySpan<ulong> keys, long counter, Span<int> places)
    {
        for (int i = 0; i < keys.Length; i++)
        {
            places[i] = IndexOf(RandomStream.Bits(keys[i], counter), guide, upperBits, shift);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int IndexOf(ulong bits, int[] guide, ulong[] upperBits, int shift)
    {
        int index = At(guide, (int)(bits >> shift));
        while (At(upperBits, index) < bits)
        {
            index++;
        }

        return index;
    }

    // Unchecked: the guide has a cell for any shifted bits, and no bits exceed the last bound.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T At<T>(T[] table, int index) => Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(table), (nuint)(uint)index);
}
