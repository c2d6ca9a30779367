namespace SupplyGrains.Studies;

/// <summary>A policy beside the brute force.</summary>
/// <param name="Gap">Its cost above the least at the service that it gives, as a share.</param>
/// <param name="GapAtTarget">The same against the least cost at the target, which also charges it for any service beyond that.</param>
/// <param name="Unmet">On the brute force's random numbers.</param>
internal sealed record Graded(double Gap, double GapAtTarget, Estimate Unmet)
{
    /// <summary>Whether the replications that verify a plan met the target.</summary>
    public bool Verified { get; init; }
}

/// <summary>Grades methods on the cases of Bashyam and Fu's section 5.</summary>
internal sealed class CrossingGrid(Lab lab, BruteForce bruteForce)
{
    /// <summary>The study's three stages, as it runs them: without the product's last step up to the target.</summary>
    public async Task<Graded[]> StagesAsync(CrossingCase problem)
    {
        StockPoint point = OneSite.Of(problem.ToScenario());
        ThreeStages stages = await Task.Run(() => new ThreeStageSearch(point, problem.Unmet).Run(null, lab.Cancellation));
        return await Task.WhenAll(new[] { stages.Approximation, stages.LineSearch, stages.Final }.Select(levels => GradeAsync(problem, point.Decide(levels))));
    }

    public async Task<Graded> MethodAsync(CrossingCase problem, string method)
    {
        ItemResult plan = (await lab.OptimizeAsync(problem.ToScenario(), method)).Items[0];
        return await GradeAsync(problem, plan.Network.Sites[0].Decision) with { Verified = plan.MeetsTargets };
    }

    private async Task<Graded> GradeAsync(CrossingCase problem, Decision decision)
    {
        (double cost, Estimate unmet) = await bruteForce.ScoreAsync(problem, decision);
        return new Graded((cost / bruteForce.LeastCost(problem, unmet.Mean)) - 1, (cost / bruteForce.LeastCost(problem, problem.Unmet)) - 1, unmet);
    }
}
