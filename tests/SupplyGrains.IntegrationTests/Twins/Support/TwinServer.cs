using System.Diagnostics;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using SupplyGrains.Server;

namespace SupplyGrains.IntegrationTests;

/// <summary>A server inside the test's process, on a free loopback port.</summary>
internal sealed class TwinServer(WebApplication app, Database database) : IAsyncDisposable
{
    public TwinApi Api { get; } = new(app.Urls.Single());

    public IServiceProvider Services => app.Services;

    public static Task<TwinServer> StartAsync(TempFolder data, Action<IServiceCollection>? customize = null, ServerSettings? settings = null) =>
        StartAsync(SqliteDatabase.In(data.Root), customize, settings);

    public static async Task<TwinServer> StartAsync(Database database, Action<IServiceCollection>? customize = null, ServerSettings? settings = null)
    {
        WebApplication app = await WebServer.BuildAsync((settings ?? new()) with { Urls = ["http://127.0.0.1:0"] }, database, builder =>
        {
            builder.Logging.SetMinimumLevel(LogLevel.Error);
            customize?.Invoke(builder.Services);
        });
        await app.StartAsync();
        return new TwinServer(app, database);
    }

    public static void WithoutKeeper(IServiceCollection services) => services.Remove(services.Single(service => service.ImplementationType == typeof(TwinKeeper)));

    public async ValueTask DisposeAsync()
    {
        Api.Dispose();
        await app.StopAsync();
        await app.DisposeAsync();
        await database.DisposeAsync();
    }
}

/// <summary><c>supplygrains serve</c> as a process of its own. Disposing of it is a SIGKILL.</summary>
internal sealed class TwinProcess(Process process, TwinApi api) : IDisposable
{
    public TwinApi Api => api;

    public int Id => process.Id;

    public static string[] Arguments(TempFolder data) => ["serve", "--urls", "http://127.0.0.1:0", "--data", data.Root, "--json"];

    public static Task<TwinProcess> StartAsync(TempFolder data, params (string, string)[] environment) => AttachAsync(Command.Start(Arguments(data), environment));

    public static async Task<TwinProcess> AttachAsync(Process process)
    {
        Task<string> errors = process.StandardError.ReadToEndAsync();
        string text = "";
        while (!text.EndsWith('}'))
        {
            text += await process.StandardOutput.ReadLineAsync() ?? throw new InvalidOperationException($"The server ended: {await errors}");
        }

        return new TwinProcess(process, new TwinApi((string)JsonNode.Parse(text)!["urls"]![0]!));
    }

    public void Kill() => process.Kill();

    public void Dispose()
    {
        process.Kill();
        process.WaitForExit();
        process.Dispose();
        api.Dispose();
    }
}

/// <summary>One server for the tests that need no restart.</summary>
public sealed class SharedTwinServer : IAsyncLifetime, IDisposable
{
    public const string Name = "twin server";

    private readonly TempFolder data = new();

    internal TwinServer Server { get; private set; } = null!;

    public async Task InitializeAsync() => Server = await TwinServer.StartAsync(data);

    public async Task DisposeAsync() => await Server.DisposeAsync();

    public void Dispose() => data.Dispose();
}

[CollectionDefinition(SharedTwinServer.Name)]
public sealed class SharedTwinServerDefinition : ICollectionFixture<SharedTwinServer>;
