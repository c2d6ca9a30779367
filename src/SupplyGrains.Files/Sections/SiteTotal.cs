namespace SupplyGrains.Files;

/// <summary>One site's tallies per period, summed over the items.</summary>
internal sealed class SiteTotal(Result result, int index)
{
    private readonly double[] perPeriod = [.. Enum.GetValues<Tally>().Select(tally => result.Items.Sum(item => item.Outcome.Sites[index][tally]) / result.Clock.Periods)];

    public Site Site { get; } = result.Items[0].Network.Sites[index];

    public bool MissesATarget => result.Items.Any(item => !item.Network.Sites[index].Service.IsMetBy(item.Outcome.Sites[index]));

    public double Cost => perPeriod.Take(Ledger.CostCount).Sum();

    public double Inflow => this[Tally.OrderedUnits];

    public double FillRate => this[Tally.Demand] > 0 ? this[Tally.Sold] / this[Tally.Demand] : 1;

    public double this[Tally tally] => perPeriod[(int)tally];

    public static SiteTotal[] Of(Result result) => [.. result.Items[0].Network.Sites.Select((_, index) => new SiteTotal(result, index))];
}
