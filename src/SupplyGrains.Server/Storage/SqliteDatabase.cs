using System.Data.Common;
using Dapper;
using DbUp;
using DbUp.Builder;
using Microsoft.Data.Sqlite;

namespace SupplyGrains.Server;

/// <summary>One file, with a write-ahead log that is flushed at every commit.</summary>
internal class SqliteDatabase(string path, SqliteOpenMode mode = SqliteOpenMode.ReadWriteCreate) : Database
{
    public const string FileName = "supplygrains.db";

    private readonly string connectionString = new SqliteConnectionStringBuilder { DataSource = path, Mode = mode, ForeignKeys = true }.ToString();

    // SQLite has one writer, and its own wait for the lock is a sleep.
    private readonly SemaphoreSlim writer = new(1);

    public override string Name => Path.GetFileName(path);

    public override string Pairs => "json_each(@pairs)";

    /// <summary>The database of a data folder, which is made if need be.</summary>
    public static SqliteDatabase In(string folder)
    {
        Files.OutputFiles.CheckFolder(folder);
        return new SqliteDatabase(Path.Combine(Directory.CreateDirectory(folder).FullName, FileName));
    }

    public override async Task<T> WriteAsync<T>(Func<DbConnection, Task<T>> write)
    {
        await writer.WaitAsync();
        try
        {
            return await base.WriteAsync(write);
        }
        finally
        {
            writer.Release();
        }
    }

    public override ValueTask DisposeAsync()
    {
        using var pooled = new SqliteConnection(connectionString);
        SqliteConnection.ClearPool(pooled);
        return ValueTask.CompletedTask;
    }

    protected override async Task<DbConnection> OpenAsync()
    {
        var connection = new SqliteConnection(connectionString);
        try
        {
            await connection.OpenAsync();
            await connection.ExecuteAsync("PRAGMA synchronous = FULL");
            return connection;
        }
        catch
        {
            await connection.DisposeAsync();
            throw;
        }
    }

    protected override UpgradeEngineBuilder Upgrader(DbConnection connection)
    {
        connection.Execute("PRAGMA journal_mode = WAL");
        return DeployChanges.To.SqliteDatabase(connectionString);
    }
}
