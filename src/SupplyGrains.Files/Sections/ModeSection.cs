using System.Text.Json.Nodes;

namespace SupplyGrains.Files;

/// <summary>A way in which goods reach a site, and the tallies that count it.</summary>
internal sealed record ReplenishmentMode(string Name, string OrderNoun, Func<Site, FastMode?>? Of, Tally Orders, Tally Units, Tally[] Costs)
{
    public static IReadOnlyList<ReplenishmentMode> All { get; } =
    [
        new("regular", "regular orders", null, Tally.Orders, Tally.OrderedUnits, [Tally.OrderCost, Tally.UnitCost]),
        new("emergency", "emergency orders", site => site.Emergency, Tally.EmergencyOrders, Tally.EmergencyUnits, [Tally.EmergencyCost]),
        new("transshipment", "transshipments", site => site.Transshipment, Tally.Transshipments, Tally.TransshippedUnits, [Tally.TransshipmentCost]),
    ];

    public bool IsUsedBy(Site site) => Of is null || Of(site) is not null;
}

/// <summary>Orders and costs by replenishment mode, where a network has a fast one.</summary>
internal sealed class ModeSection : ISectionSource
{
    public int Order => 55;

    public Section? Build(Result result, CancellationToken cancellation)
    {
        SiteResult[] sites = [.. result.Sites];
        ReplenishmentMode[] modes = [.. ReplenishmentMode.All.Where(mode => sites.Any(site => mode.IsUsedBy(site.Site)))];
        if (modes.Length == 1)
        {
            return null;
        }

        string period = Wording.PeriodOf(result);
        double PerPeriod(IEnumerable<SiteResult> over, params Tally[] tallies) => over.Sum(site => tallies.Sum(tally => site.Outcome[tally])) / result.Clock.Periods;
        string[] Figures(ReplenishmentMode mode, params SiteResult[] over) =>
            [Wording.Number(PerPeriod(over, mode.Orders)), Wording.Number(PerPeriod(over, mode.Units)), Wording.Number(PerPeriod(over, mode.Costs))];
        string[] figures = [$"Orders a {period}", $"Units a {period}", $"Cost a {period}"];
        IGrouping<string, SiteResult>[] places = [.. sites.GroupBy(site => site.Site.Id)];
        string[][] levels = [.. sites.SelectMany(site => modes.Where(mode => mode.Of?.Invoke(site.Site) is not null).Select(string[] (mode) =>
        [
            site.Item is null ? site.Site.Id : $"{site.Site.Id}, {site.Item}", mode.Name,
            Wording.Level(mode.Of!(site.Site)!.Levels?.ReorderPoint), Wording.Level(mode.Of(site.Site)!.Levels?.OrderUpTo), .. Figures(mode, site),
        ]))];
        return new Section("Replenishment modes")
        {
            Json = new JsonObject
            {
                ["modes"] = new JsonObject(modes.Select(mode => KeyValuePair.Create(mode.Name, (JsonNode?)new JsonObject
                {
                    ["orders_per_period"] = PerPeriod(sites, mode.Orders),
                    ["units_per_period"] = PerPeriod(sites, mode.Units),
                    ["cost_per_period"] = PerPeriod(sites, mode.Costs),
                }))),
            },
            Summary = [$"Each {period}: {string.Join(", ", modes.Select(mode => $"{Figures(mode, sites)[0]} {mode.OrderNoun} costing {Figures(mode, sites)[2]}"))}."],
            Paragraphs = ["A mode's cost is its fixed cost for each order plus its cost for each unit, charged to the site that receives the goods."],
            Charts =
            [
                new Chart("Orders by mode", ChartKind.Bars, "Site", figures[0], [.. modes.Select(mode => new ChartSeries(mode.Name, [.. places.Select(place => PerPeriod(place, mode.Orders))]))])
                {
                    Labels = [.. places.Select(place => place.Key)],
                },
            ],
            Tables =
            [
                new TextTable("All sites", ["Mode", .. figures], [.. modes.Select(string[] (mode) => [mode.Name, .. Figures(mode, sites)])]),
                new TextTable("Fast modes by site", ["Site", "Mode", "Reorder point", "Order up to", .. figures], levels),
            ],
        };
    }
}
