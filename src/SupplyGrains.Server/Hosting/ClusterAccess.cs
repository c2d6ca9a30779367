using System.Net;
using Orleans.Configuration;
using StackExchange.Redis;

namespace SupplyGrains.Server;

/// <summary>What a silo and a client both need to join a cluster: its Redis, and its certificates if it has any.</summary>
internal sealed class ClusterAccess
{
    public const string PasswordVariable = "SUPPLYGRAINS_REDIS_PASSWORD";

    private const int AnswerMilliseconds = 4000;

    private readonly ConfigurationOptions redis;

    /// <param name="option">The option that gave the address, for messages.</param>
    /// <param name="address">HOST:PORT, perhaps followed by StackExchange.Redis settings such as <c>,ssl=true</c>.</param>
    public ClusterAccess(string option, string address, ClusterTls? tls = null)
    {
        redis = Parse(address) ?? throw new BadInputException($"{option} is not the address of a Redis server. Give HOST:PORT, such as 127.0.0.1:6379.");
        redis.Password ??= Environment.GetEnvironmentVariable(PasswordVariable) is { Length: > 0 } password ? password : null;
        (redis.ConnectTimeout, redis.AsyncTimeout, redis.ConnectRetry) = (AnswerMilliseconds, AnswerMilliseconds, 1);
        (redis.AbortOnConnectFail, redis.ReconnectRetryPolicy) = (false, new LinearRetry(1000));
        Tls = tls;
    }

    public ClusterTls? Tls { get; }

    public ConfigurationOptions Redis => redis.Clone();

    /// <summary>The address alone, without any password.</summary>
    public string Name => string.Join(", ", redis.EndPoints.Select(EndPointCollection.ToString));

    public static void NameCluster(ClusterOptions options) => options.ClusterId = options.ServiceId = "supplygrains";

    /// <summary>Orleans would wait for a missing Redis for minutes, and in silence.</summary>
    public async Task CheckRedisAsync(CancellationToken cancellation)
    {
        ConfigurationOptions once = Redis;
        once.AbortOnConnectFail = true;
        try
        {
            await using ConnectionMultiplexer connection = await ConnectionMultiplexer.ConnectAsync(once).WaitAsync(TimeSpan.FromMilliseconds(2 * AnswerMilliseconds), cancellation);
        }
        catch (Exception error) when (error is RedisException or TimeoutException)
        {
            throw new ClusterUnavailableException(
                error is RedisConnectionException { FailureType: ConnectionFailureType.AuthenticationFailure }
                    ? $"The cluster's Redis at {Name} refused the password. Set {PasswordVariable}."
                    : $"The cluster cannot be reached: no Redis answers at {Name}. Check the address, and that Redis is running.",
                error);
        }
    }

    private static ConfigurationOptions? Parse(string address)
    {
        try
        {
            ConfigurationOptions options = ConfigurationOptions.Parse(address);
            return options.EndPoints.Count > 0 && options.EndPoints.All(IsHost) ? options : null;
        }
        catch (Exception error) when (error is ArgumentException or FormatException)
        {
            return null;
        }

        static bool IsHost(EndPoint endPoint) => endPoint is IPEndPoint || (endPoint is DnsEndPoint named && Uri.CheckHostName(named.Host) != UriHostNameType.Unknown);
    }
}
