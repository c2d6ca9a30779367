namespace SupplyGrains.Grains;

/// <summary>Holds letters until the phase that reads them. Letters may come early, twice, or in any order. For use on one grain's turns.</summary>
internal sealed class Mailbox
{
    private readonly Dictionary<(int Step, int Phase), Dictionary<int, Letter>> held = [];
    private (int Step, int Phase) lastRead;
    private ((int Step, int Phase) Key, int Count, TaskCompletionSource Arrived)? waiting;
    private bool closed;

    public void Put(Letter letter)
    {
        (int, int) key = (letter.Step, letter.Phase);
        if (key.CompareTo(lastRead) <= 0)
        {
            return;
        }

        Dictionary<int, Letter> letters = held.GetValueOrDefault(key) ?? (held[key] = []);
        letters.TryAdd(letter.From, letter);
        if (waiting is var (awaited, count, arrived) && awaited == key && letters.Count >= count)
        {
            waiting = null;
            arrived.SetResult();
        }
    }

    public async ValueTask<IEnumerable<Letter>> TakeAsync(int step, Phase phase, int count)
    {
        (int, int) key = (step, (int)phase);
        if ((held.GetValueOrDefault(key)?.Count ?? 0) < count)
        {
            waiting = closed ? throw new OperationCanceledException() : (key, count, new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously));
            await waiting.Value.Arrived.Task;
        }

        lastRead = key;
        return held.Remove(key, out Dictionary<int, Letter>? letters) ? letters.Values : [];
    }

    /// <summary>Ends any wait: the letters will not come.</summary>
    public void Close()
    {
        closed = true;
        waiting?.Arrived.TrySetCanceled();
        waiting = null;
    }
}
