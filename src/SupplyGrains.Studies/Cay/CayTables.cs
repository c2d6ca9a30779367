namespace SupplyGrains.Studies;

/// <summary>The figures that Çay (2013) prints, each a mean total cost with its 95% interval.</summary>
internal static class CayTables
{
    /// <summary>The 48 cases of section 4.3, from appendices 6 to 9. The study runs the second heuristic at a constant rate only.</summary>
    public static IReadOnlyList<Row> Cases { get; } =
    [
        new(new(RateShape.Constant, 10, 0.25, 5, 0), new(47.057, 2.136), new Estimate(50.092, 2.74)),
        new(new(RateShape.Constant, 10, 0.25, 5, 10), new(109.991, 5.695), new Estimate(100.897, 3.817)),
        new(new(RateShape.Constant, 10, 0.25, 20, 0), new(49.332, 2.232), new Estimate(53.569, 3.438)),
        new(new(RateShape.Constant, 10, 0.25, 20, 10), new(111.102, 6.074), new Estimate(99.435, 3.681)),
        new(new(RateShape.Constant, 10, 0.5, 5, 0), new(50.065, 2.706), new Estimate(55.903, 3.836)),
        new(new(RateShape.Constant, 10, 0.5, 5, 10), new(106.406, 5.065), new Estimate(95.227, 3.928)),
        new(new(RateShape.Constant, 10, 0.5, 20, 0), new(53.655, 3.067), new Estimate(65.596, 6.631)),
        new(new(RateShape.Constant, 10, 0.5, 20, 10), new(107.758, 5.857), new Estimate(100.79, 4.068)),
        new(new(RateShape.Constant, 20, 0.25, 5, 0), new(93.305, 2.435), new Estimate(99.81, 3.31)),
        new(new(RateShape.Constant, 20, 0.25, 5, 10), new(194.615, 5.041), new Estimate(194.38, 4.409)),
        new(new(RateShape.Constant, 20, 0.25, 20, 0), new(97.06, 2.483), new Estimate(107.069, 4.538)),
        new(new(RateShape.Constant, 20, 0.25, 20, 10), new(195.248, 4.736), new Estimate(193.593, 4.996)),
        new(new(RateShape.Constant, 20, 0.5, 5, 0), new(99.306, 3.254), new Estimate(109.364, 4.622)),
        new(new(RateShape.Constant, 20, 0.5, 5, 10), new(193.686, 4.02), new Estimate(181.182, 4.335)),
        new(new(RateShape.Constant, 20, 0.5, 20, 0), new(101.719, 2.765), new Estimate(125.319, 8.525)),
        new(new(RateShape.Constant, 20, 0.5, 20, 10), new(195.105, 4.075), new Estimate(189.937, 5.464)),
        new(new(RateShape.Linear, 10, 0.25, 5, 0), new(49.009, 2.116)),
        new(new(RateShape.Linear, 10, 0.25, 5, 10), new(173.701, 11.122)),
        new(new(RateShape.Linear, 10, 0.25, 20, 0), new(52.848, 2.556)),
        new(new(RateShape.Linear, 10, 0.25, 20, 10), new(171.102, 11.78)),
        new(new(RateShape.Linear, 10, 0.5, 5, 0), new(54.035, 2.699)),
        new(new(RateShape.Linear, 10, 0.5, 5, 10), new(170.176, 12.095)),
        new(new(RateShape.Linear, 10, 0.5, 20, 0), new(64.656, 4.893)),
        new(new(RateShape.Linear, 10, 0.5, 20, 10), new(175.686, 13.211)),
        new(new(RateShape.Linear, 20, 0.25, 5, 0), new(95.003, 2.313)),
        new(new(RateShape.Linear, 20, 0.25, 5, 10), new(303.666, 9.803)),
        new(new(RateShape.Linear, 20, 0.25, 20, 0), new(102.252, 2.802)),
        new(new(RateShape.Linear, 20, 0.25, 20, 10), new(303.974, 9.988)),
        new(new(RateShape.Linear, 20, 0.5, 5, 0), new(103.567, 2.649)),
        new(new(RateShape.Linear, 20, 0.5, 5, 10), new(302.771, 10.23)),
        new(new(RateShape.Linear, 20, 0.5, 20, 0), new(116.253, 4.419)),
        new(new(RateShape.Linear, 20, 0.5, 20, 10), new(308.402, 11.602)),
        new(new(RateShape.Quadratic, 10, 0.25, 5, 0), new(48.107, 2.074)),
        new(new(RateShape.Quadratic, 10, 0.25, 5, 10), new(160.088, 10.08)),
        new(new(RateShape.Quadratic, 10, 0.25, 20, 0), new(51.3, 2.423)),
        new(new(RateShape.Quadratic, 10, 0.25, 20, 10), new(158.134, 10.773)),
        new(new(RateShape.Quadratic, 10, 0.5, 5, 0), new(52.442, 2.55)),
        new(new(RateShape.Quadratic, 10, 0.5, 5, 10), new(155.38, 10.334)),
        new(new(RateShape.Quadratic, 10, 0.5, 20, 0), new(61.079, 4.408)),
        new(new(RateShape.Quadratic, 10, 0.5, 20, 10), new(156.406, 11.816)),
        new(new(RateShape.Quadratic, 20, 0.25, 5, 0), new(94.77, 2.236)),
        new(new(RateShape.Quadratic, 20, 0.25, 5, 10), new(275.992, 8.955)),
        new(new(RateShape.Quadratic, 20, 0.25, 20, 0), new(100.115, 2.566)),
        new(new(RateShape.Quadratic, 20, 0.25, 20, 10), new(279.418, 9.258)),
        new(new(RateShape.Quadratic, 20, 0.5, 5, 0), new(100.887, 2.573)),
        new(new(RateShape.Quadratic, 20, 0.5, 5, 10), new(276.963, 9.678)),
        new(new(RateShape.Quadratic, 20, 0.5, 20, 0), new(111.757, 4.043)),
        new(new(RateShape.Quadratic, 20, 0.5, 20, 10), new(282.822, 10.773)),
    ];

