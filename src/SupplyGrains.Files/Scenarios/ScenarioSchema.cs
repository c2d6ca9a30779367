namespace SupplyGrains.Files;

/// <summary>The JSON Schema of a scenario, for editors.</summary>
internal static class ScenarioSchema
{
    public static string Text()
    {
        using var reader = new StreamReader(typeof(ScenarioSchema).Assembly.GetManifestResourceStream("scenario.schema.json")!);
        return reader.ReadToEnd();
    }
}
