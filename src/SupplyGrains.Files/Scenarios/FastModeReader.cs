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
            Derived = map.Choice<FastRule>("levels"),
            Place = map.Place,
        };
        SiteReader.RequireWholeSteps(map, "lead_time", mode.LeadTime, clock);
        if (WhyInvalid(map, mode, clock) is var (key, reason))
        {
            map.Fail(key, reason);
        }

        map.Done();
        return mode;
    }

    private static (string Key, string Reason)? WhyInvalid(YamlMap map, FastMode mode, Clock clock) => mode switch
    {
        { Derived: not null } when map.Has("reorder_point") || map.Has("order_up_to") =>
            ("levels", "the levels are both given and derived. Remove \"levels\", or remove reorder_point and order_up_to."),
        _ when map.Has("reorder_point") != map.Has("order_up_to") =>
            ("reorder_point", "it has one level of two. Give both reorder_point and order_up_to, or neither for \"optimize\" to choose."),
        { Levels: { } levels } when PolicyReader.WhyCrossed(levels.ReorderPoint, levels.OrderUpTo) is { } reason => ("reorder_point", reason),
        { WithinPeriod: true } when clock.StepsIn(mode.LeadTime) + 2 > clock.StepsPerPeriod => (
            "within_period",
            $"at steps_per_period {clock.StepsPerPeriod} and lead_time {mode.LeadTime}, no order could serve the period in which it is placed. "
            + "Raise steps_per_period, shorten lead_time, or remove within_period."),
        _ => null,
    };
}
