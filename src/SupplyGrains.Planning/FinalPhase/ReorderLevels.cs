namespace SupplyGrains.Planning;

/// <summary>The reorder level of both heuristics: enough for a service level over the lead time, lowered toward the end (Çay, sections 3.2.1 and 3.4).</summary>
/// <param name="Adjustment">The exponent a of equation 41. Infinity lowers nothing.</param>
internal sealed record ReorderLevels(SparePart Part, ReorderLevels.Measure Kind, double ServiceLevel, double Adjustment)
{
    private const string KindKey = "final_phase.reorder_level";
    private const string ServiceKey = "final_phase.service_level";
    private const string AdjustmentKey = "final_phase.adjustment";

    internal enum Measure
    {
        /// <summary>The chance of no shortage within a lead time.</summary>
        Type1,

        /// <summary>The share of a lead time's demand that is served.</summary>
        Type2,
    }

    public static IReadOnlyCollection<string> SettingKeys { get; } = [KindKey, ServiceKey, AdjustmentKey];

    /// <summary>What both heuristics assume of demand. A history is taken as it comes, since its user cannot restate it.</summary>
    public static IReadOnlyList<SiteAssumption> Assumptions { get; } =
    [
        new(point => point.Site.Demand is Poisson or PoissonProcess or { IsFitted: true }, "Poisson demand", "Give it a demand of type poisson, or use --method final-phase-optimal."),
        new(point => point.Site.Demand!.IsFitted || !Rises(new SparePart(point)), "a demand rate that never rises, and this one does", "Use --method final-phase-optimal, which takes any rate."),
    ];

    /// <summary>Equation 46, which the study uses for its results.</summary>
    public static double PowerApproximation(double horizon) => 0.05 * Math.Pow(horizon, 1.86);

    /// <summary>Equation 43 with the coefficients of table 3-3.</summary>
    public static double PowerApproximation(SparePart part) => part.HoldingCost <= 0 ? double.PositiveInfinity
        : 0.02 * Math.Pow(part.Clock.Periods, 1.71) * Math.Pow(part.BackorderCost / part.HoldingCost, 0.34)
            * Math.Pow(part.TimeOf(part.LeadSteps) + 1, 1.73) * Math.Pow(part.OrderCost + 1, -1.43);

    public static ReorderLevels For(SparePart part, Problem problem) => new(
        part,
        problem.Settings.GetValueOrDefault(KindKey)?.Text switch
        {
            "type-1" => Measure.Type1,
            null or "type-2" => Measure.Type2,
            _ => throw problem.Invalid(KindKey, "type-1 or type-2"),
        },
        problem.Number(ServiceKey, 0, 0.999999) ?? part.CriticalRatio,
        problem.Settings.GetValueOrDefault(AdjustmentKey)?.Text switch
        {
            null or "power" => PowerApproximation(part.Clock.Periods),
            "power-full" => PowerApproximation(part),
            "none" => double.PositiveInfinity,
            var text => double.TryParse(text, System.Globalization.CultureInfo.InvariantCulture, out double exponent) && exponent > 0
                ? exponent
                : throw problem.Invalid(AdjustmentKey, "a number above 0, or power, power-full or none"),
        });

    /// <summary>The level at each step from 0. A site that does not order now must last until the order of its next review has arrived.</summary>
    public double[] ByStep() => [.. Enumerable.Range(0, Part.Steps + 1).Select(step =>
    {
        int until = step + Part.LeadSteps + Part.ReviewSteps;
        double kept = double.IsInfinity(Adjustment) ? 1 : Math.Max(0, 1 - Math.Pow((double)step / Math.Max(1, Part.Steps - Part.LeadSteps), Adjustment));
        var demand = new CoverDemand(kept * Part.Mean(step, until), kept * Part.Variance(step, until));
        return Kind == Measure.Type1 ? demand.StockForChance(ServiceLevel) : demand.StockForShare(ServiceLevel);
    })];

    private static bool Rises(SparePart part) =>
        Enumerable.Range(1, part.Steps - 1).Any(step => part.Mean(step, step + 1) > part.Mean(step - 1, step) + (1e-12 * part.Mean(0, part.Steps)));
}
