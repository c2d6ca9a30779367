using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;

namespace SupplyGrains.Studies;

/// <summary>What one study's experiments gave, as a table, as Markdown and as JSON.</summary>
internal sealed record Reproduction(string Name, string Citation, IReadOnlyList<Finding> Findings)
{
    public static IReadOnlyList<IStudy> Studies { get; } = [.. Plugins.Of<IStudy>().OrderBy(study => study.Name, StringComparer.Ordinal)];

    /// <summary>The reasons for the figures that do not reproduce, each once. The table refers to them by number.</summary>
    public List<string> Reasons => [.. Findings.Where(finding => finding.Verdict == Verdict.Explained).Select(finding => finding.Explanation!).Distinct()];

    public string Totals =>
        $"{Count(Verdict.Reproduced)} of {Wording.Count(Findings.Count - Count(Verdict.Unpublished), "figure")} reproduced, {Count(Verdict.Explained)} differing for a known reason, {Count(Verdict.Unexplained)} unexplained.";

    /// <summary>The study of this name, or all of them.</summary>
    public static IReadOnlyList<IStudy> Select(string? name) => name is null ? Studies
        : Studies.FirstOrDefault(study => study.Name.Equals(name, StringComparison.OrdinalIgnoreCase)) is { } found ? [found]
        : throw new BadInputException($"There is no study \"{name}\". {Names.Suggest(name, Studies.Select(study => study.Name))}");

    public static async Task<Reproduction> RunAsync(IStudy study, Lab lab) =>
        new(study.Name, study.Citation, await study.RunAsync(lab).ToListAsync(lab.Cancellation));

    public static JsonObject ToJson(IReadOnlyList<Reproduction> studies, bool full) => new()
    {
        ["format"] = ResultJson.Format,
        ["full"] = full,
        ["reproduced"] = studies.Sum(study => study.Count(Verdict.Reproduced)),
        ["explained"] = studies.Sum(study => study.Count(Verdict.Explained)),
        ["unexplained"] = studies.Sum(study => study.Count(Verdict.Unexplained)),
        ["studies"] = new JsonArray([.. studies.Select(study => new JsonObject
        {
            ["study"] = study.Name,
            ["citation"] = study.Citation,
            ["rows"] = new JsonArray([.. study.Findings.Select(ToJson)]),
        })]),
    };

    public int Count(Verdict verdict) => Findings.Count(finding => finding.Verdict == verdict);

    public TextTable ToTable()
    {
        List<string> reasons = Reasons;
        return new TextTable(Name, ["Case", "Measure", "Published", "Computed", "Tolerance", "Verdict", "auto"], [.. Findings.Select(finding => new[]
        {
            finding.Case,
            finding.Measure,
            finding.Claim switch { Claim.AtMost => "≤ ", Claim.AtLeast => "≥ ", _ => "" } + Figure(finding.Published),
            Figure(finding.Computed),
            Figure(finding.Tolerance),
            finding.Verdict switch
            {
                Verdict.Reproduced => "reproduced",
                Verdict.Explained => $"differs ({reasons.IndexOf(finding.Explanation!) + 1})",
                Verdict.Unpublished => "no figure",
                _ => "UNEXPLAINED",
            },
            finding.Auto is { } auto ? Figure(auto) : "",
        })]);
    }

    public string ToMarkdown()
    {
        static string Row(IEnumerable<string> cells) => $"| {string.Join(" | ", cells.Select(Escaped))} |\n";
        static string Escaped(string text) => string.Concat(text.Select(letter => letter is '|' or '*' or '<' ? $"\\{letter}" : $"{letter}"));

        TextTable table = ToTable();
        var text = new StringBuilder($"### {Name}\n\n{Escaped(Citation)}\n\n{Totals}\n\n{Row(table.Header)}|---|---|--:|--:|--:|---|--:|\n");
        text.AppendJoin("", table.Rows.Select(Row));
        return text.AppendJoin("", Reasons.Select((reason, index) => $"{(index == 0 ? "\n" : "")}{index + 1}. {Escaped(reason)}\n")).ToString();
    }

    private static JsonObject ToJson(Finding finding) => new()
    {
        ["case"] = finding.Case,
        ["measure"] = finding.Measure,
        ["claim"] = Names.Of(finding.Claim),
        ["published"] = Finite(finding.Published),
        ["computed"] = Finite(finding.Computed),
        ["tolerance"] = Finite(finding.Tolerance),
        ["verdict"] = Names.Of(finding.Verdict),
        ["explanation"] = finding.Verdict == Verdict.Explained ? finding.Explanation : null,
        ["auto"] = Finite(finding.Auto),
    };

    private static double? Finite(double? value) => value is { } number && double.IsFinite(number) ? number : null;

    // One digit more than elsewhere, since studies print five or six and a verdict may turn on the last.
    private static string Figure(double value) => double.IsNaN(value) ? "" : (value + 0.0).ToString(
        Math.Abs(value) switch { >= 10_000 => "#,0", >= 1000 => "#,0.#", >= 100 => "0.##", >= 1 => "0.###", >= 0.01 => "0.####", _ => "0.######" }, CultureInfo.InvariantCulture);
}
