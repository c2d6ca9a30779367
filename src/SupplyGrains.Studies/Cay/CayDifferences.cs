namespace SupplyGrains.Studies;

/// <summary>What is known about the figures of Çay (2013) that do not reproduce.</summary>
internal static class CayDifferences
{
    public const string Regression =
        "Least squares on table 3-2 as printed gives these values. The fit on the horizon alone matches to the last digit, "
        + "so a cost or a lead time in that table differs from the one that the study fitted.";

    private const string FallingWithOrderCost =
        "The published figure cannot come from the method as the study states it. At H 10 that method starts with the best single buy and reorders only where it pays, "
        + "so it costs no more than that buy, which is far below the figure. The study has a falling rate cost 40 to 65% more than a constant one, while the optimum costs less. "
        + "The cause seems to lie in how its software treats a falling rate; the study does not print enough to locate it.";

    private const string FallingWithoutOrderCost =
        "Without an order cost the method is a base stock that follows the rate, and it stays within 4% of the optimum here. The study's figures lie further above it "
        + "the longer the lead time and the dearer a backorder, which points to shortages that its stated reorder level prevents. As with an order cost, only its falling rates show this.";

    private const string LastOrder =
        "The study's text ends with the last-order problem, as here. The log of its software (appendix 2) instead orders half of the remaining demand again and again, "
        + "which pays for more orders. That would show most where skipping an order is cheap (b 5), or where no adjustment lowers the reorder level.";

    private const string MyopicReading =
        "The study gives this heuristic two order-up-to levels (equations 22 and 35) and two times for the next review, and does not say how the last cycle ends. "
        + "The reading used here reproduces every figure without an order cost. With one, it is within 8%, on either side.";

    private const string LowSample =
        "The published mean is below the expected cost of the optimal policy, so its sample had little demand. "
        + "The study itself prints 47.23 (appendix 1) and 48.76 (table 4-4) for this policy on its standard problem.";

    private const string Steps =
        "The study's time is continuous. A hundred steps a period add a step to the lead time, which shows at this high holding cost. "
        + "At a thousand steps a period, the optimum is inside the study's interval.";

    public static string? Of(CayCase setting, string method) => (method, setting) switch
    {
        ("look-ahead", { Shape: not RateShape.Constant }) => setting.Setup > 0 ? FallingWithOrderCost : FallingWithoutOrderCost,
        ("look-ahead", { Setup: > 0 } and ({ Backorder: 5 } or { Adjustment: "none" })) => LastOrder,
        ("myopic", { Setup: > 0 }) => MyopicReading,
        ("teunter-haneveld", { Backorder: < 20 }) => LowSample,
        ("teunter-haneveld", { Holding: 2 }) => Steps,
        _ => null,
    };
}
