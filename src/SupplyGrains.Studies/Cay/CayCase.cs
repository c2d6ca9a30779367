using System.Globalization;

namespace SupplyGrains.Studies;

internal enum RateShape
{
    Constant,
    Linear,
    Quadratic,
}

/// <summary>One setting of Çay's experiments. Every shape of rate averages 4 units a period.</summary>
internal sealed record CayCase(RateShape Shape, int Horizon, double Lead, double Backorder, double Setup)
{
    /// <summary>The standard problem of equation 42.</summary>
    public static CayCase Standard { get; } = new(RateShape.Constant, 10, 0.25, 20, 0);

    public double Holding { get; init; } = 0.2;

    public string Adjustment { get; init; } = "power";

    public Scenario ToScenario(int replications) => Lab.Scenario(
        "cay.yaml",
        ("horizon", Horizon),
        ("holding", Holding),
        ("backorder", Backorder),
        ("lead", Lead),
        ("setup", Setup),
        ("adjustment", Adjustment),
        ("rate", Shape switch { RateShape.Constant => "4", RateShape.Linear => $"8 * (1 - t / {Horizon})", _ => $"6 * (1 - (t / {Horizon})^2)" })) with
    {
        Replications = replications,
    };

    public override string ToString() => string.Create(CultureInfo.InvariantCulture, $"{Names.Of(Shape)}, H {Horizon}, L {Lead}, b {Backorder}, K {Setup}")
        + (Holding == Standard.Holding ? "" : string.Create(CultureInfo.InvariantCulture, $", h {Holding}"))
        + (Adjustment == Standard.Adjustment ? "" : $", a {Adjustment}");
}
