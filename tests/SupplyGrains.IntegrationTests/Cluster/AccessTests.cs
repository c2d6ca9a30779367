using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Text.Json;
using SupplyGrains.Server;

namespace SupplyGrains.IntegrationTests;

[Collection(nameof(SiloProcesses))]
public sealed class AccessTests(SharedCluster cluster) : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [SkippableFact]
    public async Task A_client_without_a_certificate_is_refused()
    {
        await cluster.FillAsync();

        await FailsQuicklyAsync("If they use TLS, give --tls DIR", "--cluster", cluster.Redis.Address);
    }

    [SkippableFact]
    public async Task A_client_with_another_authoritys_certificate_is_refused()
    {
        await cluster.FillAsync();
        await Daemon.RunAsync("sh", Path.Combine(Repo.Root, "deploy", "make-secrets.sh"), folder.Root);

        // The client trusts the silos, so the refusal is theirs.
        File.AppendAllText(folder["tls/ca.crt"], File.ReadAllText(cluster.Secrets["tls/ca.crt"]));

        await FailsQuicklyAsync("trust the authority that signed your certificate", "--cluster", cluster.Redis.Address, "--tls", folder["tls"]);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_port_that_refuses_or_stays_silent_gives_a_clear_error(bool listens)
    {
        using var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        socket.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        if (listens)
        {
            socket.Listen();
        }

        await FailsQuicklyAsync($"no Redis answers at {socket.LocalEndPoint}", "--cluster", $"{socket.LocalEndPoint}");
    }

    [SkippableFact]
    public async Task A_Redis_without_silos_gives_a_clear_error()
    {
        await using ITestServer redis = await TestServers.RedisAsync();

        await FailsQuicklyAsync("lists no running silo", "--cluster", redis.Address);
    }

    [SkippableFact]
    public async Task An_experiment_cannot_read_a_silos_files()
    {
        await cluster.FillAsync();
        string onDisk = folder.Write("base.yaml", Workloads.Scenario(10, 1));
        Dictionary<string, byte[]> files = new() { ["e.yaml"] = System.Text.Encoding.UTF8.GetBytes($"scenario: {onDisk}\nfactors: {{ seed: [1, 2] }}") };

        BadInputException error = await Assert.ThrowsAsync<BadInputException>(
            () => new JobClient(cluster.Grains).SubmitAsync(JsonSerializer.SerializeToUtf8Bytes(new ExperimentBundle(1, "e.yaml", files))));

        Assert.Contains("was not sent with the experiment", error.Message);
    }

    private static async Task FailsQuicklyAsync(string message, params string[] options)
    {
        long began = Stopwatch.GetTimestamp();

        CommandRun run = await Command.Run(["simulate", Repo.CasePath("ten-days"), "--json", .. options]);

        Assert.InRange(Stopwatch.GetElapsedTime(began).TotalSeconds, 0, 15);
        Assert.Equal((1, ""), (run.ExitCode, run.Output));
        Assert.Contains(message, run.Errors);
    }
}

/// <summary>The checks alone: nothing here opens a socket.</summary>
public sealed class SiloSettingsTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task An_address_beyond_loopback_needs_TLS_or_a_trusted_network()
    {
        await Daemon.RunAsync("sh", Path.Combine(Repo.Root, "deploy", "make-secrets.sh"), folder.Root);
        SiloSettings open = Settings(null) with { Address = IPAddress.Parse("192.0.2.1") };

        Assert.Contains("--tls DIR, or --trusted-network", Assert.Throws<BadInputException>(open.Checked).Message);
        Assert.Null(Record.Exception((open with { TrustedNetwork = true }).Checked));
        Assert.Null(Record.Exception((Settings(ClusterTls.Load(folder["tls"])) with { Address = open.Address }).Checked));
        Assert.Null(Record.Exception(Settings(null).Checked));
    }

    [Fact]
    public async Task A_certificate_that_its_own_authority_did_not_sign_is_bad_input()
    {
        await Task.WhenAll(((string[])["one", "other"]).Select(name => Daemon.RunAsync("sh", Path.Combine(Repo.Root, "deploy", "make-secrets.sh"), folder[name])));
        File.Copy(folder["other/tls/ca.crt"], folder["one/tls/ca.crt"], overwrite: true);

        Assert.Contains("does not vouch", Assert.Throws<BadInputException>(() => ClusterTls.Load(folder["one/tls"])).Message);
        Assert.Contains("must hold ca.crt", Assert.Throws<BadInputException>(() => ClusterTls.Load(folder.Root)).Message);
    }

    [Fact]
    public void A_password_stays_out_of_messages() => Assert.Equal("127.0.0.1:6379", new ClusterAccess("--redis", "127.0.0.1:6379,password=secret").Name);

    private static SiloSettings Settings(ClusterTls? tls) => new(new ClusterAccess("--redis", "127.0.0.1:6379", tls), "");
}
