namespace SupplyGrains.Planning;

/// <summary>
/// The default method, for any network. Analytic starts are tried for each shape of policy; the shapes then race through
/// ever larger samples, all on common random numbers; and the winner is set just inside its service targets.
/// </summary>
internal sealed class AutoMethod : IMethod
{
    public const string LevelsByPeriod = "levels_by_period";
    public const string EffortKey = "effort";

    private static readonly IStartSource[] StartSources = [.. Plugins.Of<IStartSource>()];

    public string Name => MethodCatalog.Default;

    public string Summary => "a simulation search for any network, under shortage costs, service targets or both (the default)";

    public IReadOnlyCollection<string> SettingKeys => [LevelsByPeriod, EffortKey];

    public bool AimsHigherOnRetry => true;

    public async Task<Proposal> PlanAsync(Problem problem)
    {
        if (MethodCatalog.All.FirstOrDefault(method => method.IsExactFor(problem)) is { } exact)
        {
            return await exact.PlanAsync(problem);
        }

        var search = new AutoSearch(problem with { Network = problem.Network.AtMeanCosts() });
        if (problem.Previous is { } previous)
        {
            return previous with { Decisions = await search.AimHigherAsync(previous.Decisions) };
        }

        List<Decision[]> rivals = problem.Network.WhyNotRunnable() is null ? [problem.Network.Decisions()] : [];
        foreach (IStartSource source in StartSources)
        {
            rivals.AddRange(await source.StartsAsync(problem));
        }

        return new Proposal(await search.RunAsync(rivals)) { Convergence = search.Convergence, Notes = [.. Warnings(problem)] };
    }

    private static IEnumerable<string> Warnings(Problem problem) => problem.Network.Sites
        .Where(site => site is { Demand: not null, ShortageCost.High: 0, Service.HasTarget: false })
        .Take(1)
        .Select(site => $"Site \"{site.Id}\" has neither a shortage cost nor a service target, so it is cheapest to hold nothing there. Give it one.");
}
