using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MathNet.Numerics;

namespace SupplyGrains.Core;

/// <summary>
/// A continuous quantile function as parabolas, on cells that halve toward both tails. The cell is read off the
/// exponent of the tail probability, so a draw takes no branch and no logarithm. The far tails are computed in full.
/// </summary>
internal sealed class QuantileTable
{
    private const int Octaves = 16;
    private const int CellBits = 4;
    private const int CellsPerSide = Octaves << CellBits;
    private const int FractionBits = 52 - CellBits;
    private const long FirstCell = (1023L - 1 - Octaves) << CellBits;

    private static readonly ConcurrentDictionary<double, QuantileTable> Gammas = new();
    private static readonly Lazy<QuantileTable> LazyNormal = new(() => new(p => MathNet.Numerics.Distributions.Normal.InvCDF(0, 1, p)));

    private readonly Func<double, double> quantile;
    private readonly (double Start, double Slope, double Bend)[] cells = new (double, double, double)[2 * CellsPerSide];

    private QuantileTable(Func<double, double> quantile)
    {
        this.quantile = quantile;
        for (int cell = 0; cell < cells.Length; cell++)
        {
            double from = BitConverter.Int64BitsToDouble((FirstCell + (cell / 2)) << FractionBits);
            double to = BitConverter.Int64BitsToDouble((FirstCell + (cell / 2) + 1) << FractionBits);
            bool upper = cell % 2 == 1;
            (double start, double middle, double end) = (Exact(from, upper), Exact((from + to) / 2, upper), Exact(to, upper));
            cells[cell] = (start, (4 * middle) - (3 * start) - end, 2 * (start + end - (2 * middle)));
        }
    }

    public static QuantileTable Normal => LazyNormal.Value;

    /// <summary>The gamma distribution with this shape and scale 1.</summary>
    public static QuantileTable Gamma(double shape)
    {
        if (Gammas.Count > 4096)
        {
            Gammas.Clear();
        }

        return Gammas.GetOrAdd(shape, static shape => new(p => GammaQuantile(shape, p)));
    }

    /// <summary>This distribution moved and stretched, with negative draws set to 0.</summary>
    public Law Scaled(double offset, double scale) => new ScaledLaw(this, offset, scale);

    private static double GammaQuantile(double shape, double p)
    {
        if (shape > 1e4)
        {
            // Wilson and Hilferty's cube is within a millionth here, where the series behind the exact inverse is slow.
            double z = MathNet.Numerics.Distributions.Normal.InvCDF(0, 1, p);
            return shape * Math.Pow(1 - (1 / (9 * shape)) + (z / (3 * Math.Sqrt(shape))), 3);
        }

        // Near 0 the first term of the series is exact to rounding, and MathNet's inverse is not.
        double small = Math.Exp((Math.Log(p) + SpecialFunctions.GammaLn(shape + 1)) / shape);
        return small < 1e-9 ? small : SpecialFunctions.GammaLowerRegularizedInv(shape, p);
    }

    private double Exact(double tail, bool upper) => quantile(upper ? 1 - Math.Max(tail, 1e-15) : Math.Max(tail, 1e-15));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Draw(ulong bits)
    {
        long upper = (long)bits >> 63;
        double tail = (((long)bits ^ upper) >> 11) * (1.0 / (1L << 53));
        long raw = BitConverter.DoubleToInt64Bits(tail);
        long cell = (2 * ((raw >> FractionBits) - FirstCell)) - upper;
        if (cell < 0)
        {
            return Exact(tail, upper != 0);
        }

        double within = (raw & ((1L << FractionBits) - 1)) * (1.0 / (1L << FractionBits));
        ref (double Start, double Slope, double Bend) piece = ref cells[cell];
        return piece.Start + (within * (piece.Slope + (within * piece.Bend)));
    }

    private sealed class ScaledLaw(QuantileTable table, double offset, double scale) : Law
    {
        public override double Draw(ulong bits) => double.MaxNative(offset + (scale * table.Draw(bits)), 0);

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void DrawInPlace(Span<double> values)
        {
            Span<ulong> bits = MemoryMarshal.Cast<double, ulong>(values);
            for (int i = 0; i < values.Length; i++)
            {
                values[i] = double.MaxNative(offset + (scale * table.Draw(bits[i])), 0);
            }
        }
    }
}
