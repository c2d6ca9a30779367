using System.Data.Common;
using System.Text.Json;
using Dapper;

namespace SupplyGrains.Server;

internal sealed class TwinStore(Database database) : ITwinStore
{
    public Task<string[]> ListAsync() => QueryAsync<string>("SELECT id FROM twins ORDER BY id", null);

    public Task<bool> CreateAsync(TwinDefinition definition, TwinCommit first) => database.WriteAsync(async connection =>
        await connection.ExecuteAsync("INSERT INTO twins (id, definition) VALUES (@Id, @text) ON CONFLICT DO NOTHING", new { definition.Id, text = ApiJson.Write(definition) }) == 1
        && await AppendAsync(connection, definition.Id, first));

    public Task<bool> CommitAsync(string twin, TwinCommit commit) => database.WriteAsync(connection => AppendAsync(connection, twin, commit));

    public Task DeleteAsync(string twin) => database.WriteAsync(connection =>
        connection.ExecuteAsync("DELETE FROM twins WHERE id = @twin; DELETE FROM twin_events WHERE twin = @twin", new { twin }));

    public async Task<TwinDefinition?> DefinitionAsync(string twin) =>
        await QueryAsync<string>("SELECT definition FROM twins WHERE id = @twin", new { twin }) is [var text] ? ApiJson.Read<TwinDefinition>(text) : null;

    public async Task<byte[]> CheckpointAsync(string twin) => (await QueryAsync<byte[]>("SELECT state FROM twin_checkpoints WHERE twin = @twin", new { twin })).Single();

    public async Task<long?> LastEntryAsync(string twin) => (await QueryAsync<long?>("SELECT MAX(number) FROM twin_log WHERE twin = @twin", new { twin })).Single();

    public async Task<LogEntry[]> EntriesAfterAsync(string twin, long number) =>
        Array.ConvertAll(await QueryAsync<string>("SELECT entry FROM twin_log WHERE twin = @twin AND number > @number ORDER BY number", new { twin, number }), ApiJson.Read<LogEntry>);

    // A lookup for each id, whatever the planner believes about a table that grows fast.
    public async Task<Dictionary<string, string>> KnownEventsAsync(string twin, IEnumerable<string> ids) => (await QueryAsync<(string Id, string? Digest)>(
        $"SELECT asked.key, (SELECT digest FROM twin_events WHERE twin = @twin AND twin_events.id = asked.key) FROM {database.Pairs} AS asked",
        new { twin, pairs = JsonSerializer.Serialize(ids.Distinct().ToDictionary(id => id, _ => "")) }))
        .Where(row => row.Digest is not null).ToDictionary(row => row.Id, row => row.Digest!);

    public Task<byte[][]> StepsAsync(string twin, int first, int last) =>
        QueryAsync<byte[]>("SELECT record FROM twin_steps WHERE twin = @twin AND step BETWEEN @first AND @last ORDER BY step", new { twin, first, last });

    public async Task<PolicyVersion[]> VersionsAsync(string twin, int newest, int count) => Array.ConvertAll(
        await QueryAsync<string>("SELECT summary FROM twin_policies WHERE twin = @twin AND version <= @newest ORDER BY version DESC LIMIT @count", new { twin, newest, count }),
        ApiJson.Read<PolicyVersion>);

    public async Task<string?> PoliciesAsync(string twin, int version) =>
        (await QueryAsync<string>("SELECT policies FROM twin_policies WHERE twin = @twin AND version = @version", new { twin, version })).SingleOrDefault();

    private Task<T[]> QueryAsync<T>(string sql, object? values) => database.ReadAsync(async connection => (await connection.QueryAsync<T>(sql, values)).ToArray());

    private async Task<bool> AppendAsync(DbConnection connection, string twin, TwinCommit commit)
    {
        if (await connection.ExecuteAsync(
            "INSERT INTO twin_log (twin, number, entry) VALUES (@twin, @Number, @entry) ON CONFLICT DO NOTHING", new { twin, commit.Number, entry = ApiJson.Write(commit.Entry) }) == 0)
        {
            return false;
        }

        if (commit.EventDigests is { } digests)
        {
            await connection.ExecuteAsync($"INSERT INTO twin_events (twin, id, digest) SELECT @twin, key, value FROM {database.Pairs}", new { twin, pairs = JsonSerializer.Serialize(digests) });
        }

        if (commit.Steps.Count > 0)
        {
            await connection.ExecuteAsync("INSERT INTO twin_steps (twin, step, record) VALUES (@twin, @Step, @Record)", commit.Steps.Select(step => new { twin, step.Step, step.Record }));
            await connection.ExecuteAsync("DELETE FROM twin_steps WHERE twin = @twin AND step < @KeepFromStep", new { twin, commit.KeepFromStep });
        }

        foreach ((PolicyVersion version, string? policies) in commit.Versions)
        {
            await connection.ExecuteAsync(
                "INSERT INTO twin_policies (twin, version, summary, policies) VALUES (@twin, @Version, @summary, @policies) ON CONFLICT (twin, version) DO UPDATE SET summary = @summary",
                new { twin, version.Version, summary = ApiJson.Write(version), policies = policies ?? "" });
        }

        if (commit.Checkpoint is { } state)
        {
            await connection.ExecuteAsync("INSERT INTO twin_checkpoints (twin, state) VALUES (@twin, @state) ON CONFLICT (twin) DO UPDATE SET state = @state", new { twin, state });
        }

        return true;
    }
}
