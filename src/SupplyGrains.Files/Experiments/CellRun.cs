namespace SupplyGrains.Files;

/// <summary>Does with one cell what <c>simulate</c> or <c>optimize</c> would do with its scenario, to the same numbers.</summary>
internal static class CellRun
{
    private const int MostSampled = 100;
    private const int MostSiteLanesKept = 500_000;

    public static async Task<CellResult> RunAsync(Experiment experiment, int cell, IEngine engine, IEvaluator evaluator, CancellationToken cancellation)
    {
        Scenario scenario = experiment.ScenarioOf(cell);
        Result result;
        try
        {
            result = experiment.Optimizes
                ? await new Planner(engine, evaluator).OptimizeAsync(scenario, MethodCatalog.Find(experiment.Method, scenario), null, cancellation)
                : await Planner.SimulateAsync(new TallyKeeper(engine), scenario, null, null, cancellation);
        }
        catch (BadInputException error)
        {
            throw experiment.Blame(cell, error);
        }

        (double[] costs, double[] fillRates) = await SampleAsync(result, engine, cancellation);
        double fillRateCi = result.Sites.Where(site => site.Outcome[Tally.Demand] > 0).ToArray() is [var only]
            ? only.Outcome.FillRate.Ci95
            : CellResult.HalfWidth(fillRates, result.Replications);
        double stock = result.Sites.Sum(site => site.Outcome[Tally.Stock]) / result.Clock.Periods / result.Clock.StepsPerPeriod;
        return new CellResult(
            CellResult.CurrentFormat, result.Replications, result.CostPerPeriod, new Estimate(result.FillRate, fillRateCi), stock, costs, fillRates, ResultJson.Of(result, []));
    }

    private static async Task<(double[] Costs, double[] FillRates)> SampleAsync(Result result, IEngine engine, CancellationToken cancellation)
    {
        int count = Math.Min(result.Replications, MostSampled);
        double[] costs = new double[count], surplus = new double[count];
        double fillRate = result.FillRate, demand = result.Sites.Sum(site => site.Outcome[Tally.Demand]);
        foreach (ItemResult item in result.Items)
        {
            // A search and a large run keep no single replication, so the first ones run once more.
            Outcome outcome = item.Outcome.Sites[0].Tallies is not null ? item.Outcome
                : (await engine.SimulateAsync(new Run(result.Clock, [item.Network], count, item.FirstReplication) { KeepTallies = true }, null, cancellation))[0];
            for (int replication = 0; replication < count; replication++)
            {
                double Total(Tally tally) => outcome.Sites.Sum(site => site.Tallies![(int)tally]?[replication] ?? 0);
                costs[replication] += Ledger.Costs.Sum(Total) / result.Clock.Periods;
                surplus[replication] += Total(Tally.Sold) - (fillRate * Total(Tally.Demand));
            }
        }

        // The delta method: to first order, the ratio of all sales to all demand is the mean of these.
        return (costs, [.. surplus.Select(units => fillRate + (demand > 0 ? units / demand : 0))]);
    }

    private sealed class TallyKeeper(IEngine engine) : IEngine
    {
        public Task<Outcome[]> SimulateAsync(Run run, IProgress<double>? progress = null, CancellationToken cancellation = default) =>
            engine.SimulateAsync(run with { KeepTallies = run.LaneCount * run.Networks[0].Sites.Count <= MostSiteLanesKept }, progress, cancellation);
    }
}
