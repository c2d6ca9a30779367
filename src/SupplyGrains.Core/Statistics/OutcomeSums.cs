using System.Runtime.CompilerServices;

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
    [MethodImpl(Lanes.Kernel)]
    public void Add(double[]?[][] tallies, int firstLane, int count)
    {
        double[] laneCosts = new double[count];
        for (int site = 0; site < sums.Length; site++)
        {
            for (int tally = 0; tally < Ledger.TallyCount; tally++)
            {
                if (tallies[site][tally] is not { } field)
                {
                    continue;
                }

                ReadOnlySpan<double> lanes = field.AsSpan(firstLane, count);
                double sum = sums[site][tally];
                foreach (double value in lanes)
                {
                    sum += value;
                }

                sums[site][tally] = sum;
                for (int i = 0; tally < Ledger.CostCount && i < lanes.Length; i++)
                {
                    laneCosts[i] += lanes[i];
                }

                if (kept is not null)
                {
                    lanes.CopyTo((kept[site][tally] ??= new double[run.Replications]).AsSpan((int)cost.Count));
                }
            }

            AddService(site, tallies[site], firstLane, count);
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

    [MethodImpl(Lanes.Kernel)]
    private void AddService(int site, double[]?[] tallies, int firstLane, int count)
    {
        Site own = network.Sites[site];
        (double[]? asked, double[]? sold, double[]? late) = own.Demand is null
            ? (tallies[(int)Tally.Requested], null, tallies[(int)Tally.Late])
            : (tallies[(int)Tally.Demand], tallies[(int)Tally.Sold], (double[]?)null);
        double[]? missed = own.Service.PeriodFillRate is null ? null : tallies[(int)Tally.MissedPeriods];
        for (int lane = firstLane; lane < firstLane + count; lane++)
        {
            double units = asked?[lane] ?? 0;
            fillRates[site].Add(units, sold is null ? late?[lane] ?? 0 : units - sold[lane]);
            if (missed is not null)
            {
                missedPeriods[site].Add(missed[lane]);
            }
        }
    }
}
