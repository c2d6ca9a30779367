using System.Diagnostics;
using System.Globalization;
using System.Text;

namespace SupplyGrains.IntegrationTests;

/// <summary>A process that a test started, with what it has printed.</summary>
internal sealed class Daemon : IAsyncDisposable
{
    private readonly StringBuilder log = new();
    private readonly Process process;

    public Daemon(IReadOnlyList<string> command, IEnumerable<KeyValuePair<string, string>>? environment = null)
    {
        var start = new ProcessStartInfo(command[0], command.Skip(1)) { RedirectStandardOutput = true, RedirectStandardError = true, WorkingDirectory = Path.GetTempPath() };
        environment?.ToList().ForEach(variable => start.Environment[variable.Key] = variable.Value);
        process = Process.Start(start)!;
        process.OutputDataReceived += Keep;
        process.ErrorDataReceived += Keep;
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
    }

    public bool HasExited => process.HasExited;

    public string Log
    {
        get
        {
            lock (log)
            {
                return log.ToString();
            }
        }
    }

    public static string? Find(string program, params string[] otherFolders) => (Environment.GetEnvironmentVariable("PATH") ?? "")
        .Split(Path.PathSeparator).Concat(otherFolders).Select(folder => Path.Combine(folder, program)).FirstOrDefault(File.Exists);

    /// <summary>Runs a command that must succeed, and returns what it printed.</summary>
    public static async Task<string> RunAsync(params string[] command)
    {
        await using var daemon = new Daemon(command);
        return await daemon.ExitAsync() == 0 ? daemon.Log : throw new InvalidOperationException($"{string.Join(' ', command)} failed:\n{daemon.Log}");
    }

    public Task WaitForAsync(string text) => Wait.UntilAsync(
        $"\"{text}\"", () => Task.FromResult(Log.Contains(text, StringComparison.Ordinal) || (HasExited ? throw new InvalidOperationException($"The process ended:\n{Log}") : false)));

    public async Task<int> ExitAsync()
    {
        await process.WaitForExitAsync().WaitAsync(Wait.Longest);
        return process.ExitCode;
    }

    public Task SignalAsync(string signal) => RunAsync("sh", "-c", $"kill -{signal} \"$0\"", process.Id.ToString(CultureInfo.InvariantCulture));

    /// <summary>By SIGKILL.</summary>
    public Task KillAsync()
    {
        process.Kill();
        return ExitAsync();
    }

    public async ValueTask DisposeAsync() => await KillAsync();

    private void Keep(object sender, DataReceivedEventArgs line)
    {
        lock (log)
        {
            log.AppendLine(line.Data);
        }
    }
}
