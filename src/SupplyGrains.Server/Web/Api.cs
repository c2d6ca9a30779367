using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.StaticFiles;
using Microsoft.Extensions.DependencyInjection;

namespace SupplyGrains.Server;

/// <summary>The routes under /api, their OpenAPI document, and the page that uses them.</summary>
internal static class Api
{
    public const int MostBytes = 4 << 20;
    public const int MostBytesWithFiles = 64 << 20;

    private static readonly FileExtensionContentTypeProvider ContentTypes = new();

    /// <summary>What the grains of twins and plans need, besides a <see cref="Database"/>.</summary>
    public static IServiceCollection AddTwins(this IServiceCollection services) =>
        services.AddSingleton<ITwinStore, TwinStore>().AddSingleton<IPlanStore, PlanStore>().AddSingleton<TwinMetrics>().AddSingleton<JobSlots>();

    public static void AddApi(this WebApplicationBuilder builder)
    {
        builder.WebHost.ConfigureKestrel(kestrel => kestrel.Limits.MaxRequestBodySize = MostBytes);
        builder.Services.AddTwins().AddHostedService<TwinKeeper>().AddHostedService<DemoTwin>().ConfigureHttpJsonOptions(json => ApiJson.Configure(json.SerializerOptions));
        builder.Services.AddOpenApi(openApi => openApi.AddDocumentTransformer((document, _, _) =>
        {
            (document.Info.Title, document.Servers) = ("SupplyGrains", []);
            document.Info.Description = "A server with an API token needs it as \"Authorization: Bearer TOKEN\". Errors are application/problem+json.";
            return Task.CompletedTask;
        }));
    }

    public static void MapApi(this WebApplication app)
    {
        RouteGroupBuilder api = app.MapGroup("/api").ProducesProblem(StatusCodes.Status400BadRequest).ProducesProblem(StatusCodes.Status404NotFound)
            .ProducesProblem(StatusCodes.Status409Conflict).ProducesProblem(StatusCodes.Status413PayloadTooLarge)
            .ProducesProblem(StatusCodes.Status429TooManyRequests).ProducesProblem(StatusCodes.Status503ServiceUnavailable);
        api.MapTwins();
        api.MapPlans();
        app.MapOpenApi("/openapi.json");
        app.MapPage();
    }

    public static RouteHandlerBuilder TakesFiles(this RouteHandlerBuilder route) => route.WithMetadata(new RequestSizeLimitAttribute(MostBytesWithFiles));

    public static string ContentTypeOf(string name) => $"{(ContentTypes.TryGetContentType(name, out string? type) ? type : "text/plain")}; charset=utf-8";

    public static IResult Download(string name, string text) => Results.File(Encoding.UTF8.GetBytes(text), ContentTypeOf(name), name);
}
