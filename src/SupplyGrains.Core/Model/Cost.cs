namespace SupplyGrains.Core;

/// <summary>A cost rate: one number, or a range from which every step draws its own.</summary>
internal readonly record struct Cost(double Low, double High)
{
    public double Mean => (Low + High) / 2;

    public static implicit operator Cost(double value) => new(value, value);
}
