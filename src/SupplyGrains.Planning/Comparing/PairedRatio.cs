namespace SupplyGrains.Planning;

/// <summary>One figure in two scenarios, and B's less A's with the interval of the paired replications.</summary>
internal sealed record Difference(Estimate A, Estimate B, Estimate Change)
{
    /// <summary>Whether the interval leaves out 0.</summary>
    public bool IsClear => Math.Abs(Change.Mean) > Change.Ci95;
}

/// <summary>
/// Running sums for an amount per some base in two scenarios, such as cost per period or units sold per unit asked for. Intervals
/// follow the delta method, which for a constant base is Student's paired interval.
/// </summary>
internal sealed class PairedRatio
{
    // A's amount and base, then B's.
    private const int Values = 4;

    private readonly double[] means = new double[Values];
    private readonly double[] products = new double[Values * Values];
    private long count;

    public void Add((double Amount, double Base) a, (double Amount, double Base) b)
    {
        ReadOnlySpan<double> deviations = [a.Amount - means[0], a.Base - means[1], b.Amount - means[2], b.Base - means[3]];
        count++;
        for (int i = 0; i < Values; i++)
        {
            means[i] += deviations[i] / count;
            for (int j = 0; j < Values; j++)
            {
                products[(i * Values) + j] += deviations[i] * deviations[j] * (count - 1) / count;
            }
        }
    }

    /// <summary>Only a fill rate can lack a base, and with nothing asked for it is 1.</summary>
    public Difference ToDifference()
    {
        double Ratio(int side) => means[side + 1] > 0 ? means[side] / means[side + 1] : 1;
        double Slope(int side, int value) => means[side + 1] > 0 ? (value == 0 ? 1 : -Ratio(side)) / means[side + 1] : 0;
        double Joint(int one, int other) =>
            Enumerable.Range(0, 4).Sum(term => Slope(one, term / 2) * Slope(other, term % 2) * products[((one + (term / 2)) * Values) + other + (term % 2)]);
        Estimate Of(double mean, double squares) => new(mean, Estimate.HalfWidth(squares, count));

        const int A = 0, B = 2;
        return new(Of(Ratio(A), Joint(A, A)), Of(Ratio(B), Joint(B, B)), Of(Ratio(B) - Ratio(A), Joint(A, A) + Joint(B, B) - (2 * Joint(A, B))));
    }
}
