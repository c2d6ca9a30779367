using YamlDotNet.Core;
using YamlDotNet.RepresentationModel;

namespace SupplyGrains.Files;

internal static class YamlText
{
    private const string MergeKey = "<<";

    /// <summary>The top-level mapping of a YAML or JSON document.</summary>
    public static YamlMappingNode Parse(string text, string fileName)
    {
        InputLimits.Check(text.Length, InputLimits.ScenarioLength, "characters in the scenario", new Place(fileName), "Move demand to a history, and costs to an item table.");

        // Text that was copied from a web page has no-break spaces.
        text = text.TrimStart('\uFEFF').Replace('\u00A0', ' ').ReplaceLineEndings("\n");
        var stream = new YamlStream();
        var parser = new BoundedParser(new Parser(new StringReader(text)), fileName);
        try
        {
            stream.Load(parser);
        }
        catch (Exception error) when (error is YamlException or InvalidOperationException or ArgumentException or FormatException or OverflowException)
        {
            // The scanner reports a tab from the start of the mapping that it stands in.
            long line = (error.Message.Contains(" tab ", StringComparison.Ordinal) ? (error as YamlException)?.End : (error as YamlException)?.Start)?.Line ?? parser.Current?.End.Line ?? 1;
            throw new BadInputException(new Place(fileName, line), $"this is not valid YAML: {error.Message.TrimEnd('.')}. {Remedy(error.Message, text.Split('\n').Skip((int)line - 1).Take(2))}");
        }

        if (stream.Documents is not [{ RootNode: YamlMappingNode root }])
        {
            throw new BadInputException(new Place(fileName, 1), text.Trim().Length == 0
                ? "the file is empty. Write a scenario, or let \"supplygrains init\" write one from a sales history."
                : "the file must hold one mapping of keys to values. Start it with a line such as \"periods: 365\".");
        }

        Merge(root);
        return root;
    }

    public static YamlMappingNode Parse(InputFile file)
    {
        using (Stream stream = file.Open())
        {
            InputLimits.Check(stream.CanSeek ? stream.Length : 0, InputLimits.ScenarioLength, "bytes in the scenario", new Place(file.Name), "Check that this is the scenario, and not the history.");
        }

        using TextReader reader = file.OpenText();
        return Parse(reader.ReadToEnd(), file.Name);
    }

    /// <summary>Text as a YAML value that reads back the same.</summary>
    public static string Quote(string text) =>
        text is [not ('-' or '.'), ..] && text.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '_' or '.' or '-' or '/') && text.Any(char.IsAsciiLetter) && text is not ("null" or "true" or "false")
            ? text
            : $"'{text.ReplaceLineEndings(" ").Replace("'", "''", StringComparison.Ordinal)}'";

    private static string Remedy(string cause, IEnumerable<string> lines) =>
        cause.StartsWith("Duplicate key", StringComparison.Ordinal) ? "Give each key once."
        : lines.Any(line => line.TrimStart(' ').StartsWith('\t')) ? "Indent with spaces, not tabs."
        : lines.Any(line => line.StartsWith("```", StringComparison.Ordinal)) ? "Remove the lines of backticks."
        : lines.Any(line => line.TrimEnd().EndsWith(" *", StringComparison.Ordinal)) ? "Put the * in quotes: \"*\"."
        : "Check the indentation, brackets and quotes here.";

    // "<<: *shop" gives a mapping the keys that it does not set itself.
    private static void Merge(YamlNode node)
    {
        foreach (YamlNode child in node switch { YamlMappingNode inner => inner.Children.Values, YamlSequenceNode list => list.Children, _ => [] })
        {
            Merge(child);
        }

        if (node is YamlMappingNode map && map.Children.TryGetValue(MergeKey, out YamlNode? merged)
            && ((merged as YamlSequenceNode)?.Children ?? [merged]) is var sources && sources.All(source => source is YamlMappingNode))
        {
            map.Children.Remove(MergeKey);
            foreach ((YamlNode key, YamlNode value) in sources.SelectMany(source => ((YamlMappingNode)source).Children))
            {
                map.Children.TryAdd(key, value);
            }
        }
    }
}
