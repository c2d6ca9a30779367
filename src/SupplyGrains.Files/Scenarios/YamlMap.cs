using System.Globalization;
using YamlDotNet.RepresentationModel;

namespace SupplyGrains.Files;

/// <summary>
/// Typed access to a YAML mapping. A missing or bad value reads as null, and a bad one is recorded. Keys that nobody
/// asked for are errors at <see cref="Done"/>.
/// </summary>
internal sealed class YamlMap(YamlMappingNode node, Problems problems, string label)
{
    /// <summary>The largest quantity or cost. Up to here, whole units are exact and sums stay finite.</summary>
    public const double Largest = 1e12;

    private readonly List<string> asked = [];

    public Problems Problems => problems;

    public Place Place => problems.PlaceOf(node);

    /// <summary>What messages call this mapping, such as <c>site "shop"</c>.</summary>
    public string Label { get; set; } = label;

    public IEnumerable<string> Keys => node.Children.Keys.Select(key => key.ToString());

    public static bool IsNull(YamlNode? value) => value is null or YamlScalarNode { Style: YamlDotNet.Core.ScalarStyle.Plain, Value: null or "" or "~" or "null" };

    public YamlNode? Node(string key)
    {
        asked.Add(key);
        return node.Children.TryGetValue(key, out YamlNode? value) && !IsNull(value) ? value : null;
    }

    public bool Has(string key) => Node(key) is not null;

    public Place PlaceOf(string key) => node.Children.Keys.FirstOrDefault(name => name.ToString() == key) is { } found ? problems.PlaceOf(found) : Place;

    /// <summary>Records an error at a key, or at the mapping where the key is missing.</summary>
    public void Fail(string key, string causeAndRemedy) => problems.Add(PlaceOf(key), $"{Label}: {causeAndRemedy}");

    public bool Require(string key, string example)
    {
        if (!Has(key))
        {
            Fail(key, $"\"{key}\" is missing. Add it, such as \"{key}: {example}\".");
        }

        return Has(key);
    }

    public string? Text(string key) => Node(key) is { } value ? Text(key, value) : null;

    public string? Text(string key, YamlNode value) => value is YamlScalarNode { Value: { } raw } && CellText.Clean(raw) is { Length: > 0 } text ? text : Wrong<string>(key, value, "a name");

    public double? Number(string key, double min = 0, double max = Largest) => Node(key) is { } value ? Number(key, value, min, max) : null;

    public double? Number(string key, YamlNode value, double min = 0, double max = Largest) =>
        value is not YamlScalarNode scalar || !double.TryParse(scalar.Value, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) || !double.IsFinite(number)
            ? Wrong<double?>(key, value, "a number, such as 12 or 0.5")
            : number >= min && number <= max ? number
            : Wrong<double?>(key, value, number < 0 && min == 0 && max == Largest ? "a number that is not negative" : $"a number from {min:#,0.######} to {max:#,0.######}");

    public int? Integer(string key, int min, int max) => Number(key, min, max) is not { } number ? null
        : double.IsInteger(number) ? (int)number : Wrong<int?>(key, Node(key)!, "a whole number");

    /// <summary>A share from 0 to 1, such as a fill rate.</summary>
    public double? Share(string key) => Number(key, 0, 1);

    public bool? Flag(string key) => Node(key) is not { } value ? null
        : bool.TryParse(value.ToString(), out bool flag) ? flag : Wrong<bool?>(key, value, "true or false");

    public T? Choice<T>(string key)
        where T : struct, Enum => Word(key, [.. Names.All<T>()]) is { } word ? Names.Parse<T>(word) : null;

    /// <summary>One of a few words, in any case and with any separator.</summary>
    public string? Word(string key, params string[] words)
    {
        string? text = Text(key), word = words.FirstOrDefault(known => Table.Plain(known) == Table.Plain(text ?? ""));
        if (text is not null && word is null)
        {
            Fail(key, $"{key} cannot be \"{text}\". {Names.Suggest(text, words)}");
        }

        return word;
    }

    /// <summary>A number, or a list of numbers.</summary>
    public Cycle? Cycle(string key, double min = 0, double max = Largest)
    {
        double?[] values = [.. List(key).Select(value => Number(key, value, min, max))];
        return values.Length > 0 && values.All(value => value is not null) ? new Cycle([.. values.Select(value => value!.Value)]) : null;
    }

    /// <summary>A cost: a number, or a range such as <c>{ min: 2, max: 5 }</c>.</summary>
    public Cost Cost(string key)
    {
        if (Node(key) is not YamlMappingNode || Map(key) is not { } range)
        {
            return Number(key) ?? 0;
        }

        range.Word("type", "uniform");
        (double low, double high) = range.Require("min", "2") & range.Require("max", "5") ? (range.Number("min") ?? 0, range.Number("max") ?? Largest) : (0, 0);
        if (low > high)
        {
            range.Fail("min", $"min {low} is above max {high}. Swap them.");
        }

        range.Done();
        return new Cost(low, high);
    }

    /// <summary>The entries of a list; a single value counts as a list of one.</summary>
    public IReadOnlyList<YamlNode> List(string key) => Node(key) switch
    {
        null => [],
        YamlSequenceNode { Children.Count: 0 } empty => Wrong<YamlNode[]>(key, empty, "at least one entry") ?? [],
        YamlSequenceNode list => [.. list.Children],
        var single => [single],
    };

    public YamlMap? Map(string key) => Node(key) is { } value ? Map(key, value) : null;

    public YamlMap? Map(string key, YamlNode value) =>
        value is YamlMappingNode map ? new YamlMap(map, problems, $"{Label}, {key}") : Wrong<YamlMap>(key, value, "keys and values, such as { key: value }");

    public IEnumerable<YamlMap> Maps(string key) => List(key).Select(value => Map(key, value)).OfType<YamlMap>();

    public void Done()
    {
        foreach (string key in Keys.Except(asked))
        {
            Fail(key, $"the key \"{key}\" is not known. {Names.Suggest(key, asked)}");
        }
    }

    private T? Wrong<T>(string key, YamlNode value, string expected)
    {
        string written = value switch
        {
            YamlScalarNode { Value: { Length: > 60 } text } => $"\"{text[..60]}...\"",
            YamlScalarNode scalar => $"\"{scalar.Value}\"",
            YamlSequenceNode { Children.Count: 0 } => "an empty list",
            YamlSequenceNode => "a list",
            _ => "a mapping",
        };
        problems.Add(problems.PlaceOf(value), $"{Label}: {key} is {written}. Give {expected}.");
        return default;
    }
}
