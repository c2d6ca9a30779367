namespace SupplyGrains.Planning;

/// <summary>One site's decision. <paramref name="Plan"/> is there where the decision has a computed cost.</summary>
internal sealed record PartAnswer(Decision Decision, FinalPhasePlan? Plan = null, string? Note = null);

/// <summary>A method for parts whose production has ended (Çay 2013). Sites that do not depend on each other are planned in turn.</summary>
internal abstract class FinalPhaseMethod : IMethod
{
    private const string UseAuto = "Use --method auto.";

    private static readonly SiteAssumption InFinalPhase = new(
        point => point.Site.FinalPhase, "a part in its final phase", "Set \"final_phase: true\", or use --method auto for an item that can be bought for ever.");

    private static readonly SiteAssumption FewSteps = new(
        point => point.Clock.Steps <= SparePart.MostSteps, $"a run of at most {SparePart.MostSteps:N0} steps", "Use fewer steps_per_period, or longer periods.");

    public abstract string Name { get; }

    public abstract string Summary { get; }

    public virtual IReadOnlyCollection<string> SettingKeys => [];

    protected static SiteAssumption NoTarget { get; } = SiteAssumption.NoTarget with { Remedy = "Use --method auto, or remove \"service\"." };

    /// <summary>What it assumes besides a site on its own in its final phase.</summary>
    protected virtual IEnumerable<SiteAssumption> Assumptions =>
    [
        SiteAssumption.MinMax,
        SiteAssumption.CustomersWait,
        SiteAssumption.ConstantLeadTime with { Remedy = UseAuto },
        SiteAssumption.AnyQuantity with { Remedy = UseAuto },
        new(point => point.Site.Policy.MaxOrder is null, "orders of any size, and this policy has a max_order", "Remove it, or use --method auto."),
        new(point => point.Site.Learning is null, "levels that are set beforehand, and this site learns its own", "Remove \"learning\"."),
        NoTarget,
    ];

    /// <summary>The error for a site that is not on its own in its final phase, or breaks one of these assumptions; otherwise null.</summary>
    public static BadInputException? WhyNot(StockPoint point, IEnumerable<SiteAssumption> assumptions, string who) =>
        SiteAssumption.FirstBroken([InFinalPhase], point, who)
        ?? SiteAssumption.FirstBroken([.. SiteAssumption.OnItsOwn, FewSteps, .. assumptions], point with { Site = point.Site with { FinalPhase = false } }, who);

    public static StockPoint[] PointsOf(Problem problem) => [.. problem.Network.Sites.Select(site => new StockPoint(site, problem.Network.Item, problem.Clock))];

    public virtual bool IsExactFor(Problem problem) => false;

    public async Task<Proposal> PlanAsync(Problem problem)
    {
        if (WhyNot(problem) is { } refusal)
        {
            throw refusal;
        }

        // Off the caller's thread, which may be a grain's.
        PartAnswer[] answers = await Task.Run(() => PointsOf(problem).Select(point => Plan(new SparePart(point), problem)).ToArray(), problem.Cancellation);
        return new Proposal([.. answers.Select(answer => answer.Decision)])
        {
            Notes = [.. answers.Select(answer => answer.Note).OfType<string>().Distinct()],
            Facts = answers.Any(answer => answer.Plan is null) ? [] : new()
            {
                ["computed_total_cost"] = answers.Sum(answer => answer.Plan!.Cost),
                ["computed_leftover"] = answers.Sum(answer => answer.Plan!.Leftover),
            },
        };
    }

    /// <summary>What the user should know where a computed plan is not exact.</summary>
    protected static string? Caveat(SparePart part, FinalPhasePlan plan) =>
        !StepDemand.IsExact(part.Site.Demand!, part.Clock) ? "The plan is computed from a table of each step's demand, and takes the steps as independent. The simulated cost is the one to trust."
        : plan.Lot != 1 ? "Demand is too large to count unit by unit, so the plan is computed in lots. The simulated cost is the one to trust."
        : null;

    protected BadInputException? WhyNot(Problem problem) =>
        PointsOf(problem).Select(point => WhyNot(point, Assumptions, $"method {Name}")).FirstOrDefault(refusal => refusal is not null);

    protected abstract PartAnswer Plan(SparePart part, Problem problem);
}
