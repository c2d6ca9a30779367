namespace SupplyGrains.Planning;

/// <summary>Something that a single-site method takes for granted.</summary>
/// <param name="Needs">Completes "the method needs ...".</param>
/// <param name="Remedy">What to change, or which method fits instead.</param>
internal sealed record SiteAssumption(Func<StockPoint, bool> Holds, string Needs, string Remedy)
{
    private const string UseAuto = "Use --method auto.";

    /// <summary>What every single-site method assumes.</summary>
    public static IReadOnlyList<SiteAssumption> OnItsOwn { get; } =
    [
        new(
            point => point.Site.Demand is not null && point.Site.Supplies.All(supply => supply.From is null),
            "sites that serve customers and buy from outside, and this one is part of a supply network",
            UseAuto),
        new(point => point.Site.Supplies.Count == 1 || point.Site.ChosenSupply is not null, "one supplier, and here are several", "Mark one with \"chosen: true\", or use --method auto."),
        new(point => point.Site is { Emergency: null, Transshipment: null }, "regular orders alone, without emergency orders or transshipments", UseAuto),
        new(point => !point.Site.FinalPhase, "an item that can be bought for ever, and this one is in its final phase", "Use --method final-phase-optimal."),
        new(point => point.Site is { Handling: null, Supply.HandlingTime: null }, "a site without handling charges or handling times", UseAuto),
        new(point => point.Site.Changes.Count == 0, "conditions that last, and this site has \"changes\"", "Use --method auto, or simulate it with \"learning\"."),
    ];

    public static SiteAssumption MinMax { get; } = new(
        point => point.Site.Policy.Type is null or PolicyType.MinMax, "a min-max policy, and the scenario asks for another type", "Remove the policy's type and levels, or use --method auto.");

    public static SiteAssumption NoTarget { get; } = new(
        point => !point.Site.Service.HasTarget, "a shortage cost in place of a service target, which it would ignore", "Use --method feasible-directions or auto, or remove \"service\".");

    public static SiteAssumption FillRateTarget { get; } = new(
        point => point.Site.Service is { FillRate: not null, PeriodFillRate: null },
        "a fill_rate target, and no period_fill_rate",
        "Give it \"service: { fill_rate: 0.95 }\", or use --method exact for a shortage cost and auto for a period_fill_rate.");

    public static SiteAssumption HoldingCosts { get; } = new(point => point.HoldingCost > 0, "a holding cost, without which more stock is always better", "Give it a holding_cost above 0.");

    public static SiteAssumption ShortageCosts { get; } = new(
        point => point.ShortageCost > 0, "a shortage cost, without which no stock is best", "Give it a shortage_cost above 0, and above the unit cost if sales are lost.");

    public static SiteAssumption ConstantLeadTime { get; } = new(
        point => point.LeadTime.Variance < 1e-12, "a constant lead time, and this one varies", "Use --method auto, or feasible-directions with a fill-rate target.");

    public static SiteAssumption AnyQuantity { get; } = new(
        point => point.Site.Supply is { MinOrder: 0, PackSize: 0 } || (point.Site is { Supply: { MinOrder: <= 1, PackSize: 0 or 1 }, Demand.IsWhole: true }),
        "orders of any size, and this supplier has a min_order or a pack_size",
        "Use --method perturbation or auto.");

    public static SiteAssumption CustomersWait { get; } = new(
        point => point.Site.Shortage == Shortage.Backorder, "customers who wait, and here sales are lost", "Set \"shortage: backorder\" if they do wait. For lost sales, use --method auto.");

    /// <summary>A history is taken as it comes, since its user cannot restate it.</summary>
    public static SiteAssumption SteadyDemand { get; } = new(
        point => point.Site.Demand is { CycleLength: 1 } or { IsFitted: true },
        "the same demand distribution in every period, and this one changes with time",
        "Use --method auto, or retrospective for a trace.");

    /// <summary>The error for the first assumption that fails, or null.</summary>
    public static BadInputException? FirstBroken(IEnumerable<SiteAssumption> assumptions, StockPoint point, string who) =>
        assumptions.FirstOrDefault(assumption => !assumption.Holds(point)) is { } broken
            ? new BadInputException(point.Site.Place, $"{point.Alone.Describe(point.Site)}: {who} needs {broken.Needs}. {broken.Remedy}")
            : null;
}
