using System.Text.Json.Nodes;

namespace SupplyGrains.Files;

/// <summary>A further part of the results. Every class that implements it is asked once, after the final run.</summary>
internal interface ISectionSource
{
    /// <summary>Sections stand in the report in this order. The policy table is at 50.</summary>
    int Order { get; }

    /// <summary>Null where it has nothing to say about this result. <see cref="Replay"/> gives the detail of single steps.</summary>
    Section? Build(Result result, CancellationToken cancellation);
}

/// <summary>All text here is plain; the report escapes it.</summary>
internal sealed record Section(string Title)
{
    /// <summary>Top-level entries for result.json.</summary>
    public JsonObject Json { get; init; } = [];

    /// <summary>Lines for the terminal.</summary>
    public List<string> Summary { get; init; } = [];

    public List<string> Paragraphs { get; init; } = [];

    public List<Chart> Charts { get; init; } = [];

    public List<TextTable> Tables { get; init; } = [];

    public List<Figure> Figures { get; init; } = [];

    public Drawing? Drawing { get; init; }

    /// <summary>Builds what the report shows in this section's place, where that is work that other output should not wait for.</summary>
    public Func<Section?>? ForReport { get; init; }

    public bool IsBlank => Paragraphs.Count + Charts.Count + Tables.Count + Figures.Count == 0 && Drawing is null;
}

/// <summary>A large number at the top of a section.</summary>
internal sealed record Figure(string Label, string Value, string Detail, bool IsWarning = false);

/// <summary>Long tables get a search box and pages in the report.</summary>
internal sealed record TextTable(string Title, IReadOnlyList<string> Header, IReadOnlyList<string[]> Rows);

internal enum ChartKind
{
    Line,

    /// <summary>Each value holds until the next.</summary>
    Steps,

    /// <summary>Series are stacked.</summary>
    Bars,

    /// <summary>Five series: the minimum, the three quartiles and the maximum.</summary>
    Boxes,
}

/// <summary>Give <see cref="X"/> for a numeric axis, or <see cref="Labels"/> for categories. Charts of one section with the same title share one frame, with a menu of their <see cref="Choice"/>s.</summary>
internal sealed record Chart(string Title, ChartKind Kind, string XLabel, string YLabel, IReadOnlyList<ChartSeries> Series)
{
    public IReadOnlyList<double>? X { get; init; }

    public IReadOnlyList<string>? Labels { get; init; }

    public string? Choice { get; init; }
}

/// <summary>A value that is not finite is a gap.</summary>
internal sealed record ChartSeries(string Name, IReadOnlyList<double> Values, bool Dashed = false);
