namespace SupplyGrains.Files;

/// <summary>Reads a site's <c>emergency</c> and <c>transshipment</c>.</summary>
internal static class FastModeReader
{
    public const string Outside = "outside";

    public static FastMode Emergency(YamlMap map, IReadOnlyList<Supply> supplies, Clock clock)
    {
        string? from = map.Text("from") ?? supplies[0].From;
        return Read(map, clock) with { From = from == Outside ? null : from };
    }

    public static FastMode Transshipment(YamlMap map, Clock clock)
    {
        string pool = map.Text("pool") ?? "";
        return Read(map, clock) with { Pool = pool };
    }

    private static FastMode Read(YamlMap map, Clock clock)
    {
        (Cycle? reorderPoint, Cycle? orderUpTo) = (map.Cycle("reorder_point", -YamlMap.Largest), map.Cycle("order_up_to", -YamlMap.Largest));
        var mode = new FastMode
        {
            LeadTime = map.Number("lead_time") ?? 0,
            OrderCost = map.Cost("order_cost"),
            UnitCost = map.Cost("unit_cost"),
            WithinPeriod = map.Flag("within_period") ?? false,
            Levels = reorderPoint is null || orderUpTo is null ? null : new FastLevels(reorderPoint, orderUpTo),
            Place = map.Place,
        };
        SiteReader.RequireWholeSteps(map, "lead_time", mode.LeadTime, clock);
        if (mode.Levels is { } levels && PolicyReader.WhyCrossed(levels.ReorderPoint, levels.OrderUpTo) is { } reason)
        {
            map.Fail("reorder_point", reason);
        }

        map.Done();
        return mode;
    }
}
