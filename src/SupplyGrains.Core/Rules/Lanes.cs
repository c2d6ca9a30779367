using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace SupplyGrains.Core;

/// <summary>Vector access to a field that holds one number for each lane.</summary>
internal static class Lanes
{
    /// <summary>Fields are padded to a multiple of this, the widest vector, so that silos on different processors agree.</summary>
    public const int Padding = 8;

    /// <summary>Quantities closer than this are equal, so that rounding never places or withholds an order.</summary>
    public const double Tolerance = 1e-7;

    /// <summary>The loops over lanes are compiled in full at once: short commands end before tiering would reach them.</summary>
    public const MethodImplOptions Kernel = MethodImplOptions.AggressiveOptimization;

    private static double[] zeros = [];

    public static int Stride => Vector<double>.Count;

    public static int Padded(int lanes) => (lanes + Padding - 1) / Padding * Padding;

    /// <summary>A field of zeros to share. Never write to it.</summary>
    public static double[] Zeros(int width) => zeros is var known && known.Length == width ? known : zeros = new double[width];

    /// <summary>The vector that starts at a lane. Unchecked: all fields of a facility have one padded length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref Vector<double> At(this double[] field, int lane)
    {
        Debug.Assert(lane >= 0 && lane + Stride <= field.Length, "The vector lies inside the field.");
        return ref Unsafe.As<double, Vector<double>>(ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(field), (nuint)(uint)lane));
    }

    /// <summary>The same for the hottest loops, which take their fields as spans: an array is checked for null at every use.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref Vector<double> At(this Span<double> field, int lane)
    {
        Debug.Assert(lane >= 0 && lane + Stride <= field.Length, "The vector lies inside the field.");
        return ref Unsafe.As<double, Vector<double>>(ref Unsafe.Add(ref MemoryMarshal.GetReference(field), (nuint)(uint)lane));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Min(Vector<double> a, Vector<double> b) => Vector.MinNative(a, b);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Max(Vector<double> a, Vector<double> b) => Vector.MaxNative(a, b);

    /// <summary>A mask of the lanes where a is above b. <c>mask &amp; value</c> is the value there and 0 elsewhere.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Above(Vector<double> a, Vector<double> b) => Vector.GreaterThan<double>(a, b);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Positive(Vector<double> a) => Above(a, Vector<double>.Zero);

    /// <summary>The min-max rule: what lifts a position at or below the reorder point to the order-up-to level.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Shortfall(Vector<double> position, Vector<double> reorderPoint, Vector<double> orderUpTo)
    {
        var tolerance = new Vector<double>(Tolerance);
        Vector<double> gap = orderUpTo - position;
        return gap & Above(reorderPoint + tolerance, position) & Above(gap, tolerance);
    }

    [MethodImpl(Kernel)]
    public static void Add(this Span<double> field, Span<double> amounts)
    {
        for (int i = 0; i < field.Length; i += Stride)
        {
            field.At(i) += amounts.At(i);
        }
    }

    [MethodImpl(Kernel)]
    public static void Subtract(this Span<double> field, Span<double> amounts)
    {
        for (int i = 0; i < field.Length; i += Stride)
        {
            field.At(i) -= amounts.At(i);
        }
    }

    [MethodImpl(Kernel)]
    public static void AddProduct(this double[] field, double[] amounts, double[] rates)
    {
        for (int i = 0; i < field.Length; i += Stride)
        {
            field.At(i) += amounts.At(i) * rates.At(i);
        }
    }

    [MethodImpl(Kernel)]
    public static bool AnyPositive(this double[] field)
    {
        for (int i = 0; i < field.Length; i += Stride)
        {
            if (Vector.GreaterThanAny(field.At(i), Vector<double>.Zero))
            {
                return true;
            }
        }

        return false;
    }

    [MethodImpl(Kernel)]
    public static void Round(Span<double> values)
    {
        Span<Vector<double>> vectors = MemoryMarshal.Cast<double, Vector<double>>(values);
        foreach (ref Vector<double> vector in vectors)
        {
            vector = Vector.Floor(vector + new Vector<double>(0.5));
        }

        foreach (ref double value in values[(vectors.Length * Stride)..])
        {
            value = Math.Floor(value + 0.5);
        }
    }
}
