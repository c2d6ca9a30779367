using System.Text.Json.Nodes;
using SupplyGrains.Studies;

namespace SupplyGrains.Tests;

public class ReproductionTests
{
    private static readonly Reproduction Sample = new("sample", "A made-up study",
    [
        new("Table 1", "cost", 100, 101, 2) { Auto = 90, Explanation = "Not needed." },
        new("Table 2, a | b", "cost", 100, 110, 2) { Explanation = "A misprint." },
        new("Table 3", "gap", 5, 4, 0, Claim.AtLeast) { Explanation = "A misprint." },
        new("Table 4", "gap", 5, 4, 0, Claim.AtMost),
        new("Table 5", "cost", 100, double.NaN, 2),
    ]);

    [Fact]
    public void Each_row_has_a_verdict_and_a_reason_stands_once()
    {
        Assert.Equal(["reproduced", "differs (1)", "differs (1)", "reproduced", "UNEXPLAINED"], Sample.ToTable().Rows.Select(row => row[5]));
        Assert.Equal(["A misprint."], Sample.Reasons);
    }

    [Fact]
    public void Markdown_keeps_its_columns()
    {
        Assert.Contains("\n| Table 2, a \\| b | cost | 100 | 110 | 2 | differs (1) |  |\n", Sample.ToMarkdown());
        Assert.EndsWith("|\n\n1. A misprint.\n", Sample.ToMarkdown());
    }

    [Fact]
    public void Json_counts_the_verdicts_and_holds_only_finite_numbers()
    {
        JsonNode json = JsonNode.Parse(ResultJson.ToText(Reproduction.ToJson([Sample], full: false)))!;

        Assert.Equal([2, 2, 1], new[] { "reproduced", "explained", "unexplained" }.Select(key => (int)json[key]!));
        Assert.Equal(90, (double)json["studies"]![0]!["rows"]![0]!["auto"]!);
        Assert.Null(json["studies"]![0]!["rows"]![4]!["computed"]);
    }

    [Fact]
    public void An_unknown_study_is_bad_input() =>
        Assert.StartsWith("There is no study \"nobody\".", Assert.Throws<BadInputException>(() => Reproduction.Select("nobody")).Message);
}
