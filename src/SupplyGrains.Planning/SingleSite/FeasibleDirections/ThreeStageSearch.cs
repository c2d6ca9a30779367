namespace SupplyGrains.Planning;

/// <summary>The levels after each of the study's stages.</summary>
internal sealed record ThreeStages(MinMaxLevels Approximation, MinMaxLevels LineSearch, MinMaxLevels Final);

/// <summary>Bashyam and Fu (1998), section 4.4. Its answer can miss the target by a little, as the study's does.</summary>
/// <param name="unmet">The share of demand that may go unmet: the study's β.</param>
internal sealed class ThreeStageSearch(StockPoint point, double unmet)
{
    private const int MostLineSteps = 25;

    private readonly PeriodDemand demand = point.Demand;

    // The study's half-width, narrowed for targets stricter than any of its own.
    private readonly double band = Math.Min(0.0025, unmet / 4);

    public int Iterations { get; set; } = 50;

    /// <summary>Simulated for each estimate.</summary>
    public int Periods { get; set; } = 20_000;

    /// <summary>Multiplies the study's step sizes.</summary>
    public double StepScale { get; set; } = 1;

    private double Smallest => demand.Whole ? 1 : demand.Unit / 10;

    public ThreeStages Run(Action<double>? report = null, CancellationToken cancellation = default)
    {
        MinMaxLevels approximation = TijmsGroenevelt.LevelsFor(point, unmet).RoundedTo(Smallest);
        var runs = new SteadyRuns(point, approximation.Gap, Periods);
        MinMaxLevels start = SearchLine(runs, approximation, cancellation);
        return new ThreeStages(approximation, start, FollowDirections(runs, start, report, cancellation));
    }

    private MinMaxLevels SearchLine(SteadyRuns runs, MinMaxLevels levels, CancellationToken cancellation)
    {
        double reorderPoint = levels.ReorderPoint, stride = Math.Max(0.1 * Math.Max(Math.Abs(reorderPoint), demand.Mean), Smallest);
        double? tooLow = null, tooHigh = null;
        for (int step = 0; step < MostLineSteps && !(tooHigh - tooLow < Smallest); step++)
        {
            cancellation.ThrowIfCancellationRequested();
            levels = MinMaxLevels.OfGap(reorderPoint, levels.Gap).RoundedTo(Smallest);
            double found = runs.Measure(levels, sample: 0).Unmet.Average();
            if (found >= unmet && found <= unmet + band)
            {
                break;
            }

            (tooLow, tooHigh) = found < unmet ? (tooLow, reorderPoint) : ((double?)reorderPoint, tooHigh);
            reorderPoint = (tooLow + tooHigh) / 2 ?? reorderPoint + (found < unmet ? -stride : stride);
        }

        return levels;
    }

    private MinMaxLevels FollowDirections(SteadyRuns runs, MinMaxLevels start, Action<double>? report, CancellationToken cancellation)
    {
        // Equations 20 to 22. They would give a constant lead time no step at all, so it gets the calibration problem's.
        double scale = StepScale * (point.LeadTime.Variance > 1e-12 ? point.LeadTime.Variance / 6 : 1);
        double reorderStep = scale * 2.25 * Math.Max(Math.Abs(start.ReorderPoint), demand.Mean) / 1435, gapStep = scale * 0.15 * start.Gap / 85;
        double width = Math.Max(1, Math.Round(Math.Max(start.Gap, demand.Mean) / 10 / Smallest)) * Smallest;
        PathSlopes? slopes = PathSlopes.DensityFor(point) is { } density ? new PathSlopes(runs, density) : null;
        (MinMaxLevels at, MinMaxLevels best, double least) = (start, start, double.PositiveInfinity);
        for (int iteration = 1; iteration <= Iterations; iteration++)
        {
            cancellation.ThrowIfCancellationRequested();
            MinMaxLevels levels = at.RoundedTo(Smallest);
            (Sloped cost, Sloped service) = slopes?.At(levels, 2 * iteration) ?? runs.Differences(levels, width, 2 * iteration);
            (best, least) = service.Value.Mean <= unmet + band && cost.Value.Mean < least ? (levels, cost.Value.Mean) : (best, least);

            (SearchDirection cheaper, SearchDirection safer) = (SearchDirection.Down(cost), SearchDirection.Down(service));
            SearchDirection direction = service.Value.Mean < unmet - band ? cheaper : service.Value.Mean > unmet + band ? safer : SearchDirection.Feasible(cheaper, safer);
            at = MinMaxLevels.OfGap(at.ReorderPoint + (reorderStep * direction.ReorderPoint), Math.Max(Smallest, at.Gap + (gapStep * direction.Gap)));
            report?.Invoke((double)iteration / Iterations);
        }

        return best;
    }
}
