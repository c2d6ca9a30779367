namespace SupplyGrains.Files;

/// <summary>Reads a site's <c>handling</c>.</summary>
internal static class HandlingReader
{
    public static Handling Read(YamlMap map)
    {
        var handling = new Handling { OrderCost = map.Cost("order_cost"), ProcessingCost = map.Cost("processing_cost"), UnitCost = map.Cost("unit_cost") };
        map.Done();
        return handling;
    }
}
