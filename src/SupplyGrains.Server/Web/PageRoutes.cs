using System.Reflection;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace SupplyGrains.Server;

/// <summary>Serves the page from the assemblies, so that it needs no file and no outside network.</summary>
internal static class PageRoutes
{
    public static void MapPage(this IEndpointRouteBuilder app)
    {
        Assembly server = typeof(PageRoutes).Assembly;
        Map(app, "/", server, "index.html");
        Map(app, "/echarts.min.js", typeof(Files.ScenarioReader).Assembly, "echarts.min.js");
        foreach (string name in server.GetManifestResourceNames().Where(name => Path.GetExtension(name) is ".js" or ".css" or ".svg"))
        {
            Map(app, $"/{name}", server, name);
        }
    }

    private static void Map(IEndpointRouteBuilder app, string route, Assembly assembly, string name) => app
        .MapGet(route, () => Results.Stream(assembly.GetManifestResourceStream(name)!, Api.ContentTypeOf(name), entityTag: new($"\"{assembly.ManifestModule.ModuleVersionId:N}\"")))
        .ExcludeFromDescription();
}
