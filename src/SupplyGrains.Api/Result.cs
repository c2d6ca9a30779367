using SupplyGrains.Files;

namespace SupplyGrains.Api;

/// <summary>What a simulation or an optimization found.</summary>
public sealed class Result
{
    private readonly Planning.Result inner;
    private readonly Core.Scenario source;

    internal Result(Planning.Result inner, Core.Scenario source)
    {
        (this.inner, this.source) = (inner, source);
        Sites = [.. inner.Sites.Select(site => new SiteResult(site, inner.Clock))];
    }

    /// <summary>Over the periods that count, for all sites and items.</summary>
    public Estimate TotalCost => new(inner.TotalCost);

    /// <summary>For all sites and items.</summary>
    public Estimate CostPerPeriod => new(inner.CostPerPeriod);

    /// <summary>Units sold from stock over units asked for, across all customers.</summary>
    public double FillRate => inner.FillRate;

    /// <summary>Whether every service target is met.</summary>
    public bool TargetsMet => !inner.MissedTargets.Any();

    /// <summary>One for each item and site.</summary>
    public IReadOnlyList<SiteResult> Sites { get; }

    /// <summary>The scenario with the policies, opening stocks and suppliers that were run.</summary>
    public Scenario Scenario => new(source with { Networks = [.. inner.Items.Select(item => item.Network)] });

    /// <summary>The document that <c>--json</c> writes, which holds every further figure.</summary>
    public string ToJson() => ResultJson.ToText(new ResultFiles(inner).Json());

    /// <summary>Writes the files that <c>--out</c> writes: all of them, or none.</summary>
    public void Save(string folder)
    {
        OutputFiles.CheckFolder(folder);
        using var files = new OutputFiles();
        new ResultFiles(inner).AddTo(files, folder);
        files.Commit();
    }
}

/// <summary>How one site did with one item.</summary>
public sealed class SiteResult
{
    private readonly Planning.SiteResult inner;
    private readonly Core.Clock clock;

    internal SiteResult(Planning.SiteResult inner, Core.Clock clock) => (this.inner, this.clock) = (inner, clock);

    /// <summary>The site's name.</summary>
    public string Site => inner.Site.Id;

    /// <summary>Null in a scenario without items.</summary>
    public string? Item => inner.Item;

    /// <summary>The policy that was run.</summary>
    public Policy Policy => new(inner.Site.Policy, setsReviewPeriod: true);

    /// <summary>Of its customers' demand or, at a site without customers, of the orders of the sites below.</summary>
    public Estimate FillRate => new(inner.Outcome.FillRate);

    /// <summary>All that is charged at this site.</summary>
    public double CostPerPeriod => inner.Outcome.Cost / clock.Periods;

    /// <summary>The mean stock on hand.</summary>
    public double MeanStock => inner.Outcome[Core.Tally.Stock] / clock.Periods / clock.StepsPerPeriod;
}
