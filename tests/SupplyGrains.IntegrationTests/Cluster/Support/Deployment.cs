using System.Text.RegularExpressions;
using Npgsql;
using YamlDotNet.Core;
using YamlDotNet.Serialization;

namespace SupplyGrains.IntegrationTests;

/// <summary>
/// Starts silos with the arguments and variables that the deployment files give, against a Redis and a PostgreSQL that
/// ask for the generated passwords. Only addresses and the certificates' folder change, because all run on loopback.
/// </summary>
internal sealed class Deployment : IAsyncDisposable
{
    private readonly TempFolder folder = new();
    private readonly List<SiloProcess> silos = [];
    private LocalRedis? redis;
    private LocalPostgres? postgres;

    public Dictionary<string, string> Secrets { get; private set; } = [];

    public string Redis => redis!.Address;

    public string Tls => folder["tls"];

    /// <summary>The first document of a file, with its merge keys applied.</summary>
    public static dynamic ReadYaml(string path)
    {
        var parser = new MergingParser(new Parser(new StringReader(File.ReadAllText(Path.Combine(Repo.Root, path)))));
        parser.Consume<YamlDotNet.Core.Events.StreamStart>();
        return new Deserializer().Deserialize<object>(parser);
    }

    public async Task StartServersAsync()
    {
        if (LocalRedis.Program is null || LocalPostgres.Programs is null)
        {
            throw TestServers.Missing("This test needs redis-server and postgresql installed.");
        }

        await Daemon.RunAsync("sh", Path.Combine(Repo.Root, "deploy", "make-secrets.sh"), folder.Root);
        Secrets = File.ReadLines(folder["secrets.env"]).Select(line => line.Split('=')).ToDictionary(pair => pair[0], pair => pair[1]);
        (redis, postgres) = (new LocalRedis(Secrets["SUPPLYGRAINS_REDIS_PASSWORD"]), new LocalPostgres(Secrets["PGPASSWORD"]));
        await Task.WhenAll(redis.StartAsync(), postgres.StartAsync());

        // The image makes a database with the user's name.
        await using var source = NpgsqlDataSource.Create(postgres.Address + ";GssEncryptionMode=Disable");
        await source.CreateCommand("CREATE DATABASE supplygrains").ExecuteNonQueryAsync();
    }

    public SiloProcess StartFromCompose(string service)
    {
        dynamic settings = ReadYaml("docker-compose.yml")["services"][service];
        return Start((List<object>)settings["command"], ((Dictionary<object, object>)settings["environment"]).ToDictionary(
            variable => (string)variable.Key, variable => Regex.Replace((string)variable.Value, @"\$\{(\w+):\?[^}]*\}", name => Secrets[name.Groups[1].Value])));
    }

    public SiloProcess StartFromKubernetes(Dictionary<object, object> container)
    {
        Dictionary<string, string> variables = [];
        foreach (dynamic variable in (List<object>)container["env"])
        {
            variables[variable["name"]] = variable["valueFrom"].ContainsKey("secretKeyRef") ? Secrets[variable["valueFrom"]["secretKeyRef"]["key"]] : "127.0.0.1";
        }

        string mount = ((List<object>)container["volumeMounts"]).Cast<dynamic>().Single(volume => volume["name"] == "tls")["mountPath"];
        return Start(((List<object>)container["args"]).Select(argument => Regex.Replace((string)argument, @"\$\((\w+)\)", name => variables[name.Groups[1].Value]).Replace(mount, Tls)), variables);
    }

    public async ValueTask DisposeAsync()
    {
        foreach (IAsyncDisposable? part in (IAsyncDisposable?[])[.. silos, redis, postgres])
        {
            await (part?.DisposeAsync() ?? ValueTask.CompletedTask);
        }

        folder.Dispose();
    }

    private SiloProcess Start(IEnumerable<object> arguments, Dictionary<string, string> variables)
    {
        string url = $"http://127.0.0.1:{Ports.Next()}", line = string.Join('\n', arguments).Replace("--advertise=auto", "--advertise=127.0.0.1");
        foreach ((string written, string here) in new[] { ("http://0.0.0.0:5080", url), ("=redis:6379", $"={Redis}"), ("Host=postgres;", $"Host=127.0.0.1;Port={postgres!.Port};") })
        {
            Assert.Contains(written, line);
            line = line.Replace(written, here);
        }

        silos.Add(new SiloProcess([.. SiloProcess.Program, .. line.Split('\n'), $"--silo-port={Ports.Next()}", $"--gateway-port={Ports.Next()}"], url, variables));
        return silos[^1];
    }
}
