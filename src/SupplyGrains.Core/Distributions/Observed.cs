namespace SupplyGrains.Core;

/// <summary>No chance at all: one value, or a trace of values that repeats when it runs out.</summary>
internal sealed record Constant(Cycle Values) : Distribution
{
    internal override int CycleLength => Values.Length;

    private protected override bool DrawsWholeUnits => AllWhole(Values.Values);

    public override double Mean(int period) => Values.At(period);

    public override double Variance(int period) => 0;

    internal override Law LawOf(Slice slice) => Law.Always(Values.At(slice.Period));
}

/// <summary>Each value with a chance in proportion to its weight.</summary>
internal sealed record Empirical(double[] Values, double[] Weights) : Distribution
{
    internal override int CycleLength => 1;

    private protected override bool DrawsWholeUnits => AllWhole(Values);

    public override double Mean(int period) => Values.Zip(Weights, (value, weight) => value * weight).Sum() / Weights.Sum();

    public override double Variance(int period)
    {
        double mean = Mean(period);
        return Values.Zip(Weights, (value, weight) => (value - mean) * (value - mean) * weight).Sum() / Weights.Sum();
    }

    internal override Law LawOf(Slice slice)
    {
        // In order of value, so that high bits mean a high draw and paired runs stay paired.
        double[] values = [.. Values], weights = [.. Weights];
        Array.Sort(values, weights);
        return new DiscreteLaw(values, weights);
    }
}

/// <summary>
/// Whole past cycles, drawn by weight. All sites of an item draw the same cycle, which keeps the correlation between
/// sites and between the days of a week.
/// </summary>
/// <param name="Values">For each period of the cycle, its value in each past cycle.</param>
/// <param name="Weights">One for each past cycle; the same for all sites of the item.</param>
internal sealed record Resampled(double[][] Values, double[] Weights) : Distribution
{
    private static readonly System.Runtime.CompilerServices.ConditionalWeakTable<double[], DiscreteLaw> ChancesByWeights = [];

    /// <summary>For a long cycle with few past turns: each period draws its own past period, rescaled to the season.</summary>
    public bool DrawsEachPeriod { get; init; }

    internal override int CycleLength => Values.Length;

    private protected override bool DrawsWholeUnits => Values.All(AllWhole);

    public override double Mean(int period) => At(period).Mean(1);

    public override double Variance(int period) => At(period).Variance(1);

    /// <summary>The distribution of one period on its own.</summary>
    public Empirical At(int period) => new(Values[(period - 1) % Values.Length], Weights);

    /// <summary>The law by which a past cycle is picked.</summary>
    internal DiscreteLaw Chances() => ChancesByWeights.GetValue(Weights, weights => new DiscreteLaw(weights, weights));

    internal override Law LawOf(Slice slice) => new DiscreteLaw(Chances(), At(slice.Period).Values);
}
