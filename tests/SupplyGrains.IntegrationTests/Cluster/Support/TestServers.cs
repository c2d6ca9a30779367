using DotNet.Testcontainers.Containers;
using Testcontainers.PostgreSql;
using Testcontainers.Redis;

namespace SupplyGrains.IntegrationTests;

/// <summary>Starts Redis and PostgreSQL: in containers where a Docker engine answers, and otherwise from the installed programs.</summary>
internal static class TestServers
{
    // SUPPLYGRAINS_TEST_SERVERS=local keeps the tests away from an engine that is there.
    private static readonly bool MayUseDocker = Environment.GetEnvironmentVariable("SUPPLYGRAINS_TEST_SERVERS") != "local"
        && (Environment.GetEnvironmentVariable("DOCKER_HOST") is { Length: > 0 } || Path.Exists("/var/run/docker.sock"));

    public static Task<ITestServer> RedisAsync() => StartAsync("redis-server", LocalRedis.Program is null ? null : () => new LocalRedis(), port =>
    {
        RedisContainer redis = new RedisBuilder("redis:7.4").WithPortBinding(port, RedisBuilder.RedisPort).WithCommand("--appendonly", "yes", "--appendfsync", "always").Build();
        return new Container(redis, redis.GetConnectionString);
    });

    public static Task<ITestServer> PostgresAsync() => StartAsync("postgresql", LocalPostgres.Programs is null ? null : () => new LocalPostgres(), port =>
    {
        PostgreSqlContainer postgres = new PostgreSqlBuilder("postgres:17").WithPortBinding(port, PostgreSqlBuilder.PostgreSqlPort).Build();
        return new Container(postgres, postgres.GetConnectionString);
    });

    /// <summary>Skips a [SkippableFact], or fails it under CI.</summary>
    public static Exception Missing(string reason) =>
        Environment.GetEnvironmentVariable("CI") == "true" ? new InvalidOperationException($"{reason} With CI=true this is a failure.") : new SkipException(reason);

    private static async Task<ITestServer> StartAsync(string package, Func<ITestServer>? local, Func<int, ITestServer> inDocker)
    {
        ITestServer server = InDocker(inDocker) ?? local?.Invoke() ?? throw Missing($"No Docker engine answers, and {package} is not installed.");
        await server.StartAsync();
        return server;
    }

    private static ITestServer? InDocker(Func<int, ITestServer> build)
    {
        try
        {
            return MayUseDocker ? build(Ports.Next()) : null;
        }
        catch (DotNet.Testcontainers.Builders.DockerUnavailableException)
        {
            return null;
        }
    }

    private sealed class Container(IContainer container, Func<string> address) : ITestServer
    {
        private string? known;

        public string Address => known!;

        public async Task StartAsync()
        {
            await container.StartAsync();
            known = address();
        }

        public Task StopAsync() => container.StopAsync();

        public ValueTask DisposeAsync() => container.DisposeAsync();
    }
}
