namespace SupplyGrains.Planning;

internal static class Learners
{
    private static readonly SiteAssumption[] Assumptions =
    [
        SiteAssumption.HoldingCosts,
        SiteAssumption.ShortageCosts,
        SiteAssumption.MinMax with { Remedy = "Change the policy's type, or remove \"learning\"." },
        new(
            point => point.Site.Learning!.Method != LearningMethod.Retrospective || (SiteAssumption.CustomersWait.Holds(point) && SiteAssumption.AnyQuantity.Holds(point)),
            "customers who wait, and orders of any size, for method retrospective",
            "Use \"method: perturbation\"."),
    ];

    /// <summary>The learner of a site that has <see cref="Site.Learning"/>.</summary>
    public static ILearner For(FacilitySpec spec) => new OnlineLearner(spec);

    /// <summary>Why a site of this network cannot learn, or null.</summary>
    public static BadInputException? WhyNot(Network network, Clock clock) => network.Sites
        .Where(site => site.Learning is not null)
        .Select(site => WhyNot(new StockPoint(site, network.Item, clock)) ?? (network.Sites.Any(lower => lower.Supplies.Any(supply => supply.From == site.Id))
            ? new BadInputException(site.Place, $"{network.Describe(site)}: learning sees only a site's own customers, and this one also supplies others. Remove \"learning\" here.")
            : null))
        .FirstOrDefault(refusal => refusal is not null);

    public static BadInputException? WhyNot(StockPoint point) => SiteAssumption.FirstBroken(Assumptions, point, "learning");
}
