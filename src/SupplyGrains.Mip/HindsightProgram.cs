using Google.OrTools.LinearSolver;

namespace SupplyGrains.Mip;

/// <summary>
/// Mert's (2008) integer program, section 2.3.1: the min-max levels that would have cost least on a window of whole
/// demands. It is far slower than the search that the product uses, and serves as its check.
/// </summary>
/// <param name="LeadTime">In whole periods.</param>
internal sealed record HindsightProgram(double HoldingCost, double ShortageCost, double OrderCost, int LeadTime)
{
    public (double ReorderPoint, double OrderUpTo, double Cost) Solve(double[] demand)
    {
        using Solver solver = Solver.CreateSolver("SCIP");

        // No level needs to lie further from 0 than the whole demand, which keeps the big number small.
        double total = demand.Sum(), big = (2 * total) + 2;
        Variable reorderPoint = solver.MakeIntVar(-total - 1, total, "s"), orderUpTo = solver.MakeIntVar(0, total, "S");
        Variable[] orders = solver.MakeBoolVarArray(demand.Length), quantities = solver.MakeNumVarArray(demand.Length, 0, total);
        Variable[] stockCosts = solver.MakeNumVarArray(demand.Length, 0, double.PositiveInfinity);
        solver.Add(reorderPoint <= orderUpTo - 1);
        for (int day = 0; day < demand.Length; day++)
        {
            double asked = demand.Take(day + 1).Sum();
            LinearExpr position = orderUpTo + quantities[..day].Sum() - asked, stock = orderUpTo + quantities[..Math.Max(0, day - LeadTime)].Sum() - asked;
            solver.Add(stockCosts[day] >= HoldingCost * stock);
            solver.Add(stockCosts[day] >= -ShortageCost * stock);

            // An order falls exactly when the position is at or below the reorder point, and fills it up.
            solver.Add(big * orders[day] >= reorderPoint - position + 1);
            solver.Add(big * (1 - orders[day]) >= position - reorderPoint);
            solver.Add(quantities[day] >= orderUpTo - position - (asked * (1 - orders[day])));
            solver.Add(quantities[day] <= orderUpTo - position);
            solver.Add(quantities[day] <= asked * orders[day]);
        }

        solver.Minimize(stockCosts.Sum() + (OrderCost * orders.Sum()));
        using var parameters = new MPSolverParameters();
        parameters.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
        return solver.Solve(parameters) is var status && status == Solver.ResultStatus.OPTIMAL
            ? (Math.Round(reorderPoint.SolutionValue()), Math.Round(orderUpTo.SolutionValue()), solver.Objective().Value())
            : throw new InvalidOperationException($"The hindsight program ended as {status}.");
    }
}
