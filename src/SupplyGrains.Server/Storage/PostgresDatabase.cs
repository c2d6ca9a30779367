using System.Data.Common;
using Dapper;
using DbUp;
using DbUp.Builder;
using Npgsql;

namespace SupplyGrains.Server;

/// <summary>The database that the silos of a cluster share.</summary>
internal sealed class PostgresDatabase : Database
{
    private readonly NpgsqlConnectionStringBuilder settings;
    private readonly NpgsqlDataSource source;

    public PostgresDatabase(string connectionString)
    {
        try
        {
            settings = new NpgsqlConnectionStringBuilder(connectionString);
            if (!connectionString.Contains("gss", StringComparison.OrdinalIgnoreCase))
            {
                // Npgsql would look for a Kerberos library, and complain on standard error where there is none.
                settings.GssEncryptionMode = GssEncryptionMode.Disable;
            }

            source = NpgsqlDataSource.Create(settings);
        }
        catch (ArgumentException)
        {
            throw new BadInputException("--postgres is not a connection string. Write it like \"Host=localhost;Database=supplygrains;Username=planner;Password=...\".");
        }
    }

    public override string Name => $"PostgreSQL at {settings.Host}:{settings.Port}";

    public override string Pairs => "json_each_text(CAST(@pairs AS json))";

    public override ValueTask DisposeAsync() => source.DisposeAsync();

    protected override async Task<DbConnection> OpenAsync() => await source.OpenConnectionAsync();

    // DbUp opens connections of its own, which a pool would keep for the life of the process.
    protected override UpgradeEngineBuilder Upgrader(DbConnection connection) =>
        DeployChanges.To.PostgresqlDatabase(new NpgsqlConnectionStringBuilder(settings.ConnectionString) { Pooling = false }.ConnectionString);

    // The lock ends with the transaction, even if this process dies.
    protected override async Task<IAsyncDisposable?> TakeTurnToMigrateAsync(DbConnection connection)
    {
        DbTransaction transaction = await connection.BeginTransactionAsync();
        await connection.ExecuteAsync("SELECT pg_advisory_xact_lock(hashtext('supplygrains migrations'))", commandTimeout: 600);
        return transaction;
    }
}
