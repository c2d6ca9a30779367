using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using Fluid;

namespace SupplyGrains.Files;

/// <summary>One self-contained HTML page of sections. The template escapes all text; charts are drawn from embedded JSON.</summary>
internal static class ReportPage
{
    // The default encoder escapes "<", so no name can end the script element that holds the data.
    private static readonly JsonSerializerOptions Embedded = new(JsonSerializerDefaults.Web)
    {
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase), new ShortNumbers() },
    };

    public static void Write(TextWriter writer, string title, IEnumerable<Section> sections)
    {
        Section[] shown = [.. sections.Select(section => section.ForReport is { } build ? build() : section).OfType<Section>().Where(section => !section.IsBlank)];
        Chart[][][] frames = [.. shown.Select(section => section.Charts.GroupBy(chart => chart.Title).Select(frame => frame.ToArray()).ToArray())];
        var options = new TemplateOptions { MemberAccessStrategy = new UnsafeMemberAccessStrategy() };
        var context = new TemplateContext(options)
            .SetValue("title", title)
            .SetValue("sections", shown.Zip(frames, (section, own) => new { section.Title, section.Figures, section.Paragraphs, section.Drawing, section.Tables, Frames = own }).ToArray())
            .SetValue("charts", JsonSerializer.Serialize(frames.SelectMany(own => own), Embedded))
            .SetValue("style", Resource("report.css"))
            .SetValue("library", Resource("echarts.min.js"))
            .SetValue("script", Resource("report.js"));
        writer.Write(new FluidParser().Parse(Resource("report.liquid")).Render(context, HtmlEncoder.Create(System.Text.Unicode.UnicodeRanges.All)));
    }

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(ReportPage).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }

    /// <summary>A chart needs no more than a float's digits, and shows null as a gap.</summary>
    private sealed class ShortNumbers : JsonConverter<double>
    {
        public override double Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) => reader.GetDouble();

        public override void Write(Utf8JsonWriter writer, double value, JsonSerializerOptions options)
        {
            if (float.IsFinite((float)value))
            {
                writer.WriteNumberValue((float)value);
            }
            else
            {
                writer.WriteNullValue();
            }
        }
    }
}
