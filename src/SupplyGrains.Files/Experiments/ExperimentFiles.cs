using System.Text.Json.Nodes;

namespace SupplyGrains.Files;

/// <summary>A finished experiment, and the files that <c>--out</c> gets.</summary>
internal sealed class ExperimentFiles(Experiment experiment, string job, CellResult[] cells)
{
    private readonly FactorEffect[] effects = FactorEffect.Of(experiment, cells);

    public ExperimentReport Report => new(experiment, cells, effects);

    public JsonObject Json() => new()
    {
        ["format"] = ResultJson.Format,
        ["name"] = experiment.Name,
        ["job"] = job,
        ["run"] = experiment.Optimizes ? "optimize" : "simulate",
        ["cells"] = new JsonArray([.. cells.Select((cell, index) =>
        {
            JsonObject entry = ExperimentTables.FiguresOf(cell);
            entry.Insert(0, "cell", index + 1);
            entry.Insert(1, "levels", new JsonObject(experiment.Factors.Zip(
                experiment.LevelsOf(index), (factor, level) => KeyValuePair.Create<string, JsonNode?>(factor.Name, ExperimentTables.ValueOf(level)))));
            return entry;
        })]),
        ["effects"] = new JsonArray([.. effects.Select(effect => new JsonObject
        {
            ["factor"] = effect.Factor.Name,
            ["share_of_cost_variance"] = effect.CostShare,
            ["levels"] = new JsonArray([.. effect.Levels.Select(ExperimentTables.FiguresOf)]),
        })]),
    };

    public void AddTo(OutputFiles files, string folder)
    {
        files.AddText(Path.Combine(folder, "cells.csv"), writer => SpreadsheetText.WriteCsv(writer, ExperimentTables.Cells(experiment, cells)));
        files.AddText(Path.Combine(folder, "sites.csv"), writer => SpreadsheetText.WriteCsv(writer, ExperimentTables.Sites(experiment, cells)));
        files.AddText(Path.Combine(folder, "effects.csv"), writer => SpreadsheetText.WriteCsv(writer, ExperimentTables.Effects(effects)));
        files.AddText(Path.Combine(folder, "result.json"), writer => writer.Write(ResultJson.ToText(Json())));
        files.AddText(Path.Combine(folder, "report.html"), writer => ReportPage.Write(writer, experiment.Name, Report.Sections()));
    }
}
