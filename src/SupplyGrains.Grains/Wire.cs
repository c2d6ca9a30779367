using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Microsoft.Extensions.DependencyInjection;
using Orleans.Configuration;
using Orleans.Serialization;

namespace SupplyGrains.Grains;

/// <summary>How the model travels between silos. It is JSON, so that the core needs no Orleans attributes; nothing is stored this way.</summary>
internal static class Wire
{
    // The result of a thousand items at a hundred sites is one message.
    private const int MostBytes = 1 << 30;

    public static JsonSerializerOptions Options { get; } = new()
    {
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        IgnoreReadOnlyProperties = true,
        Converters = { new StaysBehind<IEvaluator>(), new StaysBehind<Action<double>>(), new StaysBehind<CancellationToken>() },
        TypeInfoResolver = new DefaultJsonTypeInfoResolver { Modifiers = { ListSubtypes } },
    };

    public static IServiceCollection AddSupplyGrainsWire(this IServiceCollection services) => services
        .AddSerializer(serializer => serializer.AddJsonSerializer(IsModel, Options))
        .Configure<SiloMessagingOptions>(options => options.MaxMessageBodySize = MostBytes)
        .Configure<ClientMessagingOptions>(options => options.MaxMessageBodySize = MostBytes)
        .Configure<ExceptionSerializationOptions>(options => options.SupportedNamespacePrefixes.Add("SupplyGrains"));

    private static bool IsModel(Type type) =>
        !type.IsArray && !type.IsAssignableTo(typeof(Exception)) && (type.Assembly == typeof(Scenario).Assembly || type.Assembly == typeof(Planner).Assembly);

    private static void ListSubtypes(JsonTypeInfo info)
    {
        if (info.Kind == JsonTypeInfoKind.Object && info.Type is { IsAbstract: true, IsClass: true } && IsModel(info.Type))
        {
            info.PolymorphismOptions = new JsonPolymorphismOptions();
            foreach (Type subtype in info.Type.Assembly.GetTypes().Where(type => !type.IsAbstract && type.IsAssignableTo(info.Type)))
            {
                info.PolymorphismOptions.DerivedTypes.Add(new JsonDerivedType(subtype, subtype.Name));
            }
        }
    }

    /// <summary>What belongs to one process. The receiver puts in its own.</summary>
    private sealed class StaysBehind<T> : JsonConverter<T>
    {
        public override T? Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) => default;

        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) => writer.WriteNullValue();
    }
}
