using System.Text;
using SupplyGrains.Files;

namespace SupplyGrains.Grains;

/// <summary>Reads a scenario that came over HTTP. It sees the files that came with it, and never the server's disk.</summary>
internal static class SentScenario
{
    public static Scenario Read(string text, Dictionary<string, string>? files, Dictionary<string, byte[]>? binaryFiles, bool salesAreObserved = false)
    {
        TwinLimits.Require(text.Length, TwinLimits.ScenarioCharacters, "The scenario's length", "Move the items to a table, and send it under \"files\".");
        Scenario scenario = ScenarioReader.ReadText(text, "scenario.yaml", Find, salesAreObserved);
        int sites = scenario.Networks[0].Sites.Count;
        TwinLimits.Require(sites, TwinLimits.Sites, "The number of sites", "Split the network.");
        TwinLimits.Require((long)sites * scenario.Networks.Count, TwinLimits.SiteItems, "Sites × items", "Split the items.");
        return scenario;

        // A browser sends a file's name without its folder.
        InputFile Find(string path, Place namedAt) => (Content(path) ?? Content(Path.GetFileName(path))) is { } content
            ? InputFile.InMemory(path, content)
            : throw new BadInputException(namedAt, $"the file \"{path}\" was not sent with the scenario. Send it too, or give the values in the scenario.");

        byte[]? Content(string name) => files?.GetValueOrDefault(name) is { } content ? Encoding.UTF8.GetBytes(content) : binaryFiles?.GetValueOrDefault(name);
    }
}
