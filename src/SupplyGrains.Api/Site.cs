using YamlDotNet.RepresentationModel;

namespace SupplyGrains.Api;

/// <summary>One site of a <see cref="ScenarioBuilder"/>. Each property is a key of the scenario format, with the same default.</summary>
/// <param name="id">The site's name.</param>
public sealed class Site(string id)
{
    /// <summary>The site's name.</summary>
    public string Id { get; } = id;

    /// <summary>Its customers' demand. A site without any only supplies others.</summary>
    public Distribution? Demand { get; init; }

    /// <summary>Per unit on hand and period.</summary>
    public double HoldingCost { get; init; }

    /// <summary>Per lost unit, or per backordered unit and period.</summary>
    public double ShortageCost { get; init; }

    /// <summary>Whether customers wait for what is not in stock. Otherwise the sale is lost.</summary>
    public bool CustomersWait { get; init; }

    /// <summary>The supplying site; null is an unlimited outside source.</summary>
    public string? From { get; init; }

    /// <summary>In periods; null is no lead time.</summary>
    public Distribution? LeadTime { get; init; }

    /// <summary>Per order.</summary>
    public double OrderCost { get; init; }

    /// <summary>Per unit ordered.</summary>
    public double UnitCost { get; init; }

    /// <summary>Null starts at the order-up-to level, or at 0 under a custom policy.</summary>
    public double? InitialStock { get; init; }

    /// <summary>A fill rate that an optimization must reach.</summary>
    public double? FillRateTarget { get; init; }

    /// <summary>The policy to simulate, and for an optimization the one to beat.</summary>
    public Policy? Policy { get; init; }

    /// <summary>Any other keys of a site, as YAML, such as <c>final_phase: true</c>. They replace what the properties set.</summary>
    public string? MoreKeys { get; init; }

    internal YamlMappingNode ToNode() => Nodes.Map(
        ("id", Id),
        ("kind", Demand is null ? "warehouse" : "retailer"),
        ("demand", Demand?.Node),
        ("holding_cost", HoldingCost),
        ("shortage_cost", ShortageCost),
        ("shortage", CustomersWait ? "backorder" : "lost"),
        ("initial_stock", InitialStock),
        ("service", FillRateTarget is null ? null : Nodes.Map(("fill_rate", FillRateTarget))),
        ("supply", Nodes.Map(("from", From), ("lead_time", LeadTime?.Node), ("order_cost", OrderCost), ("unit_cost", UnitCost)))).With(MoreKeys);
}
