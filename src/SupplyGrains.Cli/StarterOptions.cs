using System.CommandLine;

namespace SupplyGrains.Cli;

/// <summary>The options that stand in for a scenario.</summary>
internal sealed class StarterOptions : OptionGroup
{
    private readonly Option<double?> leadTime, fillRate, holdingCost, holdingRate, orderCost, shortageCost, reviewPeriod;
    private readonly Option<string?> shortage;
    private readonly Option<int> holdout;

    public StarterOptions()
    {
        leadTime = Number("--lead-time", "PERIODS", "From order to delivery, for items without their own. Default: 1.");
        fillRate = Number("--fill-rate", "SHARE", "The share of demand to serve from stock. Default: 0.95, or none with a shortage cost.");
        holdingCost = Number("--holding-cost", "COST", "For a unit and period, for items without a price. Default: 1.");
        holdingRate = Number("--holding-rate", "SHARE", "The holding cost of a year, as a share of the item's price. Default: 0.25.");
        orderCost = Number("--order-cost", "COST", "For each order. Default: 0.");
        shortageCost = Number("--shortage-cost", "COST", "For each unit lost, or each unit and period of waiting. Default: 0.");
        shortage = Choice<Shortage>("--shortage", "What becomes of demand that finds no stock. Default: lost.");
        reviewPeriod = Number("--review-period", "PERIODS", "From one chance to order to the next. Default: 1.");
        holdout = Add(new Option<int>("--holdout") { Description = "The last periods, kept back to test the policies on.", HelpName = "PERIODS" });
    }

    public Starter Read(ParseResult parsed, InputFile history, HistoryOptions reading) => new(history, reading with { Holdout = parsed.GetValue(holdout) }, new StarterSettings
    {
        LeadTime = parsed.GetValue(leadTime),
        FillRate = parsed.GetValue(fillRate),
        HoldingCost = parsed.GetValue(holdingCost),
        HoldingRate = parsed.GetValue(holdingRate),
        OrderCost = parsed.GetValue(orderCost),
        ShortageCost = parsed.GetValue(shortageCost),
        Shortage = Choice<Shortage>(parsed, shortage),
        ReviewPeriod = parsed.GetValue(reviewPeriod),
    });
}
