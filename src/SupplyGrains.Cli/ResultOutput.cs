using System.CommandLine;

namespace SupplyGrains.Cli;

/// <summary>Writes a result's files, then shows it.</summary>
internal static class ResultOutput
{
    private const int MostRowsShown = 20;

    /// <param name="addMore">Adds further files that must appear together with the others.</param>
    public static void Write(Result result, RunOptions options, ParseResult parsed, Action<OutputFiles>? addMore, CancellationToken cancellation)
    {
        var content = new ResultFiles(result, cancellation);
        string? folder = parsed.GetValue(options.Out);
        using (var files = new OutputFiles())
        {
            if (folder is not null)
            {
                content.AddTo(files, folder);
            }

            addMore?.Invoke(files);
            cancellation.ThrowIfCancellationRequested();
            files.Commit();
        }

        if (parsed.GetValue(options.Json))
        {
            Terminal.Json(content.Json());
            return;
        }

        Terminal.Line(result.Name);
        content.Sections.SelectMany(section => section.Summary).ToList().ForEach(line => Terminal.Line(line));
        Terminal.Table(PolicySection.TableOf(result), MostRowsShown);
        if (folder is not null)
        {
            Terminal.Line($"Wrote policies.csv, result.json and report.html to {folder}");
        }
    }
}
