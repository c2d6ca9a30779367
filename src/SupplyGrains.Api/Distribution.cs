using YamlDotNet.RepresentationModel;

namespace SupplyGrains.Api;

/// <summary>A period's demand, or a lead time in periods. Its values are checked when the scenario is built.</summary>
public sealed class Distribution
{
    private Distribution(YamlNode node) => Node = node;

    internal YamlNode Node { get; }

    /// <summary>Always this value.</summary>
    public static Distribution Constant(double value) => new(Nodes.Map(("value", value))["value"]);

    /// <summary>Poisson counts.</summary>
    public static Distribution Poisson(double mean) => new(Nodes.Map(("type", "poisson"), ("mean", mean)));

    /// <summary>Poisson arrivals at a rate that is a formula in the time t, such as <c>0.8 * (10 - t)</c>.</summary>
    public static Distribution PoissonRate(string formula) => new(Nodes.Map(("type", "poisson"), ("rate", formula)));

    /// <summary>A normal distribution. Negative draws become 0.</summary>
    public static Distribution Normal(double mean, double deviation) => new(Nodes.Map(("type", "normal"), ("mean", mean), ("sd", deviation)));

    /// <summary>These values, one for each period, and again from the first when they run out.</summary>
    public static Distribution Trace(params double[] values) => new(Nodes.Map(("type", "trace"), ("values", values.Cast<object>())));

    /// <summary>Any distribution of the scenario format, such as <c>{ type: gamma, mean: 4, cv: 0.5 }</c>.</summary>
    public static Distribution Parse(string yaml) => new(Files.YamlText.Parse(yaml, "distribution"));
}
