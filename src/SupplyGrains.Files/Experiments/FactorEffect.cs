namespace SupplyGrains.Files;

/// <summary>The mean of the cells that have one level, and its change from the factor's first level.</summary>
internal sealed record LevelEffect(FactorLevel Level, Estimate Cost, Estimate CostChange, Estimate FillRate, Estimate FillRateChange);

/// <summary>A factor's main effect: each of its levels, averaged over all levels of the other factors.</summary>
/// <param name="CostShare">The share of the variance of cost between the cells that this factor explains alone.</param>
internal sealed record FactorEffect(Factor Factor, double CostShare, LevelEffect[] Levels)
{
    public static FactorEffect[] Of(Experiment experiment, CellResult[] cells)
    {
        double mean = cells.Average(cell => cell.CostPerPeriod.Mean);
        double variance = cells.Average(cell => Math.Pow(cell.CostPerPeriod.Mean - mean, 2));
        bool varies = cells.Any(cell => cell.CostPerPeriod.Mean != cells[0].CostPerPeriod.Mean);
        return [.. experiment.Factors.Select((factor, index) =>
        {
            ILookup<int, CellResult> byLevel = cells.Index().ToLookup(cell => experiment.LevelOf(cell.Index, index), cell => cell.Item);
            LevelEffect[] levels = [.. factor.Levels.Select((level, at) => EffectOf(level, [.. byLevel[at]], at == 0 ? null : [.. byLevel[0]]))];
            return new FactorEffect(factor, varies ? levels.Average(level => Math.Pow(level.Cost.Mean - mean, 2)) / variance : 0, levels);
        })];
    }

    private static LevelEffect EffectOf(FactorLevel level, CellResult[] cells, CellResult[]? first)
    {
        (CellResult Cell, double Weight)[] mean = [.. cells.Select(cell => (cell, 1.0 / cells.Length))];
        (CellResult Cell, double Weight)[] change = first is null ? [] : [.. mean, .. first.Select(cell => (cell, -1.0 / first.Length))];
        return new LevelEffect(level, Sum(mean, Cost), Sum(change, Cost), Sum(mean, FillRate), Sum(change, FillRate));

        static (Estimate, double[]) Cost(CellResult cell) => (cell.CostPerPeriod, cell.Costs);
        static (Estimate, double[]) FillRate(CellResult cell) => (cell.FillRate, cell.FillRates);
    }

    private static Estimate Sum((CellResult Cell, double Weight)[] terms, Func<CellResult, (Estimate Whole, double[] Sample)> measure)
    {
        double mean = terms.Sum(term => term.Weight * measure(term.Cell).Whole.Mean);
        if (terms.Length < 2 || terms.Any(term => term.Cell.Replications != terms[0].Cell.Replications))
        {
            // Nothing to pair. This is the widest interval that the sum can have, however its terms are correlated.
            return new Estimate(mean, terms.Sum(term => Math.Abs(term.Weight) * measure(term.Cell).Whole.Ci95));
        }

        // Cells share their random numbers, so the sum is taken within each replication, and the interval across them.
        double[] sums = [.. Enumerable.Range(0, terms[0].Cell.Costs.Length).Select(replication => terms.Sum(term => term.Weight * measure(term.Cell).Sample[replication]))];
        return new Estimate(mean, CellResult.HalfWidth(sums, terms[0].Cell.Replications));
    }
}
