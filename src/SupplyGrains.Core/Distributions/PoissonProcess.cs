namespace SupplyGrains.Core;

/// <summary>The rate from a time on, in periods from 0, until the next piece starts.</summary>
internal sealed record RatePiece(double From, Formula Rate);

/// <summary>Single units that arrive at a rate which changes with time: a non-homogeneous Poisson process.</summary>
/// <param name="Pieces">In order of time, the first from 0.</param>
internal sealed record PoissonProcess(IReadOnlyList<RatePiece> Pieces) : Distribution
{
    private const int PanelsPerPeriod = 16;

    internal override int CycleLength => int.MaxValue;

    internal override bool IsDivisible => true;

    internal override bool VariesWithinPeriod => true;

    private protected override bool DrawsWholeUnits => true;

    public override double Mean(int period) => MeanOf(new Slice(period));

    public override double Variance(int period) => Mean(period);

    /// <summary>The integral of the rate over a step.</summary>
    public double MeanOf(Slice slice)
    {
        double from = slice.Period - 1 + ((double)slice.Part / slice.Parts), to = slice.Period - 1 + ((slice.Part + 1.0) / slice.Parts), sum = 0;
        for (int piece = 0; piece < Pieces.Count && Pieces[piece].From < to; piece++)
        {
            double start = Math.Max(from, Pieces[piece].From), end = piece + 1 < Pieces.Count ? Math.Min(to, Pieces[piece + 1].From) : to;
            sum += start < end ? Integral(Pieces[piece].Rate, start, end) : 0;
        }

        return sum;
    }

    internal override Law LawOf(Slice slice) => Poisson.LawWithMean(MeanOf(slice));

    private static double Integral(Formula rate, double from, double to)
    {
        // A rate is checked over the scenario's periods. A live twin may run on beyond them, where demand then ends.
        double Rate(double time) => rate.At(time) is var value && double.IsFinite(value) && value > 0 ? value : 0;

        int panels = (int)Math.Ceiling((to - from) * PanelsPerPeriod);
        double width = (to - from) / panels, sum = 0;
        for (int panel = 0; panel < panels; panel++)
        {
            sum += MathNet.Numerics.Integration.GaussLegendreRule.Integrate(Rate, from + (panel * width), from + ((panel + 1) * width), 4);
        }

        return sum;
    }
}
