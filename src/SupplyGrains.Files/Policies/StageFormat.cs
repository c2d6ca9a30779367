using System.Text.Json.Nodes;

namespace SupplyGrains.Files;

/// <summary>A stage's <c>next_review</c>, in a scenario and as further numbers in policies.csv.</summary>
internal static class StageFormat
{
    private const string Key = "next_review";
    private const string Disordered = "next_review starts with an entry that has no position, and goes on in order of position.";

    /// <summary>[from order_up_to], [from reorder_point order_up_to], or that and: after, then pairs of position and after.</summary>
    public static double[] ToNumbers(PolicyStage stage) => stage.ReorderPoint is not { } reorderPoint ? [stage.From, stage.OrderUpTo]
        : [stage.From, reorderPoint, stage.OrderUpTo, .. (stage.Waits ?? []).SelectMany(wait => new[] { wait.Position, wait.After }).OfType<double>()];

    /// <summary>Null for numbers that are no stage.</summary>
    public static PolicyStage? FromNumbers(double[] numbers) => numbers switch
    {
        [var from, var orderUpTo] => new PolicyStage(from, null, orderUpTo),
        [var from, var reorderPoint, var orderUpTo] => new PolicyStage(from, reorderPoint, orderUpTo),
        [var from, var reorderPoint, var orderUpTo, var after, .. var pairs] when pairs.Length % 2 == 0
            && pairs.Chunk(2).Select(pair => new ReviewWait(pair[0], pair[1])).Prepend(new ReviewWait(null, after)).ToArray() is var waits && AreValid(waits) =>
            new PolicyStage(from, reorderPoint, orderUpTo) { Waits = waits },
        _ => null,
    };

    public static JsonArray? WaitsToJson(PolicyStage stage) => stage.Waits is null ? null : new JsonArray([.. stage.Waits.Select(wait =>
        wait.Position is null ? new JsonObject { ["after"] = wait.After } : new JsonObject { ["position"] = wait.Position, ["after"] = wait.After })]);

    public static ReviewWait[]? ReadWaits(YamlMap stage)
    {
        if (!stage.Has(Key) || !stage.Require("reorder_point", "5"))
        {
            return null;
        }

        ReviewWait[] waits = [.. stage.Maps(Key).Select(ReadWait)];
        if (waits.Length > 0 && !AreValid(waits))
        {
            stage.Fail(Key, $"{Disordered} Write it like [{{ after: 4 }}, {{ position: 6, after: 1 }}].");
        }

        return waits;
    }

    private static ReviewWait ReadWait(YamlMap map)
    {
        map.Require("after", "1");
        var wait = new ReviewWait(map.Number("position", -YamlMap.Largest), map.Number("after") ?? 0);
        map.Done();
        return wait;
    }

    private static bool AreValid(ReviewWait[] waits) => waits[0].Position is null && waits.All(wait => wait.After >= 0)
        && waits.Zip(waits.Skip(1)).All(pair => (pair.First.Position ?? double.NegativeInfinity) < pair.Second.Position);
}
