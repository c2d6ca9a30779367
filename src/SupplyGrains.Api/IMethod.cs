namespace SupplyGrains.Api;

/// <summary>A way of your own to choose policies, for <see cref="Scenario.OptimizeWithAsync"/>.</summary>
public interface IMethod
{
    /// <summary>What results call it.</summary>
    string Name { get; }

    /// <summary>Plans one item; several are planned at once. A site that the answer leaves out keeps the scenario's policy.</summary>
    /// <returns>A policy for each site, by its name.</returns>
    Task<IReadOnlyDictionary<string, Policy>> PlanAsync(Problem problem, CancellationToken cancellation);
}

/// <summary>Lets the planner run a user's method as it runs its own.</summary>
internal sealed class CustomMethod(IMethod method, Core.Scenario scenario) : Planning.IMethod
{
    public string Name => method.Name;

    public string Summary => method.Name;

    public async Task<Planning.Proposal> PlanAsync(Planning.Problem problem)
    {
        var view = new Problem(problem, scenario.Name);
        return new Planning.Proposal(view.With(await method.PlanAsync(view, problem.Cancellation).ConfigureAwait(false)).Decisions());
    }
}
