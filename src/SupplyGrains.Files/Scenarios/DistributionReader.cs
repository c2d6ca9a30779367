using YamlDotNet.RepresentationModel;

namespace SupplyGrains.Files;

/// <summary>Reads a demand or a lead time: a number, a list of numbers, or a distribution.</summary>
internal static class DistributionReader
{
    private static readonly Dictionary<string, Func<YamlMap, Clock, Distribution?>> Types = new()
    {
        ["poisson"] = PoissonReader.Read,
        ["normal"] = (map, _) => MeanAndDeviation(map) is var (mean, deviation) ? new Normal(mean, deviation) : null,
        ["exponential"] = (map, _) => Needed(map, "mean") is { } mean ? new Gamma(mean, mean) : null,
        ["trace"] = (map, _) => Needed(map, "values", "[8, 6, 5]") is { } values ? new Constant(values) : null,
        ["constant"] = (map, _) => Needed(map, "value") is { } value ? new Constant(value) : null,
        ["gamma"] = (map, _) => ReadGamma(map),
        ["uniform"] = (map, _) => Range(map) is var (min, max) ? new Uniform(min, max) : null,
        ["discrete-uniform"] = (map, _) => ReadDiscreteUniform(map),
        ["triangular"] = (map, _) => ReadTriangular(map),
        ["negative-binomial"] = (map, _) => ReadNegativeBinomial(map),
        ["empirical"] = (map, _) => Needed(map, "values", "[0, 1, 2]") is { } values && Weights(map, values.Length) is { } weights ? new Empirical(values.Values, weights) : null,
        ["mixture"] = (map, clock) => Several(map, "components", clock) is { } parts && Weights(map, parts.Length) is { } weights ? new Mixture(parts, weights) : null,
        ["compound"] = ReadCompound,
        ["sum"] = (map, clock) => Several(map, "parts", clock) is { } parts ? new Sum(parts) : null,
    };

    public static Distribution? Read(YamlMap parent, string key, Clock clock) => parent.Node(key) switch
    {
        null => null,
        YamlMappingNode => Read(parent.Map(key)!, clock),
        _ => parent.Cycle(key) is { } values ? new Constant(values) : null,
    };

    public static Cycle? Needed(YamlMap map, string key, string example = "10") => map.Require(key, example) ? map.Cycle(key) : null;

    private static Distribution? Read(YamlMap map, Clock clock)
    {
        if (!map.Require("type", "poisson") || map.Word("type", [.. Types.Keys]) is not { } type)
        {
            return null;
        }

        Distribution? distribution = Types[type](map, clock);
        bool round = map.Flag("round") ?? false;
        map.Done();
        return distribution is null ? null : distribution with { Round = round };
    }

    private static (Cycle Mean, Cycle Deviation)? MeanAndDeviation(YamlMap map)
    {
        Cycle? mean = Needed(map, "mean"), deviation = map.Cycle("sd"), relative = map.Cycle("cv", 0, 1000);
        if (map.Has("sd") == map.Has("cv"))
        {
            map.Fail("sd", "the spread must be given once. Give either \"sd\" or \"cv\" (sd over mean).");
            return null;
        }

        deviation ??= mean is null || relative is null ? null : Combine(mean, relative, (a, b) => a * b);
        return mean is null || deviation is null ? null : (mean, deviation);
    }

    private static Gamma? ReadGamma(YamlMap map)
    {
        if (!map.Has("shape"))
        {
            return MeanAndDeviation(map) is var (mean, deviation) ? new Gamma(mean, deviation) : null;
        }

        (Cycle? shape, Cycle? scale) = (map.Cycle("shape"), Needed(map, "scale"));
        return shape is null || scale is null ? null : new Gamma(Combine(shape, scale, (a, b) => a * b), Combine(shape, scale, (a, b) => Math.Sqrt(a) * b));
    }

    private static NegativeBinomial? ReadNegativeBinomial(YamlMap map) =>
        MeanAndDeviation(map) is var (mean, deviation)
        && Holds(map, "sd", mean, deviation.Select(sd => sd * sd * (1 + 1e-9)), "a negative binomial's sd squared is at least its mean. Raise the spread, or use poisson.")
            ? new NegativeBinomial(mean, deviation)
            : null;

    private static (Cycle Min, Cycle Max)? Range(YamlMap map) =>
        (Needed(map, "min", "0"), Needed(map, "max")) is ({ } min, { } max) && Holds(map, "min", min, max, "min is above max. Swap them.") ? (min, max) : null;

    private static DiscreteUniform? ReadDiscreteUniform(YamlMap map)
    {
        (Cycle Min, Cycle Max)? range = Range(map);
        if (range is var (min, max) && !min.Values.Concat(max.Values).All(double.IsInteger))
        {
            map.Fail("min", "min and max must be whole numbers. Round them, or use type uniform.");
        }

        return range is null ? null : new DiscreteUniform(range.Value.Min, range.Value.Max);
    }

    private static Triangular? ReadTriangular(YamlMap map)
    {
        const string Outside = "mode lies outside min and max. Put it between them.";
        return (Range(map), Needed(map, "mode", "5")) is (var (min, max), { } mode) && Holds(map, "mode", min, mode, Outside) && Holds(map, "mode", mode, max, Outside)
            ? new Triangular(min, mode, max)
            : null;
    }

    private static Compound? ReadCompound(YamlMap map, Clock clock)
    {
        const double MostOrders = 100_000;
        map.Require("count", "{ type: poisson, mean: 1 }");
        map.Require("size", "{ type: poisson, mean: 50 }");
        (Distribution? count, Distribution? size) = (Read(map, "count", clock), Read(map, "size", clock));
        if (count is not null && (!count.IsWhole || DemandProfile.MeanOf(count) > MostOrders))
        {
            map.Fail("count", $"count must be a whole number of orders, at most {MostOrders:N0} a period. Use poisson, add \"round: true\", or give the total demand as a normal distribution.");
        }

        return count is null || size is null ? null : new Compound(count, size);
    }

    private static Distribution[]? Several(YamlMap map, string key, Clock clock)
    {
        map.Require(key, "[{ type: poisson, mean: 10 }, { type: poisson, mean: 25 }]");
        Distribution?[] parts = [.. map.List(key).Select(node => node is YamlMappingNode ? Read(map.Map(key, node)!, clock) : map.Number(key, node) is { } value ? new Constant(value) : null)];
        return parts.Length > 0 && parts.All(part => part is not null) ? [.. parts.OfType<Distribution>()] : null;
    }

    private static double[]? Weights(YamlMap map, int count)
    {
        double[] weights = map.Cycle("weights")?.Values ?? [.. Enumerable.Repeat(1.0, count)];
        if (weights.Length == count && weights.Sum() > 0)
        {
            return weights;
        }

        map.Fail("weights", $"there must be {count} weights, not all 0. Give one for each entry.");
        return null;
    }

    private static bool Holds(YamlMap map, string key, Cycle low, Cycle high, string otherwise)
    {
        bool holds = Combine(low, high, (a, b) => b - a).Values.Min() >= 0;
        if (!holds)
        {
            map.Fail(key, otherwise);
        }

        return holds;
    }

    private static Cycle Combine(Cycle first, Cycle second, Func<double, double, double> combine) =>
        new([.. Enumerable.Range(1, Math.Min(Cycle.CommonLength(first.Length, second.Length), 1_000_000)).Select(period => combine(first.At(period), second.At(period)))]);
}
