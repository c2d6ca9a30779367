using Dapper;

namespace SupplyGrains.Server;

/// <summary>Orleans reminders in the project's own database, for a server without Redis. Orleans has no provider for SQLite.</summary>
internal sealed class ReminderTable(Database database) : IReminderTable
{
    public Task<ReminderTableData> ReadRows(GrainId grainId) => SelectAsync("grain = @grain", new { grain = grainId.ToString() });

    // The range is (begin, end] on a ring.
    public Task<ReminderTableData> ReadRows(uint begin, uint end) =>
        SelectAsync($"hash > @after {(begin < end ? "AND" : "OR")} hash <= @last", new { after = (long)begin, last = (long)end });

    public async Task<ReminderEntry?> ReadRow(GrainId grainId, string reminderName) =>
        (await ReadRows(grainId)).Reminders.FirstOrDefault(entry => entry.ReminderName == reminderName);

    public async Task<string?> UpsertRow(ReminderEntry entry)
    {
        var row = new
        {
            grain = entry.GrainId.ToString(),
            name = entry.ReminderName,
            hash = (long)entry.GrainId.GetUniformHashCode(),
            start = entry.StartAt.Ticks,
            period = entry.Period.Ticks,
            tag = Guid.NewGuid().ToString("N"),
        };
        await database.WriteAsync(connection => connection.ExecuteAsync(
            """
            INSERT INTO reminders (grain, name, hash, start_ticks, period_ticks, tag) VALUES (@grain, @name, @hash, @start, @period, @tag)
            ON CONFLICT (grain, name) DO UPDATE SET start_ticks = @start, period_ticks = @period, tag = @tag
            """,
            row));
        return row.tag;
    }

    public async Task<bool> RemoveRow(GrainId grainId, string reminderName, string eTag) => await database.WriteAsync(connection => connection.ExecuteAsync(
        "DELETE FROM reminders WHERE grain = @grain AND name = @reminderName AND tag = @eTag", new { grain = grainId.ToString(), reminderName, eTag })) > 0;

    public Task TestOnlyClearTable() => database.WriteAsync(connection => connection.ExecuteAsync("DELETE FROM reminders"));

    private async Task<ReminderTableData> SelectAsync(string condition, object values)
    {
        IEnumerable<(string Grain, string Name, long Start, long Period, string Tag)> rows = await database.ReadAsync(connection =>
            connection.QueryAsync<(string, string, long, long, string)>($"SELECT grain, name, start_ticks, period_ticks, tag FROM reminders WHERE {condition}", values));
        return new ReminderTableData(rows.Select(row => new ReminderEntry
        {
            GrainId = GrainId.Parse(row.Grain, System.Globalization.CultureInfo.InvariantCulture),
            ReminderName = row.Name,
            StartAt = new DateTime(row.Start, DateTimeKind.Utc),
            Period = TimeSpan.FromTicks(row.Period),
            ETag = row.Tag,
        }));
    }
}
