namespace SupplyGrains.Api;

/// <summary>What an <see cref="IMethod"/> is given: the sites of one item, and a way to try policies. It never holds a history's holdout.</summary>
public sealed class Problem
{
    private readonly Planning.Problem inner;
    private readonly string name;

    internal Problem(Planning.Problem inner, string name)
    {
        (this.inner, this.name) = (inner, name);
        Sites = [.. inner.Network.Sites.Zip(Planning.DemandProfile.Of(inner.Network, inner.Clock), (site, demand) => new SiteFacts(site, demand))];
    }

    /// <summary>Null in a scenario without items.</summary>
    public string? Item => inner.Network.Item;

    /// <summary>The periods that count.</summary>
    public int Periods => inner.Clock.Periods;

    /// <summary>In the scenario's order.</summary>
    public IReadOnlyList<SiteFacts> Sites { get; }

    /// <summary>Simulates candidates side by side. Every call uses the same random numbers, and the final measurement uses others.</summary>
    /// <param name="candidates">Each has policies by the site's name. One call with many is much faster than many calls.</param>
    /// <param name="replications">For each candidate.</param>
    /// <returns>A result for each candidate, in their order.</returns>
    public async Task<IReadOnlyList<Result>> TryAsync(IEnumerable<IReadOnlyDictionary<string, Policy>> candidates, int replications)
    {
        Core.Network[] networks = [.. candidates.Select(With)];
        var scenario = new Core.Scenario { Name = name, Clock = inner.Clock, Networks = [], Replications = Scenario.CheckReplications(replications) };
        Core.Outcome[] outcomes = networks.Length == 0 ? [] : await inner.TryAsync([.. networks.Select(network => network.Decisions())], replications).ConfigureAwait(false);
        return [.. networks.Zip(outcomes, (network, outcome) => new Result(
            new Planning.Result(name, inner.Clock, replications, null, [new Planning.ItemResult(network, outcome) { FirstReplication = Planning.Problem.FirstSearchReplication }]), scenario))];
    }

    internal Core.Network With(IReadOnlyDictionary<string, Policy> policies)
    {
        Core.Network network = policies.Aggregate(inner.Network, (changed, entry) => entry.Value.ApplyTo(changed, entry.Key, inner.Clock));
        return network.WhyNotRunnable() is { } error ? throw error : network;
    }
}

/// <summary>The means by which a formula can set one site's levels. Rates are per period.</summary>
public sealed class SiteFacts
{
    private readonly Core.Site site;
    private readonly Planning.DemandProfile demand;

    internal SiteFacts(Core.Site site, Planning.DemandProfile demand) => (this.site, this.demand) = (site, demand);

    /// <summary>The site's name.</summary>
    public string Id => site.Id;

    /// <summary>The supplying site; null is an unlimited outside source.</summary>
    public string? From => site.Supply.From;

    /// <summary>Of its own customers and of all sites below it.</summary>
    public double MeanDemand => demand.Mean;

    /// <summary>The standard deviation of that demand in one period.</summary>
    public double DemandDeviation => Math.Sqrt(demand.Variance);

    /// <summary>In periods.</summary>
    public double MeanLeadTime => Planning.DemandProfile.MeanOf(site.Supply.LeadTime);

    /// <summary>Per unit on hand and period.</summary>
    public double HoldingCost => site.HoldingCost.Mean;

    /// <summary>Per lost unit, or per backordered unit and period.</summary>
    public double ShortageCost => site.ShortageCost.Mean;

    /// <summary>Per order.</summary>
    public double OrderCost => site.Supply.OrderCost.Mean;

    /// <summary>The fill rate to reach over the whole run, if any.</summary>
    public double? FillRateTarget => site.Service.FillRate;
}
