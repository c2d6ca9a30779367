namespace SupplyGrains.Core;

internal sealed record Poisson(Cycle Average) : Distribution
{
    // Beyond this mean a table is large, and the skew of a Poisson count is below a thousandth.
    private const double LargestTabled = 1e6;

    internal override int CycleLength => Average.Length;

    internal override bool IsDivisible => true;

    private protected override bool DrawsWholeUnits => true;

    public static Law LawWithMean(double mean) =>
        mean <= 0 ? Law.Always(0)
        : mean <= LargestTabled ? DiscreteLaw.OfCounts(Math.Floor(mean), count => mean / (count + 1))
        : new Normal(mean, Math.Sqrt(mean)) { Round = true }.RoundedLawOf(new Slice(1));

    public override double Mean(int period) => Average.At(period);

    public override double Variance(int period) => Average.At(period);

    internal override Law LawOf(Slice slice) => LawWithMean(Average.At(slice.Period) / slice.Parts);
}

/// <summary>Counts that vary more than Poisson counts do: the deviation squared is at least the mean.</summary>
internal sealed record NegativeBinomial(Cycle Average, Cycle Deviation) : Distribution
{
    // Beyond this the table has too many rows, and a rounded gamma with the same moments is as good.
    private const double LargestTabled = 1e4;

    internal override int CycleLength => Cycle.CommonLength(Average.Length, Deviation.Length);

    internal override bool IsDivisible => true;

    private protected override bool DrawsWholeUnits => true;

    public override double Mean(int period) => Average.At(period);

    public override double Variance(int period) => Math.Max(Deviation.At(period) * Deviation.At(period), Mean(period));

    internal override Law LawOf(Slice slice)
    {
        double mean = Mean(slice.Period) / slice.Parts, variance = Variance(slice.Period) / slice.Parts;
        if (mean <= 0 || variance <= mean * (1 + 1e-9))
        {
            return Poisson.LawWithMean(mean);
        }

        if (variance / mean > LargestTabled || variance > LargestTabled * LargestTabled)
        {
            return new Gamma(mean, Math.Sqrt(variance)) { Round = true }.RoundedLawOf(new Slice(1));
        }

        double success = mean / variance, size = mean * success / (1 - success);
        double mode = Math.Max(0, Math.Floor((size - 1) * (1 - success) / success));
        return DiscreteLaw.OfCounts(mode, count => (count + size) / (count + 1) * (1 - success));
    }
}

/// <summary>Each whole number from <paramref name="Min"/> to <paramref name="Max"/> with the same chance.</summary>
internal sealed record DiscreteUniform(Cycle Min, Cycle Max) : Distribution
{
    internal override int CycleLength => Cycle.CommonLength(Min.Length, Max.Length);

    private protected override bool DrawsWholeUnits => true;

    public override double Mean(int period) => (Min.At(period) + Max.At(period)) / 2;

    public override double Variance(int period) => (Math.Pow(Max.At(period) - Min.At(period) + 1, 2) - 1) / 12;

    internal override Law LawOf(Slice slice)
    {
        double min = Min.At(slice.Period), count = Max.At(slice.Period) - min + 1;
        return Law.Of(bits => min + Math.Floor(count * RandomStream.Uniform(bits)));
    }
}
