using System.CommandLine;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.Hosting;
using SupplyGrains.Server;

namespace SupplyGrains.Cli;

internal sealed class ServeCommand : ICommand
{
    private readonly Option<string> urls = new("--urls")
    {
        Description = "Where to listen; several are joined by \";\". Any address but loopback needs an API token.",
        HelpName = "URL",
        DefaultValueFactory = _ => ServerSettings.DefaultUrl,
    };

    private readonly Option<string> data = new("--data") { Description = "The folder of the SQLite file.", HelpName = "DIR", DefaultValueFactory = _ => DataFolder.Default };
    private readonly Option<bool> demo = new("--demo") { Description = "Run a twin of a generated example network." };
    private readonly TokenOption token = new();
    private readonly SiloOptions silo = new();
    private readonly Option<bool> json = RunOptions.JsonOption();

    public Command Build()
    {
        var command = new Command("serve", "Run live twins, with an HTTP API and a web page.") { urls, data, demo, token.File, json };
        silo.AddTo(command);
        command.SetAction(RunAsync);
        return command;
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        SiloSettings? cluster = silo.Read(parsed);
        var settings = new ServerSettings
        {
            Urls = parsed.GetRequiredValue(urls).Split(';', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries),
            Token = token.Read(parsed),
            Demo = parsed.GetValue(demo),
            Cluster = cluster is null ? null : builder => ClusterSilo.Configure(builder, cluster),
        };
        settings.Check();
        if (cluster is not null)
        {
            await ClusterSilo.CheckAsync(cluster, cancellation);
        }

        await using Database database = cluster is not null ? new PostgresDatabase(cluster.Postgres) : SqliteDatabase.In(parsed.GetRequiredValue(data));
        using IDisposable? claim = database is SqliteDatabase ? DataFolder.Claim(parsed.GetRequiredValue(data)) : null;
        await using WebApplication app = await WebServer.BuildAsync(settings, database);
        try
        {
            await app.StartAsync(cancellation);
        }
        catch (Exception error) when (error is IOException or System.Net.Sockets.SocketException)
        {
            throw new BadInputException($"The server cannot listen: {error.Message.TrimEnd('.')}. Choose another address or port.");
        }

        if (parsed.GetValue(json))
        {
            Terminal.Json(new JsonObject { ["format"] = 1, ["urls"] = new JsonArray([.. app.Urls.Select(url => JsonValue.Create(url))]) });
        }
        else
        {
            Terminal.Line($"Listening on {string.Join(" and ", app.Urls)}, storing to {database.Name}. Ctrl-C stops the server.");
        }

        await app.WaitForShutdownAsync(cancellation);
        return ExitCode.Done;
    }
}
