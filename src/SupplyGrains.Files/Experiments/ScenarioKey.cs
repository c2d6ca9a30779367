using System.Globalization;
using YamlDotNet.RepresentationModel;

namespace SupplyGrains.Files;

/// <summary>
/// A dotted path into a scenario, such as <c>sites.shop.supply.lead_time</c>. It changes a copy, because cells share
/// the base's tree, and sites may share a part of it through a YAML alias.
/// </summary>
internal sealed class ScenarioKey(string key, Place place)
{
    private const string Every = "*";
    private const string OfKind = "kind=";

    /// <summary>A null value removes the key.</summary>
    public YamlMappingNode Set(YamlMappingNode scenario, YamlNode? value) => key.Split('.') switch
    {
        var parts when parts.Contains("") => throw Bad("has an empty part. Write it like sites.shop.supply.lead_time."),
        ["sites", _, ..] => With(scenario, "sites", SetInSites([.. Entries(Child(scenario, "sites")).OfType<YamlMappingNode>()], key["sites.".Length..], value)),
        var parts => (YamlMappingNode)Set(scenario, parts, value)!,
    };

    private static YamlNode? Child(YamlMappingNode map, string name) => map.Children.TryGetValue(name, out YamlNode? child) && !YamlMap.IsNull(child) ? child : null;

    private static IList<YamlNode> Entries(YamlNode? node) => node switch { null => [], YamlSequenceNode list => list.Children, _ => [node] };

    private static string[] IdsOf(YamlMappingNode site) => [.. Entries(Child(site, "id")).OfType<YamlScalarNode>().Select(id => id.Value ?? "")];

    private static YamlMappingNode With(YamlMappingNode map, string name, YamlNode? value)
    {
        var copy = new YamlMappingNode(map.Children);
        if (value is null)
        {
            copy.Children.Remove(name);
        }
        else
        {
            copy.Children[name] = value;
        }

        return copy;
    }

    private YamlSequenceNode SetInSites(YamlMappingNode[] sites, string path, YamlNode? value)
    {
        // An id may hold dots itself.
        string[] ids = [.. sites.SelectMany(IdsOf)];
        string who = ids.Where(id => (path + ".").StartsWith(id + ".", StringComparison.Ordinal)).MaxBy(id => id.Length) ?? path.Split('.')[0];
        string[] rest = path.Length > who.Length ? path[(who.Length + 1)..].Split('.') : throw Bad($"names no key of the site. Write it like sites.{who}.holding_cost.");
        if (who != Every && ids.Contains(who))
        {
            return [.. sites.SelectMany(site => SetForOne(site, who, rest, value))];
        }

        if (who != Every && !who.StartsWith(OfKind, StringComparison.Ordinal))
        {
            throw Bad($"names the site \"{who}\", which the scenario does not list. {Names.Suggest(who, ids.Append(Every))}");
        }

        bool Chosen(YamlMappingNode site) => who == Every || who[OfKind.Length..].Equals(Child(site, "kind")?.ToString() ?? Names.Of(SiteKind.Retailer), StringComparison.OrdinalIgnoreCase);
        return sites.Any(Chosen)
            ? [.. sites.Select(site => Chosen(site) ? Set(site, rest, value)! : site)]
            : throw Bad($"matches no site. Use a kind that the scenario has, out of {string.Join(", ", Names.All<SiteKind>())}.");
    }

    // An entry with a list of ids is cut around the one that changes. The sites keep their order, which is their priority.
    private IEnumerable<YamlNode> SetForOne(YamlMappingNode entry, string id, string[] path, YamlNode? value)
    {
        string[] ids = IdsOf(entry);
        int at = Array.IndexOf(ids, id);
        YamlNode? Part(string[] some) => some.Length == 0 ? null : With(entry, "id", new YamlSequenceNode(some.Select(name => new YamlScalarNode(name))));
        return at < 0 ? [entry] : new[] { Part(ids[..at]), Set(Part([id]), path, value), Part(ids[(at + 1)..]) }.OfType<YamlNode>();
    }

    private YamlNode? Set(YamlNode? node, string[] path, YamlNode? value) => (node, path) switch
    {
        (_, []) => value,
        (null, _) => value is null ? null : Set(new YamlMappingNode(), path, value),
        (YamlMappingNode map, [var name, .. var rest]) => With(map, name, Set(Child(map, name), rest, value)),
        (YamlSequenceNode list, [var which, .. var rest]) => which == Every || (int.TryParse(which, CultureInfo.InvariantCulture, out int number) && number >= 1 && number <= list.Children.Count)
            ? new YamlSequenceNode(list.Children.Select((entry, index) => which == Every || int.Parse(which, CultureInfo.InvariantCulture) == index + 1 ? Set(entry, rest, value) : entry).OfType<YamlNode>())
            : throw Bad($"meets a list of {list.Children.Count} at \"{which}\". Put an entry's number there, from 1, or * for all."),
        _ => throw Bad($"looks for \"{path[0]}\" inside the single value \"{node}\". End the key before it, and give whole values as the levels."),
    };

    private BadInputException Bad(string causeAndRemedy) => new(place, $"the key \"{key}\" {causeAndRemedy}");
}
