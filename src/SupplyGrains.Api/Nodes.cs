using System.Globalization;
using SupplyGrains.Files;
using YamlDotNet.RepresentationModel;

namespace SupplyGrains.Api;

/// <summary>What is built in code becomes the tree of a scenario file, so that one reader checks both.</summary>
internal static class Nodes
{
    /// <summary>Entries without a value are left out.</summary>
    public static YamlMappingNode Map(params (string Key, object? Value)[] entries)
    {
        var map = new YamlMappingNode();
        foreach ((string key, object? value) in entries.Where(entry => entry.Value is not null))
        {
            map.Add(key, Of(value!));
        }

        return map;
    }

    /// <summary>Adds the keys of some YAML text. They replace any of the same name.</summary>
    public static YamlMappingNode With(this YamlMappingNode map, string? yaml)
    {
        foreach ((YamlNode key, YamlNode value) in string.IsNullOrWhiteSpace(yaml) ? [] : YamlText.Parse(yaml, "MoreKeys").Children.ToArray())
        {
            map.Children[key] = value;
        }

        return map;
    }

    private static YamlNode Of(object value) => value switch
    {
        YamlNode node => node,
        IEnumerable<object> list => new YamlSequenceNode(list.Select(Of)),
        _ => new YamlScalarNode(Convert.ToString(value, CultureInfo.InvariantCulture)),
    };
}
