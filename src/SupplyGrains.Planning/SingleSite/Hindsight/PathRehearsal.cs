namespace SupplyGrains.Planning;

/// <summary>Runs a site's facility rules over observed demand again, with other levels in each lane.</summary>
internal sealed class PathRehearsal
{
    private readonly StockPoint settled;

    public PathRehearsal(StockPoint point)
    {
        // Only the levels may differ between lanes. Purchases are left out: on a short path they would mostly tell where it was cut.
        Supply supply = point.Site.Supply;
        settled = point with
        {
            Site = point.Site with
            {
                HoldingCost = point.HoldingCost,
                ShortageCost = point.ShortageCost,
                Demand = new Constant(0),
                ChosenSupply = null,
                Supplies = [new Supply { LeadTime = new Constant(point.LeadTime.Mean), OrderCost = point.OrderCost, MinOrder = supply.MinOrder, PackSize = supply.PackSize }],
            },
        };
    }

    /// <summary>The holding, shortage and order cost of each pair of levels over its own path.</summary>
    public double[][] Costs(IReadOnlyList<(double[] Path, MinMaxLevels[] Levels)> trials)
    {
        int steps = trials.Max(trial => trial.Path.Length);
        LocalRun run = Open([.. trials.SelectMany(trial => trial.Levels)], steps);
        Facility site = run.Facilities[0];
        double[][] costs = new double[trials.Count][];
        int[] ends = [.. trials.Select(trial => trial.Path.Length).Distinct().Order()];
        int step = 0;
        foreach (int end in ends)
        {
            while (step < end)
            {
                for (int i = 0, lane = 0; i < costs.Length; i++)
                {
                    (double[] path, MinMaxLevels[] levels) = trials[i];
                    site.Demand.AsSpan(lane, levels.Length).Fill(step < path.Length ? path[step] : 0);
                    lane += levels.Length;
                }

                run.Open(++step);
                run.Close(step);
            }

            for (int i = 0, lane = 0; i < costs.Length; lane += trials[i++].Levels.Length)
            {
                costs[i] = trials[i].Path.Length == end ? CostsOf(site.Ledger, lane, trials[i].Levels.Length) : costs[i];
            }
        }

        return costs;
    }

    /// <summary>For each gap, the cost of its orders, and how far the stock stood below the order-up-to level at each charge. Customers must wait.</summary>
    public (double OrderCost, double[] Deficits)[] Deficits(double[] path, double[] gaps)
    {
        // With an order-up-to level of 0, the deficit is the backorders.
        LocalRun run = Open([.. gaps.Select(gap => new MinMaxLevels(-gap, 0))], path.Length);
        Facility site = run.Facilities[0];
        double[][] deficits = [.. gaps.Select(_ => new double[path.Length])];
        for (int step = 1; step <= path.Length; step++)
        {
            site.Demand.AsSpan(0, gaps.Length).Fill(path[step - 1]);
            run.Open(step);
            for (int lane = 0; lane < gaps.Length; lane++)
            {
                deficits[lane][step - 1] = site.Backorders[lane];
            }

            run.Close(step);
        }

        return [.. deficits.Select((lanes, lane) => (site.Ledger.Read(Tally.OrderCost, lane), lanes))];
    }

    private static double[] CostsOf(Ledger ledger, int firstLane, int count) => [.. Enumerable.Range(firstLane, count)
        .Select(lane => ledger.Read(Tally.HoldingCost, lane) + ledger.Read(Tally.ShortageCost, lane) + ledger.Read(Tally.OrderCost, lane))];

    private LocalRun Open(MinMaxLevels[] lanes, int steps)
    {
        LocalRun run = settled.Open(new Clock { Periods = steps / settled.Clock.StepsPerPeriod, StepsPerPeriod = settled.Clock.StepsPerPeriod }, lanes);
        run.Facilities[0].DemandIsObserved = true;
        return run;
    }
}
