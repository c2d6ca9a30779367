namespace SupplyGrains.Planning;

/// <summary>One site's levels, and what the method has to say about them.</summary>
internal sealed record SiteAnswer(MinMaxLevels Levels)
{
    /// <summary>Figures that add up over the sites of an item.</summary>
    public Dictionary<string, double> Facts { get; init; } = [];

    public List<string> Notes { get; init; } = [];
}

/// <summary>A method that sets min-max levels for one site. Sites that do not depend on each other are planned in turn.</summary>
internal abstract class SingleSiteMethod : IMethod
{
    public abstract string Name { get; }

    public abstract string Summary { get; }

    public virtual IReadOnlyCollection<string> SettingKeys => [];

    public virtual bool AimsHigherOnRetry => false;

    /// <summary>What it assumes besides <see cref="SiteAssumption.OnItsOwn"/> and a min-max policy, in the order in which a user should hear of them.</summary>
    protected abstract IEnumerable<SiteAssumption> Assumptions { get; }

    public virtual bool IsExactFor(Problem problem) => false;

    public async Task<Proposal> PlanAsync(Problem problem)
    {
        StockPoint[] points = PointsOf(problem);
        if (WhyNot(points, Assumptions) is { } refusal)
        {
            throw refusal;
        }

        var proposal = new Proposal(new Decision[points.Length]);
        foreach ((int index, StockPoint point) in points.Index())
        {
            problem.Cancellation.ThrowIfCancellationRequested();
            SiteAnswer answer = !Sells(point) ? new SiteAnswer(default(MinMaxLevels)) : await PlanAsync(point, problem with
            {
                Network = point.Alone,
                Items = problem.Items * points.Length,
                Previous = problem.Previous is { } previous ? new Proposal([previous.Decisions[index]]) : null,
                Report = share => problem.Report((index + share) / points.Length),
            });
            proposal.Decisions[index] = point.Decide(answer.Levels);
            proposal.Notes.AddRange([.. answer.Notes.Except(proposal.Notes)]);
            foreach ((string name, double value) in answer.Facts)
            {
                proposal.Facts[name] = proposal.Facts.GetValueOrDefault(name) + value;
            }
        }

        return proposal;
    }

    protected static StockPoint[] PointsOf(Problem problem) => [.. problem.Network.Sites.Select(site => new StockPoint(site, problem.Network.Item, problem.Clock))];

    protected static bool Sells(StockPoint point) => point.Demand.Mean > 0;

    protected BadInputException? WhyNot(StockPoint[] points, IEnumerable<SiteAssumption> assumptions) => points
        .Select(point => SiteAssumption.FirstBroken(SiteAssumption.OnItsOwn, point, $"method {Name}"))
        .Concat(points.Select(point => SiteAssumption.FirstBroken([.. Sells(point) ? assumptions : [], SiteAssumption.MinMax], point, $"method {Name}")))
        .FirstOrDefault(refusal => refusal is not null);

    /// <param name="problem">Holds this site alone.</param>
    protected abstract Task<SiteAnswer> PlanAsync(StockPoint point, Problem problem);
}
