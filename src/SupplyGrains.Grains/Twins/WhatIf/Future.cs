using MathNet.Numerics.Statistics;

namespace SupplyGrains.Grains;

/// <summary>Replications of a twin's next steps, on the local engine, summed over items.</summary>
internal sealed class Future(int sites, int steps, int replications)
{
    // Replication 0 is what a simulated twin will really meet, and a what-if must not know that.
    private const int FirstReplication = 1;
    private const int LanesPerBlock = 256;

    // By site, step and replication.
    private readonly double[][][] stock = [.. Enumerable.Range(0, sites).Select(_ => Enumerable.Range(0, steps).Select(_ => new double[replications]).ToArray())];
    private readonly bool[][] stockedOut = [.. Enumerable.Range(0, sites).Select(_ => new bool[replications])];

    /// <summary>By replication.</summary>
    public double[] Costs { get; } = new double[replications];

    /// <param name="items">The twin's lane for each network.</param>
    public static Future Of(TwinSnapshot twin, Network[] networks, int[] items, int steps, int replications, CancellationToken cancellation)
    {
        var future = new Future(twin.Model.Sites.Count, steps, replications);
        foreach (LaneRange[] ranges in Block.Split(new Run(twin.Model.Clock, networks, replications, FirstReplication), LanesPerBlock))
        {
            var run = new LocalRun(Block.Of(twin.Model.Clock, ranges));
            int[] savedLanes = [.. ranges.Select(range => items[range.Network])];
            foreach ((int site, Facility facility) in run.Facilities.Index())
            {
                facility.Restore(Forked(twin, site), twin.State.Step, savedLanes);
            }

            future.Add(run, [.. ranges.SelectMany(range => Enumerable.Range((int)range.FirstReplication - FirstReplication, range.Count))], twin.State.Step, cancellation);
        }

        return future;
    }

    public Outlook OutlookOf(int site)
    {
        double[][] sorted = [.. stock[site].Select(step => step.Order().ToArray())];
        double[] Percentile(double share) => [.. sorted.Select(step => SortedArrayStatistics.Quantile(step, share))];
        return new Outlook(stockedOut[site].Average(failed => failed ? 1 : 0), Percentile(0.05), Percentile(0.25), Percentile(0.5), Percentile(0.75), Percentile(0.95));
    }

    // The future starts with an empty ledger, and overdue goods come in its first step.
    private static LaneFields Forked(TwinSnapshot twin, int site)
    {
        var state = new LaneFields(twin.State.Sites[site].All.Where(field => !Field.IsTotal(field.Key)).ToDictionary());
        state.All.Remove(Field.OverdueSince);
        if (state.All.Remove(Field.Overdue, out double[]? overdue))
        {
            string next = Field.Numbered(Field.Due, twin.State.Step + 1);
            state.All[next] = [.. overdue.Select((units, lane) => units + state[next, lane])];
        }

        return state;
    }

    private void Add(LocalRun run, int[] replicationOf, int closedStep, CancellationToken cancellation)
    {
        for (int step = 0; step < steps; step++)
        {
            cancellation.ThrowIfCancellationRequested();
            run.Open(closedStep + 1 + step);
            run.Close(closedStep + 1 + step);
            for (int site = 0; site < sites; site++)
            {
                (double[] onHand, double[] sums) = (run.Facilities[site].OnHand, stock[site][step]);
                for (int lane = 0; lane < replicationOf.Length; lane++)
                {
                    sums[replicationOf[lane]] += onHand[lane];
                }
            }
        }

        foreach ((int site, Ledger ledger) in run.Facilities.Select(facility => facility.Ledger).Index())
        {
            foreach ((int lane, int replication) in replicationOf.Index())
            {
                Costs[replication] += Ledger.Costs.Sum(cost => ledger.Read(cost, lane));
                stockedOut[site][replication] |= ledger.Read(Tally.Demand, lane) - ledger.Read(Tally.Sold, lane) + ledger.Read(Tally.Late, lane) > Lanes.Tolerance;
            }
        }
    }
}
