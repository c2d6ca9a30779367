using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace SupplyGrains.Server;

/// <summary>A silo with the HTTP API and the web page in front of it.</summary>
internal static class WebServer
{
    /// <summary>Migrates the database, which stays the caller's to dispose of.</summary>
    /// <param name="customize">Has the last word on the services.</param>
    public static async Task<WebApplication> BuildAsync(ServerSettings settings, Database database, Action<WebApplicationBuilder>? customize = null)
    {
        settings.Check();
        settings.CheckPortsAreFree();
        await database.MigrateAsync();

        // An empty builder reads no settings file or variable that could add an address behind the check.
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions { ApplicationName = typeof(WebServer).Assembly.GetName().Name });
        builder.WebHost.UseKestrelCore().UseUrls([.. settings.Urls]).ConfigureKestrel(kestrel => kestrel.AddServerHeader = false);
        AddLogging(builder.Logging);
        builder.Services.AddHostedService<ClusterMetrics>();
        builder.AddTelemetry();
        builder.UseOrleans(settings.Cluster ?? Alone);
        builder.Services.AddSingleton(settings).AddSingleton(database).AddRouting();
        builder.Services.Configure<RouteHandlerOptions>(routes => routes.ThrowOnBadRequest = true);
        builder.AddApi();
        customize?.Invoke(builder);

        WebApplication app = builder.Build();
        app.UseMiddleware<Problems>().UseMiddleware<Gate>().UseRouting();
        app.MapGet("/healthz", () => "ok").WithSummary("The process is alive.");
        app.MapGet("/readyz", ReadyAsync).WithSummary("The silo is active and the database answers.");
        app.MapPrometheusScrapingEndpoint();
        app.MapApi();
        return app;
    }

    private static void Alone(ISiloBuilder silo)
    {
        EmbeddedSilo.Configure(silo).AddReminders();
        silo.Services.AddSingleton<IReminderTable, ReminderTable>();
    }

    private static void AddLogging(ILoggingBuilder logging) => logging
        .AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace)
        .AddSimpleConsole(console => (console.SingleLine, console.TimestampFormat, console.UseUtcTimestamp) = (true, "yyyy-MM-ddTHH:mm:ssZ ", true))
        .SetMinimumLevel(LogLevel.Warning)
        .AddFilter("Orleans", Environment.GetEnvironmentVariable("SUPPLYGRAINS_DEBUG") is null ? LogLevel.Error : LogLevel.Information)
        .AddFilter("Microsoft.Extensions.Hosting", LogLevel.Critical);

    private static async Task<string> ReadyAsync(Database database, ISiloStatusOracle silo, IHostApplicationLifetime lifetime)
    {
        if (silo.CurrentStatus != SiloStatus.Active || !lifetime.ApplicationStarted.IsCancellationRequested || lifetime.ApplicationStopping.IsCancellationRequested)
        {
            throw new RefusedException(Refusal.Storage, "The server is starting or stopping. Try again, or try another.");
        }

        await database.PingAsync();
        return "ok";
    }
}
