using static System.FormattableString;

namespace SupplyGrains.Studies;

internal enum DemandShape
{
    Exponential,
    Erlang,
    Normal,
    Uniform,
}

/// <summary>One of Bashyam and Fu's problems, all with h 1, K 36 and a unit cost of 2.</summary>
/// <param name="LeadTime">1 to 4 for the study's LT1 to LT4, and 0 for the calibration problem's Poisson(6).</param>
/// <param name="Unmet">The study's β.</param>
internal sealed record CrossingCase(DemandShape Shape, double Mean, int LeadTime, double Unmet)
{
    private static readonly double[] Means = [20, 50, 100, 150, 200, 250];
    private static readonly double[] Targets = [0.10, 0.05, 0.01];
    private static readonly string[] LeadTimes =
    [
        "{ type: poisson, mean: 6 }",
        "{ type: empirical, values: [1, 2, 3], weights: [1, 2, 1] }",
        "{ type: discrete-uniform, min: 0, max: 5 }",
        "{ type: discrete-uniform, min: 0, max: 10 }",
        "{ type: poisson, mean: 10 }",
    ];

    /// <summary>The 288 cases of section 5.</summary>
    public static IReadOnlyList<CrossingCase> All { get; } =
        [.. from shape in Enum.GetValues<DemandShape>() from leadTime in Enumerable.Range(1, 4) from mean in Means from unmet in Targets select new CrossingCase(shape, mean, leadTime, unmet)];

    /// <summary>Every shape at every mean, with lead times and targets taken in turn.</summary>
    public static IReadOnlyList<CrossingCase> Spread { get; } =
        [.. Enumerable.Range(0, 24).Select(i => new CrossingCase((DemandShape)(i / 6), Means[i % 6], 1 + (((i / 6) + (2 * (i % 2))) % 4), Targets[((i / 6) + i) % 3]))];

    public static CrossingCase Calibration(double unmet) => new(DemandShape.Exponential, 100, 0, unmet);

    // The study gives no spread for its normal and uniform demands.
    public Scenario ToScenario() => Lab.Scenario("bashyam-fu.yaml", ("fill_rate", 1 - Unmet), ("lead_time", LeadTimes[LeadTime]), ("demand", Shape switch
    {
        DemandShape.Exponential => Invariant($"{{ type: exponential, mean: {Mean} }}"),
        DemandShape.Erlang => Invariant($"{{ type: gamma, mean: {Mean}, sd: {Mean / Math.Sqrt(2)} }}"),
        DemandShape.Normal => Invariant($"{{ type: normal, mean: {Mean}, cv: 0.25 }}"),
        _ => Invariant($"{{ type: uniform, min: 0, max: {2 * Mean} }}"),
    }));
}
