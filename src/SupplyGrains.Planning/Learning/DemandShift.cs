namespace SupplyGrains.Planning;

/// <summary>Finds where the mean of a demand series has changed, by a two-sample test at every place where it could be cut.</summary>
internal static class DemandShift
{
    private const int FewestPeriods = 5;

    // High, since the test is repeated at every cut and in every window.
    private const double StandardErrors = 4;

    /// <summary>The index of the first period after the change, or null.</summary>
    public static int? Find(double[] demand)
    {
        var after = new Moments[demand.Length + 1];
        for (int cut = demand.Length - 1; cut >= 0; cut--)
        {
            after[cut] = after[cut + 1];
            after[cut].Add(demand[cut]);
        }

        var before = default(Moments);
        (int? found, double clearest) = (null, StandardErrors * StandardErrors);
        for (int cut = 0; cut <= demand.Length - FewestPeriods; before.Add(demand[cut++]))
        {
            if (cut >= FewestPeriods && SquaredScore(before, after[cut]) is var score && score > clearest)
            {
                (found, clearest) = (cut, score);
            }
        }

        return found;
    }

    // No side counts as steadier than both together. Otherwise one spike, or a few quiet days, would pass for a change.
    private static double SquaredScore(Moments before, Moments after)
    {
        double pooled = (before.Squares + after.Squares) / (before.Count + after.Count - 2), difference = after.Mean - before.Mean;
        double VarianceOfMean(Moments side) => Math.Max(pooled, side.Squares / (side.Count - 1)) / side.Count;

        return difference * difference / (VarianceOfMean(before) + VarianceOfMean(after) + 1e-12);
    }
}
