using System.Text.Json.Nodes;

namespace SupplyGrains.Files;

/// <summary>A result with its sections, and the files that <c>--out</c> gets.</summary>
internal sealed class ResultFiles(Result result, CancellationToken cancellation = default)
{
    public IReadOnlyList<Section> Sections { get; } =
        [.. Plugins.Of<ISectionSource>().OrderBy(source => source.Order).Select(source => source.Build(result, cancellation)).OfType<Section>()];

    public JsonObject Json() => ResultJson.Of(result, Sections);

    public void WritePolicies(TextWriter writer) => SpreadsheetText.WriteCsv(writer, PolicyTable.Rows(result.Items.Select(item => item.Network)));

    public void WriteReport(TextWriter writer) => ReportPage.Write(writer, result.Name, Sections);

    public void WriteWorkbook(Stream stream) => ResultWorkbook.Write(stream, result, Sections.SelectMany(section => section.Summary));

    public void AddTo(OutputFiles files, string folder)
    {
        files.AddText(Path.Combine(folder, "policies.csv"), WritePolicies);
        files.AddText(Path.Combine(folder, "result.json"), writer => writer.Write(ResultJson.ToText(Json())));
        files.AddText(Path.Combine(folder, "report.html"), WriteReport);
    }
}