    /// <summary>Tables 3-1, 4-4 and 4-5.</summary>
    public static IReadOnlyList<(string Table, CayCase Case, Estimate Cost)> TeunterHaneveld { get; } =
    [
        ("4-4", CayCase.Standard, new(48.763, 2.168)),
        ("4-5", CayCase.Standard with { Holding = 2 }, new(82.463, 2.397)),
        ("3-1", CayCase.Standard with { Horizon = 20 }, new(94.027, 1.45)),
        ("3-1", CayCase.Standard with { Lead = 0.5 }, new(50.548, 1.545)),
        ("3-1", CayCase.Standard with { Backorder = 5 }, new(44.451, 1.242)),
        ("3-1", CayCase.Standard with { Backorder = 10 }, new(46.176, 1.415)),
        ("3-1", CayCase.Standard with { Holding = 0.4 }, new(52.77, 1.686)),
    ];

    /// <summary>The first heuristic under other adjustment parameters and costs: tables 4-4 to 4-6.</summary>
    public static IReadOnlyList<(string Table, CayCase Case, Estimate Cost)> Adjusted { get; } =
    [
        ("4-4", CayCase.Standard with { Adjustment = "none" }, new(50.582, 2.065)),
        ("4-4", CayCase.Standard with { Adjustment = "20" }, new(49.695, 2.034)),
        ("4-4", CayCase.Standard with { Adjustment = "1" }, new(51.036, 2.753)),
        ("4-5", CayCase.Standard with { Holding = 2, Adjustment = "none" }, new(87.201, 2.216)),
        ("4-5", CayCase.Standard with { Holding = 2, Adjustment = "20" }, new(86.54, 2.276)),
        ("4-5", CayCase.Standard with { Holding = 2 }, new(86.38, 2.275)),
        ("4-5", CayCase.Standard with { Holding = 2, Adjustment = "1" }, new(88.365, 2.903)),
        ("4-6", CayCase.Standard with { Setup = 1, Adjustment = "none" }, new(67.129, 2.281)),
        ("4-6", CayCase.Standard with { Setup = 1 }, new(63.143, 2.359)),
        ("4-6", CayCase.Standard with { Setup = 5, Adjustment = "none" }, new(93.435, 2.903)),
        ("4-6", CayCase.Standard with { Setup = 5 }, new(86.102, 2.916)),
    ];

    /// <summary>Table 3-2, from which the study fits its power approximation.</summary>
    public static IReadOnlyList<(double Horizon, double Backorder, double Holding, double Lead, double Setup, double Best)> BestAdjustments { get; } =
    [
        (5, 18, 0.6, 0.50, 2, 0.2),
        (5, 15, 0.8, 0.75, 1, 0.8),
        (5, 15, 0.7, 0.75, 0, 5.4),
        (5, 25, 0.9, 1.25, 0, 7.2),
        (5, 18, 0.5, 0.75, 2, 0.5),
        (10, 19, 0.5, 0.50, 2, 0.3),
        (10, 15, 0.2, 0.50, 3, 2.1),
        (10, 21, 0.7, 0.50, 0, 7.9),
        (10, 19, 0.1, 1.25, 2, 3.5),
        (10, 25, 0.2, 0.75, 0, 6),
        (20, 23, 1.0, 1.25, 0, 57.5),
        (20, 16, 0.9, 1.25, 0, 53.1),
        (20, 17, 0.1, 0.50, 4, 8.2),
        (20, 24, 0.4, 1.25, 0, 51.2),
        (20, 30, 0.1, 0.25, 5, 8.1),
        (30, 26, 0.2, 1.25, 3, 12.6),
        (30, 16, 0.9, 0.25, 0, 30.4),
        (30, 15, 0.1, 0.25, 2, 7),
        (30, 20, 0.2, 0.50, 0, 44.5),
        (30, 22, 1.0, 1.25, 0, 58.5),
    ];

    internal sealed record Row(CayCase Case, Estimate LookAhead, Estimate? Myopic = null);
}
