namespace SupplyGrains.Files;

/// <summary>What a planner can say about their stock without a scenario. Durations are in periods; what is null gets a default.</summary>
internal sealed record StarterSettings
{
    public double? LeadTime { get; init; }

    public double? ReviewPeriod { get; init; }

    public double? FillRate { get; init; }

    public double? HoldingCost { get; init; }

    /// <summary>The holding cost of a year, as a share of the price.</summary>
    public double? HoldingRate { get; init; }

    public double? ShortageCost { get; init; }

    public double? OrderCost { get; init; }

    public Shortage? Shortage { get; init; }

    /// <summary>Refuses a value in the words of the command line, before it can turn up in a scenario that the user never saw.</summary>
    public void Check()
    {
        (string Option, double? Value, double Min, double Max, bool Whole)[] ranges =
        [
            ("lead-time", LeadTime, 0, 100_000, true),
            ("review-period", ReviewPeriod, 1, 100_000, true),
            ("fill-rate", FillRate, 0, 1, false),
            ("holding-cost", HoldingCost, 0, YamlMap.Largest, false),
            ("holding-rate", HoldingRate, 0, 10, false),
            ("shortage-cost", ShortageCost, 0, YamlMap.Largest, false),
            ("order-cost", OrderCost, 0, YamlMap.Largest, false),
        ];
        string[] errors = [.. ranges.Where(range => range.Value is { } value && !(value >= range.Min && value <= range.Max && (!range.Whole || double.IsInteger(value)))).Select(range =>
            $"--{range.Option} is {range.Value}. Give a {(range.Whole ? "whole number of periods" : range.Max <= 10 ? "share, such as 0.95 or 95%," : "number")} from {range.Min} to {range.Max:N0}.")];
        if (errors.Length > 0)
        {
            throw new BadInputException(string.Join('\n', errors));
        }
    }
}
