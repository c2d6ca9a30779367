using System.Text.Json.Nodes;

namespace SupplyGrains.Files;

/// <summary>What a planner needs to know about one part at one site in its final phase.</summary>
/// <param name="Leftover">The mean stock at the end; null where stock also leaves or comes by other ways.</param>
/// <param name="LastTimeBuy">The best plan if the part could not be reordered.</param>
internal sealed record FinalPhaseSummary(SiteResult Row, Clock Clock, double OpeningBuy, double? Leftover, FinalPhasePlan? LastTimeBuy)
{
    public IReadOnlyList<PolicyStage> Stages => Row.Site.Policy.Schedule ?? [];

    public string Name => Row.Item is null ? Row.Site.Id : $"{Row.Item} at {Row.Site.Id}";

    /// <summary>The time of the last review that may order; null where the policy never stops, and 0 where it never starts.</summary>
    public double? LastOrderTime => EndOf(stage => stage.ReorderPoint is not null);

    /// <summary>After this time, the site orders only for customers who are already waiting.</summary>
    public double? LastStockOrderTime => EndOf(stage => stage.ReorderPoint >= 0);

    public static IEnumerable<FinalPhaseSummary> Of(ItemResult item, Result result, CancellationToken cancellation)
    {
        var opening = new Opening(item.Network, result.Clock);
        foreach ((int index, Site site) in item.Network.Sites.Index().Where(entry => entry.Item.FinalPhase && !opening.Tree.IsIdle(entry.Index)))
        {
            // Every unit is bought, the opening stock and the last backorders too, so what was not handed over is left.
            SiteOutcome outcome = item.Outcome.Sites[index];
            bool alone = site.Supply.From is null && opening.Tree.Below(index).Count == 0 && item.Network.Sites.All(other => other is { Emergency: null, Transshipment: null });
            double leftover = Math.Max(0, outcome[Tally.OrderedUnits] - outcome[site.Shortage == Shortage.Backorder ? Tally.Demand : Tally.Sold]);
            FinalPhasePlan? single = result.Method is null || !alone ? null : LastTimeBuyMethod.For(new StockPoint(site, item.Network.Item, result.Clock), cancellation);
            yield return new FinalPhaseSummary(new SiteResult(item.Network.Item, site, outcome), result.Clock, opening.Stock[index], alone ? leftover : null, single);
        }
    }

    public JsonObject ToJson() => new()
    {
        ["site"] = Row.Site.Id,
        ["item"] = Row.Item,
        ["opening_buy"] = OpeningBuy,
        ["last_stock_order_time"] = LastStockOrderTime,
        ["last_order_time"] = LastOrderTime,
        ["orders"] = Row.Outcome[Tally.Orders],
        ["leftover"] = Leftover,
        ["total_cost"] = Row.Outcome.Cost,
        ["last_time_buy"] = LastTimeBuy is not { } buy ? null : new JsonObject { ["quantity"] = buy.OpeningStock, ["total_cost"] = buy.Cost, ["leftover"] = buy.Leftover },
    };

    private double? EndOf(Func<PolicyStage, bool> orders)
    {
        int last = Stages.ToList().FindLastIndex(stage => orders(stage));
        return last == Stages.Count - 1 ? null
            : Math.Max(0, Math.Ceiling((Stages[last + 1].From * Clock.StepsPerPeriod) - 1e-6) - 1) * (last < 0 ? 0 : 1) / Clock.StepsPerPeriod;
    }
}
