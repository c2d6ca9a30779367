using System.Data.Common;
using Dapper;
using DbUp.Builder;
using DbUp.Engine;

namespace SupplyGrains.Server;

/// <summary>
/// The project's schema, in SQLite or PostgreSQL. Queries are written once, with <c>@name</c> parameters. A failure of
/// the database is a <see cref="RefusedException"/> for <see cref="Refusal.Storage"/>.
/// </summary>
internal abstract class Database : IAsyncDisposable
{
    /// <summary>The name for messages. It holds no password.</summary>
    public abstract string Name { get; }

    /// <summary>SQL for a table of <c>key</c> and <c>value</c> from the JSON object in <c>@pairs</c>, so that one statement takes many rows.</summary>
    public abstract string Pairs { get; }

    public Task<T> ReadAsync<T>(Func<DbConnection, Task<T>> read) => Task.Run(async () =>
    {
        try
        {
            await using DbConnection connection = await OpenAsync();
            return await read(connection);
        }
        catch (Exception error) when (error is DbException or TimeoutException or System.Net.Sockets.SocketException)
        {
            throw new RefusedException(Refusal.Storage, $"The database ({Name}) failed: {error.Message.TrimEnd('.')}. Check that it is reachable, writable and not full, then try again.");
        }
    });

    /// <summary>Runs one transaction, which is on disk when this returns.</summary>
    public virtual Task<T> WriteAsync<T>(Func<DbConnection, Task<T>> write) => ReadAsync(async connection =>
    {
        await using DbTransaction transaction = await connection.BeginTransactionAsync();
        T result = await write(connection);
        await transaction.CommitAsync();
        return result;
    });

    public Task PingAsync() => ReadAsync(connection => connection.ExecuteScalarAsync<long>("SELECT COUNT(*) FROM schemaversions"));

    /// <summary>Runs the scripts of Storage/Migrations that have not run yet, in the order of their names.</summary>
    public Task MigrateAsync() => ReadAsync(async connection =>
    {
        await using IAsyncDisposable? turn = await TakeTurnToMigrateAsync(connection);
        UpgradeEngine engine = Upgrader(connection)
            .WithScriptsEmbeddedInAssembly(typeof(Database).Assembly, name => name.EndsWith(".sql", StringComparison.Ordinal))
            .WithVariablesDisabled().WithTransactionPerScript().LogToNowhere().Build();
        if (engine.GetExecutedButNotDiscoveredScripts() is [var unknown, ..])
        {
            throw new BadInputException($"The database ({Name}) was migrated by a newer SupplyGrains ({unknown}). Run that version, or use another database.");
        }

        DatabaseUpgradeResult result = engine.PerformUpgrade();
        return result.Successful ? result : throw result.Error;
    });

    public abstract ValueTask DisposeAsync();

    protected abstract Task<DbConnection> OpenAsync();

    protected abstract UpgradeEngineBuilder Upgrader(DbConnection connection);

    /// <summary>Keeps servers that start together from migrating together.</summary>
    protected virtual Task<IAsyncDisposable?> TakeTurnToMigrateAsync(DbConnection connection) => Task.FromResult<IAsyncDisposable?>(null);
}
