namespace SupplyGrains.Planning;

/// <summary>What <c>simulate</c> or <c>optimize</c> found.</summary>
/// <param name="Method">Null for a simulation.</param>
internal sealed record Result(string Name, Clock Clock, int Replications, string? Method, ItemResult[] Items)
{
    public Backtest? Backtest { get; init; }

    /// <summary>The date and length of period 1, where the scenario has a history.</summary>
    public History? Calendar { get; init; }

    public BaselineKind Baseline { get; init; }

    internal Estimate TotalCost => Estimate.Sum(Items.Select(item => item.Outcome.TotalCost));

    internal Estimate CostPerPeriod => TotalCost.Per(Clock.Periods);

    internal double FillRate => FillRateOf(Items.Select(item => item.Outcome));

    internal bool HasBaseline => Items.All(item => item.Baseline is not null);

    /// <summary>The baseline's cost less the plan's, paired by replication.</summary>
    internal Estimate SavingPerPeriod => Estimate.Sum(Items.Select(item => item.Saving)).Per(Clock.Periods);

    internal IEnumerable<SiteResult> Sites => Items.SelectMany(item => item.Network.Sites.Select((site, index) => new SiteResult(item.Network.Item, site, item.Outcome.Sites[index])));

    internal IEnumerable<SiteResult> MissedTargets => Sites.Where(site => !site.Site.Service.IsMetBy(site.Outcome));

    /// <summary>Units sold from stock over units asked for, across all customers.</summary>
    public static double FillRateOf(IEnumerable<Outcome> outcomes)
    {
        SiteOutcome[] sites = [.. outcomes.SelectMany(outcome => outcome.Sites)];
        double demand = sites.Sum(site => site[Tally.Demand]);
        return demand > 0 ? sites.Sum(site => site[Tally.Sold]) / demand : 1;
    }
}

/// <param name="Network">With the policies that were run.</param>
internal sealed record ItemResult(Network Network, Outcome Outcome)
{
    /// <summary>The first of the replications behind <see cref="Outcome"/>.</summary>
    public long FirstReplication { get; init; }

    public Proposal? Proposal { get; init; }

    /// <summary>The policy to beat, on the same replications.</summary>
    public Outcome? Baseline { get; init; }

    public Estimate Saving { get; init; }

    internal bool MeetsTargets => Network.Sites.Zip(Outcome.Sites).All(site => site.First.Service.IsMetBy(site.Second));
}

internal sealed record SiteResult(string? Item, Site Site, SiteOutcome Outcome);

internal enum BaselineKind
{
    Textbook,
    Today,

    /// <summary>Today's policy where one is given, and the textbook rule elsewhere.</summary>
    Mixed,
}
