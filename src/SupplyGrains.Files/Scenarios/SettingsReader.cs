using YamlDotNet.RepresentationModel;

namespace SupplyGrains.Files;

/// <summary>Reads the <c>optimize</c> block. Its keys are checked here, and its values by the method that uses them.</summary>
internal static class SettingsReader
{
    public static Dictionary<string, Setting> Read(YamlMap? block)
    {
        Dictionary<string, Setting> settings = [];
        if (block is not null)
        {
            Collect(block, [], settings);
            string[] methods = [.. MethodCatalog.All.Select(method => method.Name)];
            if (settings.GetValueOrDefault("method") is { } named && !methods.Contains(named.Text))
            {
                block.Fail("method", $"there is no method \"{named.Text}\". {Names.Suggest(named.Text, methods)}");
            }
        }

        return settings;
    }

    private static void Collect(YamlMap map, string[] above, Dictionary<string, Setting> settings)
    {
        foreach (string key in map.Keys)
        {
            string[] path = [.. above, key];
            string dotted = string.Join('.', path);
            if (map.Node(key) is YamlMappingNode)
            {
                Collect(map.Map(key)!, path, settings);
            }
            else if (MethodCatalog.SettingKeys.Select(known => known.Split('.')).Any(known => known.Length == path.Length && known.Zip(path).All(part => part.First == "*" || part.First == part.Second)))
            {
                settings[dotted] = new Setting(string.Join(',', map.List(key).Select(value => map.Text(key, value))), map.PlaceOf(key));
            }
            else
            {
                map.Fail(key, $"the key \"{dotted}\" is not known. {Names.Suggest(dotted, MethodCatalog.SettingKeys)}");
            }
        }
    }
}
