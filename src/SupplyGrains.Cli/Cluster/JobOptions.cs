using System.CommandLine;
using Microsoft.Extensions.DependencyInjection;
using SupplyGrains.Grains;
using SupplyGrains.Server;

namespace SupplyGrains.Cli;

/// <summary>The options that say where jobs run and are stored: on a cluster, or on an embedded silo with one SQLite file.</summary>
internal sealed class JobOptions
{
    private readonly ClusterOptions cluster = new();
    private readonly Option<string> data = new("--data")
    {
        Description = "Without --cluster, the folder of the SQLite file that keeps the jobs.",
        HelpName = "DIR",
        DefaultValueFactory = _ => DataFolder.Default,
        Recursive = true,
    };

    public void AddTo(Command command)
    {
        cluster.AddTo(command);
        command.Add(data);
    }

    public bool OnCluster(ParseResult parsed) => cluster.Read(parsed) is not null;

    public async Task<T> UseAsync<T>(ParseResult parsed, Func<JobClient, Task<T>> work, CancellationToken cancellation)
    {
        if (cluster.Read(parsed) is { } access)
        {
            await using ClusterClient client = await ClusterClient.ConnectAsync(access, cancellation);
            return await work(new JobClient(client.Grains, cancellation));
        }

        await using Database database = SqliteDatabase.In(parsed.GetRequiredValue(data));
        await database.MigrateAsync();
        await using EmbeddedSilo silo = await EmbeddedSilo.StartAsync(builder => builder.Services.AddSingleton(database).AddJobs(), cancellation);
        return await work(new JobClient(silo.Grains, cancellation));
    }
}
