using YamlDotNet.Core;
using YamlDotNet.RepresentationModel;

namespace SupplyGrains.Files;

internal static class YamlText
{
    /// <summary>The top-level mapping of a YAML or JSON document.</summary>
    public static YamlMappingNode Parse(string text, string fileName)
    {
        var stream = new YamlStream();
        try
        {
            stream.Load(new StringReader(text));
        }
        catch (Exception error) when (error is YamlException or InvalidOperationException or ArgumentException)
        {
            throw new BadInputException(
                new Place(fileName, (error as YamlException)?.Start.Line ?? 0), $"this is not valid YAML: {error.Message.TrimEnd('.')}. Check the indentation, brackets and quotes here.");
        }

        return stream.Documents is [{ RootNode: YamlMappingNode root }]
            ? root
            : throw new BadInputException(new Place(fileName, 1), "the file must hold one mapping of keys to values. Start it with a line such as \"periods: 365\".");
    }

    public static YamlMappingNode Parse(InputFile file)
    {
        using TextReader reader = file.OpenText();
        return Parse(reader.ReadToEnd(), file.Name);
    }
}
