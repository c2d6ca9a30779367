using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Json.Schema;
using YamlDotNet.RepresentationModel;

namespace SupplyGrains.Tests;

/// <summary>Keeps schema/scenario.schema.json in step with the reader, which lists its keys and words when it meets one that it does not know.</summary>
public sealed class SchemaTests
{
    private const string Unknown = "zzzzzzzz";

    private static readonly JsonNode Document = JsonNode.Parse(ScenarioSchema.Text())!;
    private static readonly JsonSchema Schema = JsonSchema.FromText(ScenarioSchema.Text());

    // Where each of the schema's definitions stands in a scenario.
    private static readonly Dictionary<string, string> Places = new()
    {
        ["history"] = "history: { @ }",
        ["history_columns"] = "history: { columns: { @ } }",
        ["item"] = "items: [{ @ }]",
        ["item_file"] = "items: { @ }",
        ["item_columns"] = "items: { columns: { @ } }",
        ["site"] = "sites: { @ }",
        ["cost_range"] = "sites: { holding_cost: { @ } }",
        ["rate_piece"] = "sites: { demand: { type: poisson, rate: [{ @ }] } }",
        ["supply"] = "sites: { supply: { @ } }",
        ["policy"] = "sites: { policy: { @ } }",
        ["stage"] = "sites: { policy: { schedule: [{ @ }] } }",
        ["next_review"] = "sites: { policy: { schedule: [{ reorder_point: 1, next_review: [{ @ }] }] } }",
        ["service"] = "sites: { service: { @ } }",
        ["emergency"] = "sites: { emergency: { @ } }",
        ["transshipment"] = "sites: { transshipment: { @ } }",
        ["handling"] = "sites: { handling: { @ } }",
        ["learning"] = "sites: { learning: { @ } }",
        ["change"] = "sites: { changes: [{ @ }] }",
    };

    public static TheoryData<string> Definitions => [.. Places.Keys];

    [Theory]
    [MemberData(nameof(Definitions))]
    public void A_block_has_the_keys_and_words_that_the_reader_knows(string definition)
    {
        JsonNode block = Document["definitions"]![definition]!;
        Assert.Equal(Keys(block), Offered(Places[definition].Replace("@", $"{Unknown}: 1")));
        foreach ((string key, JsonNode? value) in block["properties"]!.AsObject().Where(entry => entry.Value!["enum"] is not null))
        {
            Assert.Equal(Words(value!), Offered(Places[definition].Replace("@", $"{key}: {Unknown}")));
        }
    }

    [Fact]
    public void The_top_level_has_the_keys_that_the_reader_knows() => Assert.Equal(Keys(Document), Offered($"{Unknown}: 1"));

    [Fact]
    public void Distributions_have_the_types_and_keys_that_the_reader_knows()
    {
        JsonNode distribution = Document["definitions"]!["distribution"]!;
        string[] types = Offered($"sites: {{ demand: {{ type: {Unknown} }} }}");
        Assert.Equal(Words(distribution["properties"]!["type"]!), types);
        Assert.Equal(Keys(distribution), Sorted(types.Concat(["gamma, shape: 1", "empirical, values: 1"]).SelectMany(type => Offered($"sites: {{ demand: {{ type: {type}, {Unknown}: 1 }} }}"))));
    }

    [Fact]
    public void The_optimize_block_has_the_settings_of_every_method() => Assert.Equal(Sorted(MethodCatalog.SettingKeys), Sorted(Dotted(Document["definitions"]!["optimize"]!)));

    [Fact]
    public void Every_example_and_what_init_writes_satisfy_it()
    {
        string[] examples = [.. Directory.GetFiles(Repo.Example(""), "*.yaml", SearchOption.AllDirectories).Select(File.ReadAllText).Where(text => Regex.IsMatch(text, "(?m)^sites:"))];
        Assert.True(examples.Length >= 8);
        Assert.All(examples.Append(new Starter(Export.Sample("parts.xls"), new HistoryOptions(), new StarterSettings()).ToYaml("parts.xls")), yaml => Assert.True(Satisfies(yaml), yaml));
    }

    [Theory]
    [InlineData("holdng_cost: 1")]
    [InlineData("holding_cost: -1")]
    [InlineData("kind: hub")]
    [InlineData("demand: { mean: 1 }")]
    public void A_mistake_does_not(string keys) => Assert.False(Satisfies($"periods: 1\nsites: [{{ id: shop, {keys} }}]"));

    private static bool Satisfies(string yaml) => Schema.Evaluate(AsJson(YamlText.Parse(yaml, "test.yaml"))).IsValid;

    private static JsonNode? AsJson(YamlNode node) => node switch
    {
        YamlMappingNode map => new JsonObject(map.Children.Select(entry => KeyValuePair.Create(entry.Key.ToString(), AsJson(entry.Value)))),
        YamlSequenceNode list => new JsonArray([.. list.Select(AsJson)]),
        YamlScalarNode { Style: YamlDotNet.Core.ScalarStyle.Plain } plain when double.TryParse(plain.Value, CultureInfo.InvariantCulture, out double number) => number,
        _ => bool.TryParse(node.ToString(), out bool flag) ? flag : node.ToString(),
    };

    private static string[] Offered(string yaml) =>
        Sorted(Regex.Match(Assert.Throws<BadInputException>(() => Local.Read(yaml)).Message, $"\"{Unknown}\".*Use one of: (.*)\\.").Groups[1].Value.Split(", "));

    private static string[] Sorted(IEnumerable<string> words) => [.. words.Distinct().Order(StringComparer.Ordinal)];

    private static string[] Keys(JsonNode block) => Sorted(block["properties"]!.AsObject().Select(entry => entry.Key));

    private static string[] Words(JsonNode value) => Sorted(value["enum"]!.AsArray().Select(word => (string)word!));

    private static IEnumerable<string> Dotted(JsonNode block) =>
        block["$ref"] is { } reference ? Dotted(Document["definitions"]![((string)reference!).Split('/')[^1]]!)
        : block["properties"] is JsonObject keys ? keys.SelectMany(entry => Dotted(entry.Value!).Select(below => $"{entry.Key}.{below}".TrimEnd('.')))
        : block["additionalProperties"] is JsonObject any ? Dotted(any).Select(below => $"*.{below}")
        : [""];
}
