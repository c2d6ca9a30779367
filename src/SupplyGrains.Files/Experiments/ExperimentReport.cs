namespace SupplyGrains.Files;

/// <summary>What the terminal and the report say about an experiment.</summary>
internal sealed class ExperimentReport(Experiment experiment, CellResult[] cells, FactorEffect[] effects)
{
    // More rows than this make a page that a browser opens slowly. The CSV has them all.
    private const int MostCellsShown = 2000;
    private const int MostLines = 8;

    private static readonly string[] EffectColumns = ["Cost per period", "Change", "Fill rate", "Change, points"];

    public List<string> Summary()
    {
        string replications = string.Join(" or ", cells.Select(cell => cell.Replications).Distinct().Order().Select(count => Wording.Count(count, "replication")));
        List<string> lines = [$"{Wording.Count(cells.Length, "cell")}, each {(experiment.Optimizes ? "optimized, then verified on" : "simulated with")} {replications}."];
        int missed = cells.Count(cell => !cell.TargetsMet);
        if (missed > 0)
        {
            lines.Add($"{missed} of them {(missed == 1 ? "misses" : "miss")} a service target.");
        }

        if (ByCost().FirstOrDefault(cell => cells[cell].TargetsMet, -1) is >= 0 and int best)
        {
            lines.Add($"The cheapest{(missed > 0 ? " of the others" : "")} has {experiment.Describe(best)}: "
                + $"{Wording.Number(cells[best].CostPerPeriod)} a period, at a fill rate of {Wording.Percent(cells[best].FillRate.Mean)}.");
        }

        if (effects.Length > 1 && effects.Sum(effect => effect.CostShare) > 0)
        {
            lines.Add("Of the variance of cost between the cells, " + string.Join(", ", effects.OrderByDescending(effect => effect.CostShare)
                .Select(effect => $"{effect.Factor.Name} explains {Wording.Percent(effect.CostShare)}"))
                + $", and their interactions {Wording.Percent(Math.Max(0, 1 - effects.Sum(effect => effect.CostShare)))}.");
        }

        return lines;
    }

    public TextTable EffectTable() => new("Effects", ["Factor", "Level", .. EffectColumns], [.. effects.SelectMany(effect =>
        effect.Levels.Select((level, index) => (string[])[index == 0 ? effect.Factor.Name : "", .. RowOf(level, index)]))]);

    public IEnumerable<Section> Sections() => [Overview(), .. effects.Select(SectionOf), new Section("Cells") { Tables = [CellTable()] }];

    private static string[] RowOf(LevelEffect level, int index) =>
    [
        level.Level.Label,
        Wording.Number(level.Cost),
        index == 0 ? "" : Signed(level.CostChange),
        Wording.Percent(level.FillRate),
        index == 0 ? "" : Signed(new Estimate(Math.Round(100 * level.FillRateChange.Mean, 2), Math.Round(100 * level.FillRateChange.Ci95, 2))),
    ];

    private static string Signed(Estimate change) => (change.Mean > 0 ? "+" : "") + Wording.Number(change);

    private static Chart ChartOf(Factor factor, string title, string unit, IEnumerable<ChartSeries> series) =>
        new(title, ChartKind.Line, factor.Name, unit, [.. series]) { Labels = [.. factor.Levels.Select(level => level.Label)] };

    // The mean comes last, so that it is drawn over an interval too narrow to see.
    private static ChartSeries[] WithInterval(IEnumerable<Estimate> points) =>
    [
        new("95% interval, low", [.. points.Select(point => point.Mean - point.Ci95)], Dashed: true),
        new("95% interval, high", [.. points.Select(point => point.Mean + point.Ci95)], Dashed: true),
        new("Mean", [.. points.Select(point => point.Mean)]),
    ];

    private Section SectionOf(FactorEffect effect, int factor) => new($"Effect of {effect.Factor.Name}")
    {
        Charts =
        [
            ChartOf(effect.Factor, "Change from the first level", "Cost per period", WithInterval(effect.Levels.Select(level => level.CostChange))) with { Choice = "Cost" },
            ChartOf(effect.Factor, "Change from the first level", "Points", WithInterval(effect.Levels.Select(level => level.FillRateChange.Per(0.01)))) with { Choice = "Fill rate" },
            .. experiment.Factors.Index().Where(other => other.Index != factor && other.Item.Levels.Count is > 1 and <= MostLines).Select(other => Interaction(factor, other.Index)),
        ],
        Tables = [new TextTable("By level", ["Level", .. EffectColumns], [.. effect.Levels.Select(RowOf)])],
    };

    // Lines that are not parallel show that the best level of one factor depends on the other.
    private Chart Interaction(int factor, int other)
    {
        ILookup<(int, int), double> costs = cells.Index().ToLookup(cell => (experiment.LevelOf(cell.Index, factor), experiment.LevelOf(cell.Index, other)), cell => cell.Item.CostPerPeriod.Mean);
        (Factor along, Factor by) = (experiment.Factors[factor], experiment.Factors[other]);
        return ChartOf(along, "Cost at each level of another factor", "Cost per period", by.Levels.Select((level, line) =>
            new ChartSeries($"{by.Name} = {level.Label}", [.. along.Levels.Select((_, point) => costs[(point, line)].Average())]))) with
        { Choice = by.Name };
    }

    private IEnumerable<int> ByCost() => Enumerable.Range(0, cells.Length).OrderBy(cell => cells[cell].CostPerPeriod.Mean);

    private Section Overview() => new("Summary")
    {
        Paragraphs =
        [
            .. Summary(),
            "A level's figures are the mean of all cells that have it, and a change is from the factor's first level. ± is half of a 95% confidence interval. "
                + "Cells share their random numbers, so changes are paired.",
        ],
    };

    private TextTable CellTable() => new(
        cells.Length > MostCellsShown ? $"The {MostCellsShown:N0} cheapest" : "Cheapest first",
        [.. experiment.Factors.Select(factor => factor.Name), "Cost per period", "Fill rate", "Mean stock", "Targets"],
        [.. ByCost().Take(MostCellsShown).Select(cell => (string[])
        [
            .. experiment.LevelsOf(cell).Select(level => level.Label),
            Wording.Number(cells[cell].CostPerPeriod),
            Wording.Percent(cells[cell].FillRate),
            Wording.Number(cells[cell].MeanStock),
            cells[cell].TargetsMet ? "met" : "missed",
        ])]);
}
