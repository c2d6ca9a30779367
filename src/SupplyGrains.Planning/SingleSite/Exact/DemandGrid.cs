using MathNet.Numerics;

namespace SupplyGrains.Planning;

/// <summary>Tabulates a distribution on multiples of a unit.</summary>
internal static class DemandGrid
{
    // A sum of more customer orders than this is as good as a gamma with its moments.
    private const int MostOrders = 2000;

    // Odd, so that half a unit falls between two cells.
    private const int CellsBeforeRounding = 25;

    /// <summary>One step's demand. The periods of a seasonal cycle are pooled.</summary>
    public static GridLaw OfStep(Distribution demand, int stepsPerPeriod, double unit) =>
        GridLaw.Mix(Enumerable.Range(1, Math.Min(demand.CycleLength, 366)).Select(period => (Of(demand, period, stepsPerPeriod, unit), 1.0)));

    private static GridLaw Of(Distribution demand, int period, int parts, double unit) => demand switch
    {
        Constant constant => Of(new Empirical([constant.Mean(period)], [1]) { Round = demand.Round }, period, parts, unit),
        Resampled past => Of(past.At(period) with { Round = demand.Round }, period, parts, unit),
        Empirical table => GridLaw.OfPoints(table.Values.Select(value => (demand.Round ? Math.Floor(value + 0.5) : value) / unit).Zip(table.Weights)),
        Mixture mixture => GridLaw.Mix(mixture.Components.Select(part => Of(part with { Round = part.Round || demand.Round }, period, parts, unit)).Zip(mixture.Weights)),
        Sum or Compound when demand.Round && !(demand with { Round = false }).IsWhole =>
            Of(demand with { Round = false }, period, parts, unit / CellsBeforeRounding).Select(cell => Math.Floor((cell / CellsBeforeRounding) + 0.5)),
        Sum sum => sum.Parts.Select(part => Of(part, period, parts, unit)).Aggregate((total, part) => total.Plus(part)),
        Compound orders when orders.Count.Mean(period) / parts <= MostOrders => OfOrders(Of(orders.Count, period, parts, 1), Of(orders.Size, period, 1, unit)),
        _ => OfCumulative(demand, period, parts, unit),
    };

    private static GridLaw OfOrders(GridLaw count, GridLaw size) => GridLaw.Mix(size.SumsFrom(count.First).Take(count.Chances.Length).Zip(count.Chances));

    private static GridLaw OfCumulative(Distribution demand, int period, int parts, double unit)
    {
        double mean = demand.Mean(period) / parts, variance = demand.Variance(period) / parts, deviation = Math.Sqrt(variance);
        if (variance <= 0 || (mean <= 0 && demand is not Normal))
        {
            return Of(new Constant(mean) { Round = demand.Round }, period, 1, unit);
        }

        Func<double, double> atMost = Cumulative(demand, period, mean, variance);
        long first = (long)Math.Max(0, (mean - (10 * deviation)) / unit);
        List<double> chances = [];
        for (double below = 0; below < 1 - 1e-14 && (first + chances.Count - 1) * unit < mean + (1000 * deviation);)
        {
            double edge = (first + chances.Count + 0.5) * unit, upTo = Math.Max(below, atMost(demand.IsWhole ? Math.Floor(edge) + 0.5 : edge));
            chances.Add(upTo - below);
            below = upTo;
        }

        return GridLaw.Trimmed(first, [.. chances]);
    }

    private static Func<double, double> Cumulative(Distribution demand, int period, double mean, double variance) => demand switch
    {
        NegativeBinomial when variance > mean * (1 + 1e-6) => x => SpecialFunctions.BetaRegularized(mean * mean / (variance - mean), Math.Floor(x) + 1, mean / variance),
        Poisson or NegativeBinomial when mean <= 1e6 => x => SpecialFunctions.GammaUpperRegularized(Math.Floor(x) + 1, mean),
        DiscreteUniform range => x => Math.Clamp((Math.Floor(x) + 1 - range.Min.At(period)) / (range.Max.At(period) + 1 - range.Min.At(period)), 0, 1),
        Uniform range => x => MathNet.Numerics.Distributions.ContinuousUniform.CDF(range.Min.At(period), range.Max.At(period), x),
        Triangular shape => x => MathNet.Numerics.Distributions.Triangular.CDF(shape.Min.At(period), shape.Max.At(period), shape.Mode.At(period), x),
        _ when demand is Normal || mean * mean > 1e6 * variance => x => MathNet.Numerics.Distributions.Normal.CDF(mean, Math.Sqrt(variance), x),
        _ => x => SpecialFunctions.GammaLowerRegularized(mean * mean / variance, x * mean / variance),
    };
}
