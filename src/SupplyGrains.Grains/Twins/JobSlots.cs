namespace SupplyGrains.Grains;

/// <summary>Bounds the heavy work that callers can start on one silo. Work beyond the bound is refused at once, not queued.</summary>
internal sealed class JobSlots
{
    private readonly Dictionary<string, int> running = [];

    /// <param name="kind">In the plural, for the refusal.</param>
    public IDisposable Take(string kind)
    {
        lock (running)
        {
            running[kind] = running.GetValueOrDefault(kind) is < TwinLimits.JobsAtOnce and int count
                ? count + 1
                : throw new RefusedException(Refusal.Busy, $"The server runs {TwinLimits.JobsAtOnce} {kind} already, which is its limit. Try again when one has ended.");
            return new Slot(running, kind);
        }
    }

    private sealed class Slot(Dictionary<string, int> running, string kind) : IDisposable
    {
        public void Dispose()
        {
            lock (running)
            {
                running[kind]--;
            }
        }
    }
}
