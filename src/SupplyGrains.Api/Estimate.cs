namespace SupplyGrains.Api;

/// <summary>A mean over replications, with its uncertainty.</summary>
public sealed class Estimate
{
    private readonly Core.Estimate inner;

    internal Estimate(Core.Estimate inner) => this.inner = inner;

    /// <summary>The mean over the replications.</summary>
    public double Mean => inner.Mean;

    /// <summary>The half-width of the 95% confidence interval.</summary>
    public double Ci95 => inner.Ci95;

    /// <summary>Such as "35.02 ± 0.04".</summary>
    public override string ToString() => Files.Wording.Number(inner);
}
