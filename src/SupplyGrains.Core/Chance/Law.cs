using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace SupplyGrains.Core;

/// <summary>One fixed distribution, as a function from 64 random bits to a value.</summary>
internal abstract class Law
{
    public static Law Of(Func<ulong, double> draw) => new Function(draw);

    public static Law Always(double value) => new Fixed(value);

    public abstract double Draw(ulong bits);

    /// <summary>Replaces random bits by the values that they draw.</summary>
    public virtual void DrawInPlace(Span<double> values)
    {
        Span<ulong> bits = MemoryMarshal.Cast<double, ulong>(values);
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = Draw(bits[i]);
        }
    }

    private sealed class Function(Func<ulong, double> draw) : Law
    {
        public override double Draw(ulong bits) => draw(bits);
    }

    private sealed class Fixed(double value) : Law
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public override double Draw(ulong bits) => value;

        public override void DrawInPlace(Span<double> values) => values.Fill(value);
    }
}
