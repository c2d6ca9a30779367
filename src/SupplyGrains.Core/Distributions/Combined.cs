namespace SupplyGrains.Core;

/// <summary>Each draw comes from one component, picked by weight.</summary>
internal sealed record Mixture(IReadOnlyList<Distribution> Components, double[] Weights) : Distribution
{
    internal override int CycleLength => Cycle.CommonLength(Components.Select(component => component.CycleLength));

    private protected override bool DrawsWholeUnits => Components.All(component => component.IsWhole);

    public override double Mean(int period) => Average(component => component.Mean(period));

    public override double Variance(int period)
    {
        double mean = Mean(period);
        return Average(component => component.Variance(period) + Math.Pow(component.Mean(period) - mean, 2));
    }

    internal override Law LawOf(Slice slice)
    {
        var pick = new DiscreteLaw([.. Enumerable.Range(0, Components.Count).Select(index => (double)index)], Weights);
        Law[] laws = [.. Components.Select(component => component.RoundedLawOf(slice))];
        return Law.Of(bits => laws[(int)pick.Draw(bits)].Draw(RandomStream.Bits(bits, 1)));
    }

    private double Average(Func<Distribution, double> of) => Components.Zip(Weights, (component, weight) => of(component) * weight).Sum() / Weights.Sum();
}

/// <summary>Customer orders that arrive one by one, each with its own size.</summary>
internal sealed record Compound(Distribution Count, Distribution Size) : Distribution
{
    internal override int CycleLength => Cycle.CommonLength(Count.CycleLength, Size.CycleLength);

    internal override bool IsDivisible => Count.IsDivisible;

    internal override bool VariesWithinPeriod => Count.VariesWithinPeriod;

    private protected override bool DrawsWholeUnits => Size.IsWhole;

    public override double Mean(int period) => Count.Mean(period) * Size.Mean(period);

    public override double Variance(int period) =>
        (Count.Mean(period) * Size.Variance(period)) + (Count.Variance(period) * Math.Pow(Size.Mean(period), 2));

    internal override Law LawOf(Slice slice) => new OrderLaw(Count.RoundedLawOf(slice), Size.RoundedLawOf(new Slice(slice.Period)));
}

/// <summary>The sum of independent parts, such as order processing and transport.</summary>
internal sealed record Sum(IReadOnlyList<Distribution> Parts) : Distribution
{
    internal override int CycleLength => Cycle.CommonLength(Parts.Select(part => part.CycleLength));

    private protected override bool DrawsWholeUnits => Parts.All(part => part.IsWhole);

    public override double Mean(int period) => Parts.Sum(part => part.Mean(period));

    public override double Variance(int period) => Parts.Sum(part => part.Variance(period));

    internal override Law LawOf(Slice slice)
    {
        Law[] laws = [.. Parts.Select(part => part.RoundedLawOf(slice))];
        return Law.Of(bits =>
        {
            double total = 0;
            for (int part = 0; part < laws.Length; part++)
            {
                total += laws[part].Draw(RandomStream.Bits(bits, part + 1));
            }

            return total;
        });
    }
}
