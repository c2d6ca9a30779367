using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace SupplyGrains.Core;

/// <summary>
/// Makes fields that most likely start on a cache line's boundary, where no vector straddles two lines. A heap hands out
/// memory in order, so a filler of the right size moves the next array there. Only speed depends on it.
/// </summary>
internal static class AlignedField
{
    private const int Line = 64, Header = 24;
    private const int NarrowestWorthIt = 32;

    private static readonly Lock PinnedHeap = new();

    public static double[] New(int width)
    {
        if (width >= NarrowestWorthIt)
        {
            GC.KeepAlive(new byte[FillerAfter(GC.AllocateUninitializedArray<byte>(0))]);
        }

        return new double[width];
    }

    /// <summary>Dearer to make and to free, but no garbage collection moves it off the boundary.</summary>
    /// <param name="fillers">To keep as long as the field: once freed, they are holes that swallow the next ones.</param>
    public static double[] Pinned(int width, List<byte[]> fillers)
    {
        lock (PinnedHeap)
        {
            fillers.Add(GC.AllocateArray<byte>(0, pinned: true));
            fillers.Add(GC.AllocateArray<byte>(FillerAfter(fillers[^1]), pinned: true));
            return GC.AllocateArray<double>(width, pinned: true);
        }
    }

    private static int FillerAfter(byte[] empty) =>
        (int)(-(Unsafe.ByteOffset(ref Unsafe.NullRef<byte>(), ref MemoryMarshal.GetArrayDataReference(empty)) + (2 * Header)) & (Line - 1));
}
