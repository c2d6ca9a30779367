using System.Text.Json;
using System.Text.Json.Serialization;
using SupplyGrains.Files;

namespace SupplyGrains.Grains;

/// <summary>The JSON of the HTTP API and of the database: snake_case keys, kebab-case choices, and no unknown key.</summary>
internal static class ApiJson
{
    public static JsonSerializerOptions Options { get; } = Configure(new JsonSerializerOptions());

    private static JsonSerializerOptions Compact { get; } = new(Options) { DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull };

    public static JsonSerializerOptions Configure(JsonSerializerOptions options)
    {
        options.PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower;
        options.NumberHandling = JsonNumberHandling.Strict;
        options.UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow;
        options.AllowDuplicateProperties = false;
        options.RespectNullableAnnotations = true;
        options.RespectRequiredConstructorParameters = true;
        options.Converters.Add(new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower, allowIntegerValues: false));
        options.Converters.Add(new PolicyAsInScenario());
        return options;
    }

    /// <summary>Leaves nulls out, so a stored type must give its nullable parameters a default.</summary>
    public static string Write<T>(T value) => JsonSerializer.Serialize(value, Compact);

    public static T Read<T>(string text) => JsonSerializer.Deserialize<T>(text, Options)!;

    private sealed class PolicyAsInScenario : JsonConverter<Policy>
    {
        public override Policy Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) => throw new NotSupportedException("Policies are read from CSV.");

        public override void Write(Utf8JsonWriter writer, Policy value, JsonSerializerOptions options) => ResultJson.Of(value).WriteTo(writer);
    }
}
