namespace SupplyGrains.Core;

/// <summary>Negative draws become 0.</summary>
internal sealed record Normal(Cycle Average, Cycle Deviation) : Distribution
{
    internal override int CycleLength => Cycle.CommonLength(Average.Length, Deviation.Length);

    internal override bool IsDivisible => true;

    public override double Mean(int period) => Average.At(period);

    public override double Variance(int period) => Deviation.At(period) * Deviation.At(period);

    internal override Law LawOf(Slice slice) =>
        QuantileTable.Normal.Scaled(Mean(slice.Period) / slice.Parts, Deviation.At(slice.Period) / Math.Sqrt(slice.Parts));
}

/// <summary>With the deviation equal to the mean, this is the exponential distribution.</summary>
internal sealed record Gamma(Cycle Average, Cycle Deviation) : Distribution
{
    internal override int CycleLength => Cycle.CommonLength(Average.Length, Deviation.Length);

    internal override bool IsDivisible => true;

    public override double Mean(int period) => Average.At(period);

    public override double Variance(int period) => Deviation.At(period) * Deviation.At(period);

    internal override Law LawOf(Slice slice)
    {
        double mean = Mean(slice.Period), variance = Variance(slice.Period);
        return mean <= 0 || variance <= 0
            ? Law.Always(mean / slice.Parts)
            : QuantileTable.Gamma(mean * mean / variance / slice.Parts).Scaled(0, variance / mean);
    }
}

internal sealed record Uniform(Cycle Min, Cycle Max) : Distribution
{
    internal override int CycleLength => Cycle.CommonLength(Min.Length, Max.Length);

    public override double Mean(int period) => (Min.At(period) + Max.At(period)) / 2;

    public override double Variance(int period) => Math.Pow(Max.At(period) - Min.At(period), 2) / 12;

    internal override Law LawOf(Slice slice)
    {
        double min = Min.At(slice.Period), width = Max.At(slice.Period) - min;
        return Law.Of(bits => min + (width * RandomStream.Uniform(bits)));
    }
}

internal sealed record Triangular(Cycle Min, Cycle Mode, Cycle Max) : Distribution
{
    internal override int CycleLength => Cycle.CommonLength(Min.Length, Mode.Length, Max.Length);

    public override double Mean(int period) => (Min.At(period) + Mode.At(period) + Max.At(period)) / 3;

    public override double Variance(int period)
    {
        double rise = Mode.At(period) - Min.At(period), width = Max.At(period) - Min.At(period);
        return ((rise * rise) + (width * width) - (rise * width)) / 18;
    }

    internal override Law LawOf(Slice slice)
    {
        (double min, double mode, double max) = (Min.At(slice.Period), Mode.At(slice.Period), Max.At(slice.Period));
        return min == max ? Law.Always(min) : Law.Of(bits => MathNet.Numerics.Distributions.Triangular.InvCDF(min, max, mode, RandomStream.Uniform(bits)));
    }
}
