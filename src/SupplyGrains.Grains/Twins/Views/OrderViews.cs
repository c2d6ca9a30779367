namespace SupplyGrains.Grains;

/// <summary>The orders that the policies placed in one step, each with its reason.</summary>
internal static class OrderViews
{
    public static OrderList Of(TwinModel model, StepRecord record, string? item, int most)
    {
        IEnumerable<int> lanes = TwinViews.LaneOrAll(model, item) is { } one ? [one] : Enumerable.Range(0, model.Networks.Count);
        OrderView[] orders = [.. Enumerable.Range(0, record.Sites.Length).SelectMany(site => lanes.SelectMany(lane => Of(model, record, site, lane)))];
        return new OrderList(record.Step, orders.Length, [.. orders.Take(most)]);
    }

    public static IEnumerable<object?[]> Rows(OrderList list) => list.Orders
        .Select(order => new object?[] { order.Step, order.Site, order.Item, order.From, Names.Of(order.Mode), order.Quantity, order.Position, order.ReorderPoint, order.OrderUpTo, order.PolicyVersion })
        .Prepend(["step", "site", "item", "from", "mode", "quantity", "position", "reorder_point", "order_up_to", "policy_version"]);

    private static IEnumerable<OrderView> Of(TwinModel model, StepRecord record, int index, int lane)
    {
        (Site site, LaneFields step) = (model.Networks[lane].Sites[index], record.Sites[index]);
        OrderView Order(string? from, FlowMode mode, double quantity, double position, double reorderPoint, double orderUpTo) => new(
            record.Step, site.Id, model.Networks[lane].Item, from ?? TwinModel.Outside, mode, quantity, position, TwinViews.Finite(reorderPoint), orderUpTo, record.PolicyVersion);

        // A fast mode orders exactly up to its level, which gives its position.
        OrderView Fast(string? from, FlowMode mode, double quantity, string reorderPoint, string orderUpTo) =>
            Order(from, mode, quantity, step[orderUpTo, lane] - quantity, step[reorderPoint, lane], step[orderUpTo, lane]);

        if (step[Field.Emergency, lane] is > 0 and double urgent)
        {
            yield return Fast(site.Emergency!.From, FlowMode.Emergency, urgent, Field.EmergencyReorderPoint, Field.EmergencyOrderUpTo);
        }

        if (step[Field.Transshipped, lane] is > 0 and double borrowed)
        {
            yield return Fast(model.Sites[(int)step[Field.Lender, lane]].Id, FlowMode.Transshipment, borrowed, Field.TransshipmentReorderPoint, Field.TransshipmentOrderUpTo);
        }

        if (step[Field.Ordered, lane] is > 0 and double ordered)
        {
            yield return Order(site.Supply.From, FlowMode.Regular, ordered, step[Field.Position, lane], step[Field.ReorderPoint, lane], step[Field.OrderUpTo, lane]);
        }
    }
}
