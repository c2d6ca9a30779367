namespace SupplyGrains.Files;

/// <summary>A value that an item table can set.</summary>
/// <param name="ForCustomers">In a row without a site, it holds only at the sites that have customers.</param>
internal sealed record ItemColumn(string Name, Func<Site, double, Site> Set, bool ForCustomers = false, double Min = 0, double Max = YamlMap.Largest)
{
    public static ItemColumn HoldingCost { get; } = new("holding_cost", (site, value) => site with { HoldingCost = value });

    /// <summary>It acts only through <c>holding_rate</c>.</summary>
    public static ItemColumn Price { get; } = new("price", (site, _) => site);

    public static ItemColumn LeadTime { get; } = OfSupply("lead_time", (supply, value) => supply with { LeadTime = new Constant(value) });

    public static ItemColumn UnitCost { get; } = OfSupply("unit_cost", (supply, value) => supply with { UnitCost = value });

    public static IReadOnlyList<ItemColumn> All { get; } =
    [
        HoldingCost,
        Price,
        new("shortage_cost", (site, value) => site with { ShortageCost = value }, ForCustomers: true),
        new("initial_stock", (site, value) => site with { InitialStock = value }, ForCustomers: true),
        new("fill_rate", (site, value) => site with { Service = site.Service with { FillRate = value } }, ForCustomers: true, Max: 1),
        new("period_fill_rate", (site, value) => site with { Service = site.Service with { PeriodFillRate = value } }, ForCustomers: true, Max: 1),
        new("reorder_point", (site, value) => site with { Policy = site.Policy with { ReorderPoint = value } }, ForCustomers: true, Min: -YamlMap.Largest),
        new("order_up_to", (site, value) => site with { Policy = site.Policy with { OrderUpTo = value } }, ForCustomers: true),
        LeadTime,
        OfSupply("order_cost", (supply, value) => supply with { OrderCost = value }),
        UnitCost,
        OfSupply("transit_holding_cost", (supply, value) => supply with { TransitHoldingCost = value }),
        OfSupply("min_order", (supply, value) => supply with { MinOrder = value }),
        OfSupply("pack_size", (supply, value) => supply with { PackSize = value }),
    ];

    /// <summary>The columns that a table has, and where.</summary>
    public static Dictionary<ItemColumn, int> In(Table table) => All
        .Select(column => (column, Index: table.Find(ColumnNames.WithSynonyms(column.Name)))).Where(found => found.Index is not null).ToDictionary(found => found.column, found => found.Index!.Value);

    private static ItemColumn OfSupply(string name, Func<Supply, double, Supply> set) =>
        new(name, (site, value) => site with { Supplies = [.. site.Supplies.Select(supply => set(supply, value))] });
}

/// <summary>One row of an item table.</summary>
internal sealed record ItemRow(Place Place, string Item, string? Site, (ItemColumn Column, double Value)[] Values)
{
    public static ItemRow Of(Place place, string item, string? site, IEnumerable<ItemColumn> columns, Func<ItemColumn, double?> valueOf) =>
        new(place, item, site, [.. columns.Select(column => (column, Value: valueOf(column))).Where(cell => cell.Value is not null).Select(cell => (cell.column, cell.Value!.Value))]);

    public double? ValueOf(ItemColumn column) => Values.Where(cell => cell.Column == column).Select(cell => (double?)cell.Value).FirstOrDefault();
}
