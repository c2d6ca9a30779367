namespace SupplyGrains.Planning;

/// <summary>Mert (2008), section 3.3: start from Ehrhardt's levels, and step on one observed path until no neighbour is cheaper.</summary>
internal sealed class PerturbationMethod : SingleSiteMethod
{
    private const string Window = "perturbation.window";
    private const string LargerSteps = "perturbation.larger_steps";
    private const int MostRounds = 500;

    public override string Name => "perturbation";

    public override string Summary => "Steps one site's min-max levels downhill on one path of its demand (Mert).";

    public override IReadOnlyCollection<string> SettingKeys => [Window, LargerSteps];

    protected override IEnumerable<SiteAssumption> Assumptions =>
        [SiteAssumption.NoTarget, SiteAssumption.ConstantLeadTime, SiteAssumption.HoldingCosts, SiteAssumption.ShortageCosts];

    protected override Task<SiteAnswer> PlanAsync(StockPoint point, Problem problem)
    {
        var perturbation = new FinitePerturbation(point, problem.Flag(LargerSteps) ?? true);
        var path = ObservedPath.Draw(point, problem, Window, Math.Clamp(500_000 / problem.Items / point.Clock.StepsPerPeriod, 5000, 50_000));
        MinMaxLevels levels = path.Demand.Mean > 0 ? PowerMethod.LevelsFor(point, path.Demand) : default;
        for (int round = 0; round < MostRounds; round++)
        {
            problem.Cancellation.ThrowIfCancellationRequested();
            (MinMaxLevels before, levels) = (levels, perturbation.Step([path], [levels])[0]);
            if (levels == before)
            {
                return Task.FromResult(new SiteAnswer(levels));
            }
        }

        return Task.FromResult(new SiteAnswer(levels) { Notes = [$"The levels were still moving after {MostRounds} rounds. Method auto may find better ones."] });
    }
}
