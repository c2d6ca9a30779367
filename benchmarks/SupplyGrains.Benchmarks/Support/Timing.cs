using System.Diagnostics;

namespace SupplyGrains.Benchmarks;

internal sealed record ProcessRun(double Seconds, double PeakMegabytes, string Output)
{
    public override string ToString() => $"{Timing.Text(Seconds)}, {PeakMegabytes:N0} MB";
}

internal static class Timing
{
    /// <summary>The command that is timed: the one built with the benchmarks, or the program that SUPPLYGRAINS names.</summary>
    public static string Tool { get; } = Environment.GetEnvironmentVariable("SUPPLYGRAINS") ?? Path.Combine(AppContext.BaseDirectory, "supplygrains");

    public static string Text(double seconds) => seconds < 0.1 ? $"{seconds * 1000:0.##} ms" : $"{seconds:0.##} s";

    /// <summary>The median seconds of work in this process.</summary>
    public static async Task<double> MedianAsync(Func<Task> work, int runs = 3)
    {
        double[] seconds = new double[runs];
        for (int run = 0; run < runs; run++)
        {
            long start = Stopwatch.GetTimestamp();
            await work();
            seconds[run] = Stopwatch.GetElapsedTime(start).TotalSeconds;
        }

        return seconds.Order().ElementAt(runs / 2);
    }

    public static Task<ProcessRun> CommandAsync(params string[] arguments) => ProcessAsync(new ProcessStartInfo(Tool, arguments));

    /// <summary>Wall time and peak memory of a whole process.</summary>
    public static async Task<ProcessRun> ProcessAsync(ProcessStartInfo start)
    {
        (start.RedirectStandardOutput, start.RedirectStandardError) = (true, true);
        long began = Stopwatch.GetTimestamp(), peak = 0;
        using Process process = Process.Start(start)!;
        (Task<string> output, Task<string> errors, Task exit) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync(), process.WaitForExitAsync());
        while (await Task.WhenAny(exit, Task.Delay(50)) != exit)
        {
            try
            {
                process.Refresh();
                peak = Math.Max(peak, process.PeakWorkingSet64);
            }
            catch (InvalidOperationException)
            {
                // It ended between the wait and the look.
            }
        }

        double seconds = Stopwatch.GetElapsedTime(began).TotalSeconds;
        return process.ExitCode == 0
            ? new ProcessRun(seconds, peak / 1e6, await output)
            : throw new InvalidOperationException($"{start.FileName} exited with {process.ExitCode}: {await errors}");
    }
}
