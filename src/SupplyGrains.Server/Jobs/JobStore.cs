using System.Data.Common;
using Dapper;

namespace SupplyGrains.Server;

internal sealed class JobStore(Database database) : IJobStore
{
    private const int CharactersPerPage = 8_000_000;
    private const string Jobs = "SELECT id, name, started, cells, (SELECT COUNT(*) FROM job_cells WHERE job = jobs.id), state, error FROM jobs";

    public Task OpenAsync(string id, string name, int cells, byte[] definition) => WriteAsync(
        """
        INSERT INTO jobs (id, name, started, cells, state, definition) VALUES (@id, @name, @started, @cells, 'open', @definition)
        ON CONFLICT (id) DO UPDATE SET state = 'open', error = NULL WHERE jobs.state <> 'done'
        """,
        new { id, name, cells, definition, started = DateTimeOffset.UtcNow.ToUnixTimeMilliseconds() });

    public Task CloseAsync(string id, JobState state, string? reason) =>
        WriteAsync("UPDATE jobs SET state = @state, error = @reason WHERE id = @id AND state = 'open'", new { id, state = Names.Of(state), reason });

    public Task RemoveAsync(string id) => WriteAsync("DELETE FROM jobs WHERE id = @id", new { id });

    public Task<Job[]> ListAsync() => JobsAsync($"{Jobs} ORDER BY started, id", null);

    public async Task<Job?> FindAsync(string id) => (await JobsAsync($"{Jobs} WHERE id = @id", new { id })).SingleOrDefault();

    public async Task<string[]> OpenJobsAsync() => [.. await ReadAsync(connection => connection.QueryAsync<string>("SELECT id FROM jobs WHERE state = 'open'"))];

    public Task<byte[]?> DefinitionAsync(string id) => ReadAsync(connection => connection.ExecuteScalarAsync<byte[]>("SELECT definition FROM jobs WHERE id = @id", new { id }));

    public async Task<int[]> FinishedCellsAsync(string id) => [.. await ReadAsync(connection => connection.QueryAsync<int>("SELECT cell FROM job_cells WHERE job = @id", new { id }))];

    public Task AddCellAsync(string id, int cell, string result) =>
        WriteAsync("INSERT INTO job_cells (job, cell, result) SELECT id, @cell, @result FROM jobs WHERE id = @id ON CONFLICT DO NOTHING", new { id, cell, result });

    public Task<string[]> ResultsAsync(string id, int firstCell) => ReadAsync<string[]>(async connection =>
    {
        List<string> page = [];
        long characters = 0;
        await foreach (string result in connection.QueryUnbufferedAsync<string>("SELECT result FROM job_cells WHERE job = @id AND cell >= @firstCell ORDER BY cell LIMIT 500", new { id, firstCell }))
        {
            page.Add(result);
            if ((characters += result.Length) > CharactersPerPage)
            {
                break;
            }
        }

        return [.. page];
    });

    private async Task<Job[]> JobsAsync(string sql, object? values) =>
        [.. (await ReadAsync(connection => connection.QueryAsync<(string Id, string Name, long Started, int Cells, int Finished, string State, string? Error)>(sql, values)))
            .Select(row => new Job(row.Id, row.Name, DateTimeOffset.FromUnixTimeMilliseconds(row.Started), row.Cells, row.Finished, Names.Parse<JobState>(row.State)!.Value, row.Error))];

    private Task<T> ReadAsync<T>(Func<DbConnection, Task<T>> read) => PatientlyAsync(() => database.ReadAsync(read));

    private Task<int> WriteAsync(string sql, object values) => PatientlyAsync(() => database.WriteAsync(connection => connection.ExecuteAsync(sql, values)));

    // A server comes back; a file that is full or read-only stays so.
    private Task<T> PatientlyAsync<T>(Func<Task<T>> query) => database is PostgresDatabase ? Retry.QueryAsync(query, CancellationToken.None) : query();
}
