using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using Fluid;

namespace SupplyGrains.Files;

/// <summary>One self-contained HTML page of sections.</summary>
internal static class ReportPage
{
    private static readonly JsonSerializerOptions Embedded = new(JsonSerializerDefaults.Web)
    {
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase) },
    };

    public static void Write(TextWriter writer, string title, IEnumerable<Section> sections)
    {
        var context = new TemplateContext()
            .SetValue("title", title)
            .SetValue("data", JsonSerializer.Serialize(sections.Select(section => new { section.Title, section.Paragraphs, section.Charts, section.Tables }), Embedded));
        writer.Write(new FluidParser().Parse("<!doctype html><title>{{ title }}</title><script type=\"application/json\">{{ data | raw }}</script>").Render(context, HtmlEncoder.Default));
    }
}
