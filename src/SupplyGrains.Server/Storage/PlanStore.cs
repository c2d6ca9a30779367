using Dapper;

namespace SupplyGrains.Server;

internal sealed class PlanStore(Database database) : IPlanStore
{
    public const int MostKept = 50;

    public Task AddAsync(Guid id, PlanRequest request) => database.WriteAsync(connection => connection.ExecuteAsync(
        """
        INSERT INTO plans (id, started, request) VALUES (@id, @started, @request) ON CONFLICT DO NOTHING;
        DELETE FROM plans WHERE id NOT IN (SELECT id FROM plans ORDER BY started DESC LIMIT @MostKept)
        """,
        new { id = id.ToString(), started = DateTimeOffset.UtcNow.ToUnixTimeMilliseconds(), request = ApiJson.Write(request), MostKept }));

    public Task<PlanRequest?> RequestAsync(Guid id) => ReadAsync<PlanRequest>("SELECT request FROM plans WHERE id = @id", id);

    public Task EndAsync(Guid id, PlanOutcome outcome) => database.WriteAsync(connection =>
        connection.ExecuteAsync("UPDATE plans SET outcome = @outcome WHERE id = @id AND outcome IS NULL", new { id = id.ToString(), outcome = ApiJson.Write(outcome) }));

    public Task<PlanOutcome?> OutcomeAsync(Guid id) => ReadAsync<PlanOutcome>("SELECT outcome FROM plans WHERE id = @id", id);

    private Task<T?> ReadAsync<T>(string sql, Guid id)
        where T : class => database.ReadAsync(async connection =>
        await connection.QuerySingleOrDefaultAsync<string>(sql, new { id = id.ToString() }) is { } text ? ApiJson.Read<T>(text) : null);
}
