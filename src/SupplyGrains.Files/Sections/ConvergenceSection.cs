using System.Text.Json.Nodes;

namespace SupplyGrains.Files;

/// <summary>The best cost after each round of a search, for any method that keeps it.</summary>
internal sealed class ConvergenceSection : ISectionSource
{
    private const int MostPoints = 300;

    public int Order => 90;

    public Section? Build(Result result, CancellationToken cancellation) =>
        Array.FindAll(result.Items, item => item.Proposal is { Convergence.Count: > 0 }) is { Length: > 0 } searched ? Of(result, searched) : null;

    private static Section Of(Result result, ItemResult[] searched)
    {
        List<double>[] curves = [.. searched.Select(item => item.Proposal!.Convergence)];
        int last = curves.Max(curve => curve.Count), points = Math.Min(last, MostPoints);
        double[] rounds = [.. Enumerable.Range(0, points).Select(point => 1 + Math.Round((last - 1.0) * point / Math.Max(1, points - 1)))];

        // An item whose search has ended keeps its last cost.
        double[] costs = [.. rounds.Select(round => curves.Sum(curve => curve[Math.Min((int)round, curve.Count) - 1]))];
        return new Section("The search")
        {
            Json = new JsonObject
            {
                ["convergence"] = new JsonObject
                {
                    ["items"] = curves.Length,
                    ["round"] = new JsonArray([.. rounds.Select(AnalysisJson.Number)]),
                    ["total_cost"] = new JsonArray([.. costs.Select(AnalysisJson.Number)]),
                },
            },
            Paragraphs =
            [
                $"The cost of the best policy after each round{(result.Items.Length > 1 ? $", summed over {Wording.Count(curves.Length, "item")}" : "")}. "
                + "It is measured on the search's own replications, so it may end below the verified cost. Where it rises, the search paid more to meet a target.",
            ],
            Charts = [new Chart("Convergence", ChartKind.Steps, "Round", "Total cost", [new ChartSeries("Best so far", costs)]) { X = rounds }],
        };
    }
}
