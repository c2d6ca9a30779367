using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace SupplyGrains.Files;

/// <summary>An experiment's results as tidy tables: one observation in a row, one variable in a column.</summary>
internal static class ExperimentTables
{
    /// <summary>A row for each cell.</summary>
    public static IEnumerable<IEnumerable<object?>> Cells(Experiment experiment, CellResult[] cells) =>
        Tidy(experiment, [.. cells.Select((cell, index) => (index, FiguresOf(cell)))]);

    /// <summary>A row for each cell, site and item.</summary>
    public static IEnumerable<IEnumerable<object?>> Sites(Experiment experiment, CellResult[] cells) =>
        Tidy(experiment, [.. cells.SelectMany((cell, index) => cell.Result["sites"]!.AsArray().Select(site => (index, site!.AsObject())))]);

    /// <summary>A row for each level of each factor.</summary>
    public static IEnumerable<IEnumerable<object?>> Effects(FactorEffect[] effects)
    {
        KeyValuePair<string, object?>[][] rows = [.. effects.SelectMany(effect => effect.Levels, (effect, level) =>
            (KeyValuePair<string, object?>[])[new("factor", effect.Factor.Name), .. Flatten("", FiguresOf(level))])];
        return rows.Select(row => row.Select(field => field.Value)).Prepend(rows[0].Select(field => field.Key));
    }

    public static JsonObject FiguresOf(CellResult cell)
    {
        var figures = new JsonObject
        {
            ["replications"] = cell.Replications,
            ["cost_per_period"] = ResultJson.Of(cell.CostPerPeriod),
            ["fill_rate"] = ResultJson.Of(cell.FillRate),
            ["mean_stock"] = cell.MeanStock,
            ["targets_met"] = cell.TargetsMet,
        };
        foreach (string key in ((string[])["baseline", "backtest"]).Where(cell.Result.ContainsKey))
        {
            figures[key] = cell.Result[key]?.DeepClone();
        }

        return figures;
    }

    public static JsonObject FiguresOf(LevelEffect effect) => new()
    {
        ["level"] = ValueOf(effect.Level),
        ["cost_per_period"] = ResultJson.Of(effect.Cost),
        ["cost_change"] = ResultJson.Of(effect.CostChange),
        ["fill_rate"] = ResultJson.Of(effect.FillRate),
        ["fill_rate_change"] = ResultJson.Of(effect.FillRateChange),
    };

    /// <summary>A number where the label is one.</summary>
    public static JsonNode ValueOf(FactorLevel level) =>
        double.TryParse(level.Label, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && double.IsFinite(number) ? number : (JsonNode)level.Label;

    private static IEnumerable<IEnumerable<object?>> Tidy(Experiment experiment, (int Cell, JsonObject Figures)[] rows)
    {
        string[] columns = [.. rows.SelectMany(row => Flatten("", row.Figures)).Select(field => field.Key).Distinct()];
        yield return ["cell", .. experiment.Factors.Select(factor => factor.Name == "cell" || columns.Contains(factor.Name) ? $"factor_{factor.Name}" : factor.Name), .. columns];
        foreach ((int cell, JsonObject figures) in rows)
        {
            Dictionary<string, object?> fields = new(Flatten("", figures));
            yield return [cell + 1, .. experiment.LevelsOf(cell).Select(level => FieldOf(ValueOf(level))), .. columns.Select(column => fields.GetValueOrDefault(column))];
        }
    }

    // { "fill_rate": { "mean", "ci95" } } becomes fill_rate and fill_rate_ci95.
    private static IEnumerable<KeyValuePair<string, object?>> Flatten(string name, JsonNode? node) => node is JsonObject entries
        ? entries.SelectMany(entry => Flatten(name == "" ? entry.Key : entry.Key == "mean" ? name : $"{name}_{entry.Key}", entry.Value))
        : [new(name, FieldOf(node))];

    private static object? FieldOf(JsonNode? node) => node?.GetValueKind() switch
    {
        null => null,
        JsonValueKind.Number => double.Parse(node.ToJsonString(), CultureInfo.InvariantCulture),
        JsonValueKind.String => (string?)node,
        _ => node.ToJsonString(),
    };
}
