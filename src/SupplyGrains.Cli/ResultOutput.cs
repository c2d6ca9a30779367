using System.CommandLine;
using System.Text.Json.Nodes;

namespace SupplyGrains.Cli;

/// <summary>Writes a result's files, then shows it.</summary>
internal static class ResultOutput
{
    private const int MostRowsShown = 20;

    public static JsonArray JsonList(IEnumerable<string> lines) => [.. lines.Select(line => (JsonNode)line)];

    /// <param name="addMore">Adds further files that must appear together with the others.</param>
    public static void Write(Result result, RunOptions options, ParseResult parsed, Action<OutputFiles>? addMore, CancellationToken cancellation)
    {
        var content = new ResultFiles(result, cancellation);
        string? folder = parsed.GetValue(options.Out);
        bool workbookAlone = folder is not null && RunOptions.IsWorkbook(folder);
        string? workbook = workbookAlone ? folder : folder is not null && parsed.GetValue(options.Workbook) ? Path.Combine(folder, "result.xlsx") : null;
        using (var files = new OutputFiles())
        {
            if (folder is not null && !workbookAlone)
            {
                content.AddTo(files, folder);
            }

            if (workbook is not null)
            {
                files.Add(workbook, content.WriteWorkbook);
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
            Terminal.Line(workbookAlone ? $"Wrote {workbook}" : $"Wrote policies.csv, result.json{(workbook is null ? "" : ", result.xlsx")} and report.html to {folder}");
        }
    }
}
