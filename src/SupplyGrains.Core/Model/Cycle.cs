namespace SupplyGrains.Core;

/// <summary>A number, or a seasonal cycle of numbers that starts at period 1.</summary>
internal sealed record Cycle(double[] Values)
{
    public int Length => Values.Length;

    public static implicit operator Cycle(double value) => new([value]);

    /// <summary>The periods after which cycles of these lengths repeat together.</summary>
    public static int CommonLength(params IEnumerable<int> lengths) =>
        (int)lengths.Aggregate(1L, (common, length) => Math.Min(MathNet.Numerics.Euclid.LeastCommonMultiple(common, length), int.MaxValue));

    public double At(int period) => Values[(period - 1) % Values.Length];

    public Cycle Select(Func<double, double> change) => new([.. Values.Select(change)]);

    public bool Equals(Cycle? other) => other is not null && Values.AsSpan().SequenceEqual(other.Values);

    public override int GetHashCode() => Values.Aggregate(0, HashCode.Combine);
}
