namespace SupplyGrains.Core;

/// <summary>Folds the lanes of one network into its outcome, one replication after the other.</summary>
internal sealed class OutcomeSums(Network network, Run run)
{
    private readonly double[][] sums = [.. network.Sites.Select(_ => new double[Ledger.TallyCount])];
    private readonly ServedShare[] fillRates = new ServedShare[network.Sites.Count];
    private readonly Moments[] missedPeriods = new Moments[network.Sites.Count];
    private readonly List<double>? costs = run.KeepCosts ? [] : null;
    private readonly double[]?[][]? kept = run.KeepTallies ? [.. network.Sites.Select(_ => new double[]?[Ledger.TallyCount])] : null;
    private Moments cost;

    public long Replications => cost.Count;

    /// <param name="tallies">By site, tally and lane.</param>
    public void Add(double[]?[][] tallies, int firstLane, int count)
    {
        double[] laneCosts = new double[count];
        for (int site = 0; site < sums.Length; site++)
        {
            for (int tally = 0; tally < Ledger.TallyCount; tally++)
            {
                for (int i = 0; tallies[site][tally] is { } lanes && i < count; i++)
                {
                    sums[site][tally] += lanes[firstLane + i];
                    laneCosts[i] += tally < Ledger.CostCount ? lanes[firstLane + i] : 0;
                }

                if (kept is not null && tallies[site][tally] is { } values)
                {
                    values.AsSpan(firstLane, count).CopyTo((kept[site][tally] ??= new double[run.Replications]).AsSpan((int)cost.Count));
                }
            }

            for (int lane = firstLane; lane < firstLane + count; lane++)
            {
                AddService(site, tallies[site], lane);
            }
        }

        foreach (double laneCost in laneCosts)
        {
            cost.Add(laneCost);
        }

        costs?.AddRange(laneCosts);
    }

    public Outcome ToOutcome() => new(
        cost.ToEstimate(),
        [.. sums.Select((tallies, site) => new SiteOutcome(
            Array.ConvertAll(tallies, sum => sum / cost.Count), fillRates[site].ToEstimate(), missedPeriods[site].ToEstimate().Per(run.Clock.Periods)) { Tallies = kept?[site] })],
        costs?.ToArray());

    private void AddService(int site, double[]?[] tallies, int lane)
    {
        double Read(Tally tally) => tallies[(int)tally]?[lane] ?? 0;

        missedPeriods[site].Add(Read(Tally.MissedPeriods));
        if (network.Sites[site].Demand is null)
        {
            fillRates[site].Add(Read(Tally.Requested), Read(Tally.Late));
        }
        else
        {
            fillRates[site].Add(Read(Tally.Demand), Read(Tally.Demand) - Read(Tally.Sold));
        }
    }
}
