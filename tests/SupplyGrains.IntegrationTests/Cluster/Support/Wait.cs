using System.Diagnostics;

namespace SupplyGrains.IntegrationTests;

internal static class Wait
{
    /// <summary>Only ends a test that hangs.</summary>
    public static TimeSpan Longest { get; } = TimeSpan.FromMinutes(2);

    public static async Task UntilAsync(string what, Func<Task<bool>> condition, TimeSpan? limit = null)
    {
        long began = Stopwatch.GetTimestamp();
        while (!await condition())
        {
            if (Stopwatch.GetElapsedTime(began) > (limit ?? Longest))
            {
                throw new TimeoutException($"Waited {(limit ?? Longest).TotalSeconds} s for {what}.");
            }

            await Task.Delay(100);
        }
    }
}
