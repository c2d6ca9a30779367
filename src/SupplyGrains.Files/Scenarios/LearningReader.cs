namespace SupplyGrains.Files;

/// <summary>Reads a site's <c>learning</c>.</summary>
internal static class LearningReader
{
    public static Learning Read(YamlMap map)
    {
        map.Require("every", "50");
        var learning = new Learning { Every = map.Integer("every", 1, 100_000) ?? 1 };
        map.Done();
        return learning;
    }
}
