using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace SupplyGrains.Core;

/// <summary>
/// A counter-based generator: SplitMix64's output function on a key plus a counter. A draw depends on its address alone
/// (seed, replication, item, site, purpose, step), never on the draws before it.
/// </summary>
internal static class RandomStream
{
    private const ulong Gamma = 0x9e3779b97f4a7c15;
    private const ulong FirstMultiplier = 0xbf58476d1ce4e5b9;
    private const ulong SecondMultiplier = 0x94d049bb133111eb;

    /// <summary>The address of a family of streams, one for each replication.</summary>
    public static ulong Family(long seed, string? item, string? site, string purpose) =>
        Absorb(Absorb(Absorb(Bits((ulong)seed, 1), item), site), purpose);

    public static ulong Key(ulong family, long replication) => Mix(Bits(family, replication));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Bits(ulong key, long counter) => Mix(key + ((ulong)counter * Gamma));

    /// <summary>A number strictly between 0 and 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Uniform(ulong bits) => ((long)(bits >> 12) + 0.5) * (1.0 / (1L << 52));

    /// <summary><see cref="Bits"/> for many keys.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Fill(ReadOnlySpan<ulong> keys, long counter, Span<ulong> bits)
    {
        ReadOnlySpan<Vector<ulong>> from = MemoryMarshal.Cast<ulong, Vector<ulong>>(keys);
        Span<Vector<ulong>> into = MemoryMarshal.Cast<ulong, Vector<ulong>>(bits)[..from.Length];
        var offset = new Vector<ulong>((ulong)counter * Gamma);
        for (int i = 0; i < from.Length; i++)
        {
            Vector<ulong> z = from[i] + offset;
            z = (z ^ (z >> 30)) * FirstMultiplier;
            z = (z ^ (z >> 27)) * SecondMultiplier;
            into[i] = z ^ (z >> 31);
        }

        for (int i = from.Length * Vector<ulong>.Count; i < keys.Length; i++)
        {
            bits[i] = Bits(keys[i], counter);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Mix(ulong z)
    {
        z = (z ^ (z >> 30)) * FirstMultiplier;
        z = (z ^ (z >> 27)) * SecondMultiplier;
        return z ^ (z >> 31);
    }

    private static ulong Absorb(ulong state, string? text)
    {
        foreach (char letter in text ?? "")
        {
            state = Bits(state, letter + 1);
        }

        return Bits(state, -1);
    }
}
