namespace SupplyGrains.Files;

/// <summary>Reads a site's <c>policy</c>.</summary>
internal static class PolicyReader
{
    public const string Continuous = "continuous";

    public static Policy Read(YamlMap map, Clock clock)
    {
        bool continuous = map.Node("review_period")?.ToString() == Continuous;
        var policy = new Policy
        {
            Type = map.Choice<PolicyType>("type"),
            Position = map.Choice<Position>("position"),
            ReviewPeriod = continuous ? Policy.Continuous : map.Number("review_period", 1e-6, 1e6) ?? 1,
            ReorderPoint = map.Cycle("reorder_point", -YamlMap.Largest),
            OrderUpTo = map.Cycle("order_up_to", -YamlMap.Largest),
            Quantity = map.Cycle("quantity"),
            MaxOrder = map.Cycle("max_order"),
            Schedule = map.Has("schedule") ? [.. map.Maps("schedule").Select(ReadStage)] : null,
        };
        policy = Typed(policy);
        if (WhyInvalid(policy, clock) is var (key, reason))
        {
            map.Fail(key, reason);
        }

        map.Done();
        return policy;
    }

    /// <summary>A policy that names no type has the one that its levels imply.</summary>
    public static Policy Typed(Policy policy) => policy.Type is not null ? policy : policy with
    {
        Type = policy switch
        {
            { Quantity: not null } => PolicyType.FixedQuantity,
            { ReorderPoint: not null } or { Schedule: not null } => PolicyType.MinMax,
            { OrderUpTo: not null } => PolicyType.BaseStock,
            _ => null,
        },
    };

    public static (string Key, string Reason)? WhyInvalid(Policy policy, Clock clock) => policy switch
    {
        _ when SiteReader.WhyNotWholeSteps("review_period", policy.ReviewPeriod, clock) is { } reason => ("review_period", reason),
        { Type: PolicyType.BaseStock, ReorderPoint: not null } => ("reorder_point", "a base-stock policy has no reorder_point. Remove it, or use type min-max."),
        { Type: not PolicyType.FixedQuantity, Quantity: not null } => ("quantity", "only a fixed-quantity policy has a quantity. Remove it, or change the type."),
        { Type: PolicyType.FixedQuantity, OrderUpTo: not null } => ("order_up_to", "a fixed-quantity policy has no order_up_to. Remove it, or use type min-max."),
        { Type: PolicyType.FixedQuantity, MaxOrder: not null } => ("max_order", "a fixed-quantity policy has no max_order. Remove it, or use type min-max."),
        { Quantity: { } quantity } when quantity.Values.Min() <= 0 => ("quantity", "quantity is 0, so no order could lift the position. Give a quantity above 0."),
        { Schedule: not null } and ({ ReorderPoint: not null } or { OrderUpTo: not null } or { Type: not PolicyType.MinMax }) =>
            ("schedule", "a schedule holds all the levels of a min-max policy. Remove the other levels and any other type."),
        { Schedule: { } stages } when stages.Zip(stages.Skip(1)).Any(pair => pair.First.From >= pair.Second.From) =>
            ("schedule", "the schedule is not in order of time. Make each \"from\" later than the one before."),
        { Schedule: { } stages } when stages.FirstOrDefault(stage => stage.ReorderPoint > stage.OrderUpTo) is { } stage =>
            ("schedule", WhyCrossed(stage.ReorderPoint!.Value, stage.OrderUpTo)!),
        { ReorderPoint: { } low, OrderUpTo: { } high } when WhyCrossed(low, high) is { } reason => ("reorder_point", reason),
        _ => null,
    };

    public static string? WhyCrossed(Cycle reorderPoint, Cycle orderUpTo)
    {
        int periods = Math.Min(Cycle.CommonLength(reorderPoint.Length, orderUpTo.Length), 1_000_000);
        int period = Enumerable.Range(1, periods).FirstOrDefault(period => reorderPoint.At(period) > orderUpTo.At(period));
        return period == 0 ? null
            : $"reorder_point {reorderPoint.At(period)} is above order_up_to {orderUpTo.At(period)}{(periods > 1 ? $" in period {period}" : "")}. Lower the reorder point, or raise the order-up-to level.";
    }

    private static PolicyStage ReadStage(YamlMap map)
    {
        map.Require("from", "0");
        var stage = new PolicyStage(map.Number("from") ?? 0, map.Number("reorder_point", -YamlMap.Largest), map.Number("order_up_to", -YamlMap.Largest) ?? 0)
        {
            Waits = StageFormat.ReadWaits(map),
        };
        if (stage.ReorderPoint is not null)
        {
            map.Require("order_up_to", "20");
        }

        map.Done();
        return stage;
    }
}
