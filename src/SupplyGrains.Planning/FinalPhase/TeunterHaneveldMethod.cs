namespace SupplyGrains.Planning;

/// <summary>
/// Teunter and Haneveld's one-for-one policy, with a base stock that falls toward the end. It is optimal without an order
/// cost, so it is taken from the dynamic program. Çay (2013) uses it as the benchmark.
/// </summary>
internal sealed class TeunterHaneveldMethod : FinalPhaseMethod
{
    public override string Name => "teunter-haneveld";

    public override string Summary => "one-for-one orders in a final phase, which are optimal where an order costs nothing";

    protected override PartAnswer Plan(SparePart part, Problem problem)
    {
        var plan = FinalPhasePlan.Optimal(part with { OrderCost = 0 }, problem.Cancellation);
        Decision decision = part.Decide(plan.OpeningStock, plan.Stages);
        return part.OrderCost == 0
            ? new PartAnswer(decision, plan, Caveat(part, plan))
            : new PartAnswer(decision, Note: "This policy ignores the order cost, which the simulation still charges. --method final-phase-optimal counts it.");
    }
}
