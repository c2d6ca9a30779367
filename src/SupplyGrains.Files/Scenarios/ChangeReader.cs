namespace SupplyGrains.Files;

/// <summary>Reads one entry of a site's <c>changes</c>.</summary>
internal static class ChangeReader
{
    public static Change Read(YamlMap map, Clock clock)
    {
        map.Require("from_period", "100");
        var change = new Change
        {
            FromPeriod = map.Integer("from_period", 1, ScenarioReader.MostSteps) ?? 1,
            ToPeriod = map.Integer("to_period", 1, ScenarioReader.MostSteps) ?? int.MaxValue,
            Demand = DistributionReader.Read(map, "demand", clock),
            DemandFactor = map.Number("demand_factor", 0, 1e6) ?? 1,
            Outage = map.Flag("outage") ?? false,
            SupplyOutage = map.Flag("supply_outage") ?? false,
            ExtraLeadTime = map.Number("extra_lead_time") ?? 0,
        };
        SiteReader.RequireWholeSteps(map, "extra_lead_time", change.ExtraLeadTime, clock);
        if (change.ToPeriod < change.FromPeriod)
        {
            map.Fail("to_period", $"to_period {change.ToPeriod} is before from_period {change.FromPeriod}. Swap them.");
        }

        if (change.SupplyOutage && !map.Has("to_period"))
        {
            map.Fail("supply_outage", "shipments wait for the end of a supply outage, and this one has none. Give it a to_period.");
        }

        map.Done();
        return change;
    }
}
