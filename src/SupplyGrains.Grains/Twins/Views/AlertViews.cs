using SupplyGrains.Files;

namespace SupplyGrains.Grains;

/// <summary>What needs a planner's eye now. Alerts follow from the state, so each ends when its cause does.</summary>
internal static class AlertViews
{
    public static AlertList Of(TwinSnapshot twin, string? item, int most)
    {
        Alert[] alerts = [.. OfTwin(twin), .. SiteFigures.All(twin, TwinViews.LaneOrAll(twin.Model, item)).SelectMany(OfSite).OrderBy(alert => alert.Kind).ThenByDescending(alert => alert.Quantity)];
        return new AlertList(alerts.Length, [.. alerts.Take(most)]);
    }

    private static IEnumerable<Alert> OfTwin(TwinSnapshot twin)
    {
        if (twin.State.Control.Proposal is { } version)
        {
            yield return new Alert(AlertKind.Proposal, null, null, null, $"Policy version {version} waits for approval.");
        }

        if (twin.State.Step == twin.Model.LastStep)
        {
            yield return new Alert(AlertKind.Clock, null, null, null, "The history has been replayed to its end.");
        }
        else if (twin.DueStep - twin.State.Step is > 1 and int behind)
        {
            yield return new Alert(AlertKind.Clock, null, null, behind, $"The twin is {Wording.Count(behind, "step")} behind the wall clock{(twin.WaitsForPlan ? ", and waits for a new plan" : "")}.");
        }
    }

    private static IEnumerable<Alert> OfSite(SiteFigures site)
    {
        (TwinModel model, LaneFields state) = (site.Twin.Model, site.Twin.State.Sites[site.Index]);
        Alert Of(AlertKind kind, int? lane, double quantity, string text) => new(kind, site.Site.Id, lane is { } one ? model.Networks[one].Item : null, quantity, text);

        foreach (int lane in site.ItemLanes)
        {
            if (site.Unserved(lane) is > Lanes.Tolerance and double unserved)
            {
                yield return Of(AlertKind.StockOut, lane, unserved, $"Out of stock: {Wording.Number(unserved)} {(site.Site.Shortage == Shortage.Lost ? "lost" : "backordered")} in the last step.");
            }

            if (state[Field.Overdue, lane] is > Lanes.Tolerance and double overdue)
            {
                yield return Of(AlertKind.Overdue, lane, overdue, $"{Wording.Number(overdue)} overdue since step {state[Field.OverdueSince, lane]}. Record the receipt, or write the goods off.");
            }

            if (site.Twin.Recent is [.., var last] && last.Sites[site.Index][Field.Unexpected, lane] is > Lanes.Tolerance and double unexpected)
            {
                yield return Of(AlertKind.UnexpectedReceipt, lane, unexpected, $"Received {Wording.Number(unexpected)} more than was on its way. It was added to the stock.");
            }
        }

        if (site is { FillRate: { } rate, FillRateTarget: { } target } && rate < target)
        {
            yield return Of(AlertKind.FillRate, site.Lane, target - rate, $"The fill rate is {Wording.Percent(rate)}, against a target of {Wording.Percent(target)}.");
        }
    }
}
