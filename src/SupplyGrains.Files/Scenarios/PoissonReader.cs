namespace SupplyGrains.Files;

/// <summary>Reads a Poisson distribution.</summary>
internal static class PoissonReader
{
    public static Distribution? Read(YamlMap map, Clock clock) => DistributionReader.Needed(map, "mean") is { } mean ? new Poisson(mean) : null;
}
