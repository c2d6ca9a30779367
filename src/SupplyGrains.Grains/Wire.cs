using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Microsoft.Extensions.DependencyInjection;
using Orleans.Serialization;

namespace SupplyGrains.Grains;

/// <summary>How the model travels between silos. It is JSON, so that the core needs no Orleans attributes; nothing is stored this way.</summary>
internal static class Wire
{
    public static JsonSerializerOptions Options { get; } = new()
    {
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        IgnoreReadOnlyProperties = true,
        TypeInfoResolver = new DefaultJsonTypeInfoResolver { Modifiers = { ListSubtypes } },
    };

    public static IServiceCollection AddSupplyGrainsWire(this IServiceCollection services) => services
        .AddSerializer(serializer => serializer.AddJsonSerializer(IsModel, Options))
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
}
