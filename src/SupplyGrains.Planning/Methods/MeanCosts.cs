namespace SupplyGrains.Planning;

internal static class MeanCosts
{
    /// <summary>
    /// The network with each cost range at its mean. A rate is drawn independently of what it multiplies, so a search on
    /// this network sees the same expected costs, with less noise and fewer draws.
    /// </summary>
    public static Network AtMeanCosts(this Network network) => network with
    {
        Sites = [.. network.Sites.Select(site => site with
        {
            HoldingCost = site.HoldingCost.Mean,
            ShortageCost = site.ShortageCost.Mean,
            Supplies = [.. site.Supplies.Select(supply => supply with
            {
                OrderCost = supply.OrderCost.Mean,
                UnitCost = supply.UnitCost.Mean,
                TransitHoldingCost = supply.TransitHoldingCost.Mean,
            })],
            Handling = site.Handling is not { } handling ? null
                : new Handling { OrderCost = handling.OrderCost.Mean, ProcessingCost = handling.ProcessingCost.Mean, UnitCost = handling.UnitCost.Mean },
        })],
    };
}
