using System.Text.Json;
using System.Text.Json.Nodes;

namespace SupplyGrains.Files;

/// <summary>A finished cell, as it is stored. Keys are added over time, and never renamed or redefined.</summary>
/// <param name="Costs">The cost per period of each of the first replications, for paired comparisons between cells.</param>
/// <param name="FillRates">The same for the fill rate.</param>
/// <param name="Result">As in result.json, without the parts that the report adds.</param>
internal sealed record CellResult(int Format, int Replications, Estimate CostPerPeriod, Estimate FillRate, double MeanStock, double[] Costs, double[] FillRates, JsonObject Result)
{
    public const int CurrentFormat = 1;

    private static readonly JsonSerializerOptions Stored = new() { PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower };

    internal bool TargetsMet => (bool)Result["targets_met"]!;

    /// <summary>The 95% half-width of a mean over all replications, from the spread among the first ones.</summary>
    public static double HalfWidth(double[] sample, int replications) => Estimate.Of(sample).Ci95 * Math.Sqrt((double)sample.Length / replications);

    public static CellResult Parse(string text) => JsonSerializer.Deserialize<CellResult>(text, Stored) is { Format: CurrentFormat } result ? result
        : throw new BadInputException("The job's cells were stored by a newer SupplyGrains. Use that version.");

    public string ToText() => JsonSerializer.Serialize(this, Stored);
}
