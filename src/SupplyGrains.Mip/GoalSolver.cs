using System.Diagnostics;
using Google.OrTools.Sat;

namespace SupplyGrains.Mip;

/// <summary>The best answer found, and the share of its cost by which the optimum may lie below it: 0 once it is proved.</summary>
internal sealed record Solved<T>(T Best, double Gap);

/// <param name="Work">In the solver's deterministic time, which gives the same answer on a fast machine and a busy one.</param>
internal sealed record SolveLimit(TimeSpan Time, double Work = 1e9)
{
    public static implicit operator SolveLimit(TimeSpan time) => new(time);

    public static SolveLimit OfWork(double work) => new(TimeSpan.FromDays(1), work);
}

/// <summary>Runs CP-SAT on one model, for one goal after another, within one limit.</summary>
internal sealed class GoalSolver(CpModel model, string parameters, SolveLimit limit, CancellationToken cancellation)
{
    private readonly long started = Stopwatch.GetTimestamp();
    private CpSolverResponse? best;
    private double workLeft = limit.Work;

    public bool HasSolution => best is not null;

    /// <summary>The factor that makes these costs whole numbers, or gives the smallest five digits where the solver's range allows.</summary>
    public static double ScaleOf(IEnumerable<double> costs)
    {
        double[] positive = [.. costs.Where(cost => cost > 0).DefaultIfEmpty(1)];
        double scale = Math.Min(1, Math.Pow(10, -Math.Floor(Math.Log10(positive.Min()))));
        while (positive.Min() * scale < 1e4 && positive.Max() * scale < 1e11 && positive.Any(cost => Math.Abs((cost * scale) - Math.Round(cost * scale)) > 1e-9 * cost * scale))
        {
            scale *= 10;
        }

        return scale;
    }

    public long ValueOf(IntVar variable) => best!.Solution[variable.Index];

    /// <summary>
    /// Lowers a goal that is never negative, from the model's hints or the last solution, and keeps it that low under later
    /// goals. Returns the gap.
    /// </summary>
    public double Minimize(LinearExpr goal)
    {
        model.Minimize(goal);

        // The hinted values fix all others, so the start is completed at once and even the shortest limit has an answer.
        best = Run("fix_variables_to_their_hinted_value:true num_workers:1") is { Solution.Count: > 0 } start ? start : null;
        HintBest();
        double seconds = (limit.Time - Stopwatch.GetElapsedTime(started)).TotalSeconds;
        CpSolverResponse? search = seconds > 0 && workLeft > 0
            ? Run(FormattableString.Invariant($"{parameters} max_time_in_seconds:{seconds:F3} max_deterministic_time:{workLeft:F3}"))
            : null;
        workLeft -= search?.DeterministicTime ?? 0;
        if (search is { Solution.Count: > 0 } && (best is null || search.ObjectiveValue <= best.ObjectiveValue))
        {
            best = search;
        }

        if (best is null)
        {
            return 1;
        }

        HintBest();
        model.Add(goal <= (long)Math.Round(best.ObjectiveValue));
        double bound = search is { Solution.Count: > 0 } ? Math.Max(0, search.BestObjectiveBound) : 0;
        return search?.Status == CpSolverStatus.Optimal || best.ObjectiveValue <= bound ? 0 : 1 - (bound / best.ObjectiveValue);
    }

    private void HintBest()
    {
        if (best is not null)
        {
            model.Model.SolutionHint = new PartialVariableAssignment { Vars = { Enumerable.Range(0, best.Solution.Count) }, Values = { best.Solution } };
        }
    }

    private CpSolverResponse Run(string settings)
    {
        cancellation.ThrowIfCancellationRequested();

        // Ctrl+C belongs to the command, which cancels.
        using var solver = new CpSolver { StringParameters = $"{settings} catch_sigint_signal:false" };
        using (cancellation.Register(solver.StopSearch))
        {
            solver.Solve(model);
        }

        cancellation.ThrowIfCancellationRequested();
        return solver.Response is { Status: not CpSolverStatus.ModelInvalid } response
            ? response
            : throw new BadInputException("The costs and quantities span too wide a range for the integer program. Use --method seasonal-ga.");
    }
}
