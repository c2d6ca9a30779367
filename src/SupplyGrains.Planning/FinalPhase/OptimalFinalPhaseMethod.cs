namespace SupplyGrains.Planning;

/// <summary>The cheapest policy for a final phase, by dynamic programming. Çay (2013) states the problem, and gives no optimum.</summary>
internal sealed class OptimalFinalPhaseMethod : FinalPhaseMethod
{
    public override string Name => "final-phase-optimal";

    public override string Summary => "the exact opening buy and levels over time for a part in its final phase, by dynamic programming";

    public override bool IsExactFor(Problem problem) => WhyNot(problem) is null;

    protected override PartAnswer Plan(SparePart part, Problem problem)
    {
        var plan = FinalPhasePlan.Optimal(part, problem.Cancellation);
        return new PartAnswer(part.Decide(plan.OpeningStock, plan.Stages), plan, Caveat(part, plan));
    }
}
