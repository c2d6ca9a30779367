namespace SupplyGrains.Studies;

/// <summary>Çay's experiments. A figure's tolerance is the study's own 95% interval, widened by that of the run here.</summary>
internal sealed class CayStudy : IStudy
{
    private const string LookAhead = "look-ahead";
    private const string Myopic = "myopic";

    public string Name => "cay";

    public string Citation => "Çay 2013, Final phase inventory management of spare parts under nonhomogeneous Poisson demand rate";

    public async IAsyncEnumerable<Finding> RunAsync(Lab lab)
    {
        Dictionary<CayCase, double> optima = [];
        async Task<Estimate> CostAsync(CayCase setting, string method) => (await lab.OptimizeAsync(setting.ToScenario(lab.Full ? 20_000 : 2000), method)).TotalCost;
        async Task<Finding> CompareAsync(string source, CayCase setting, string method, Estimate? published)
        {
            CayCase plain = setting with { Adjustment = CayCase.Standard.Adjustment };
            double optimum = optima[plain] = optima.TryGetValue(plain, out double known) ? known : (await CostAsync(plain, MethodCatalog.Default)).Mean;
            Estimate cost = await CostAsync(setting, method);
            double tolerance = published is { } figure ? double.Hypot(figure.Ci95, cost.Ci95) : double.NaN;
            return new Finding($"{source}: {setting}", $"cost, {method}", published?.Mean ?? double.NaN, cost.Mean, tolerance)
            {
                Auto = optimum,
                Explanation = CayDifferences.Of(setting, method),
            };
        }

        foreach (Finding finding in PowerApproximation())
        {
            yield return finding;
        }

        foreach ((string table, CayCase setting, Estimate cost) in CayTables.TeunterHaneveld)
        {
            yield return await CompareAsync($"Table {table}", setting, "teunter-haneveld", cost);
        }

        foreach ((string table, CayCase setting, Estimate cost) in CayTables.Adjusted)
        {
            yield return await CompareAsync($"Table {table}", setting, LookAhead, cost);
        }

        yield return await CompareAsync("Table 4-9", CayCase.Standard with { Setup = 1 }, Myopic, new Estimate(62.032, 2.372));
        foreach (CayTables.Row row in CayTables.Cases)
        {
            yield return await CompareAsync("Section 4.3", row.Case, LookAhead, row.LookAhead);
            yield return await CompareAsync("Section 4.3", row.Case, Myopic, row.Myopic);
        }
    }

    // The regressions of equations 44 and 45, again from table 3-2. The study prints two decimals.
    private static IEnumerable<Finding> PowerApproximation()
    {
        const double Rounding = 0.005;
        double[][] factors = [.. CayTables.BestAdjustments.Select(row => new[] { row.Horizon, row.Backorder / row.Holding, row.Lead + 1, row.Setup + 1 }.Select(value => Math.Log(value)).ToArray())];
        double[] best = [.. CayTables.BestAdjustments.Select(row => Math.Log(row.Best))];
        double[] full = MathNet.Numerics.Fit.MultiDim(factors, best, intercept: true);
        (double intercept, double slope) = MathNet.Numerics.Fit.Line([.. factors.Select(row => row[0])], best);
        return
        [
            .. new[] { 0.02, 1.71, 0.34, 1.73, -1.43 }.Select((published, i) =>
                new Finding("Table 3-3", $"power approximation, c{i + 1}", published, i == 0 ? Math.Exp(full[0]) : full[i], Rounding)
                {
                    Explanation = i is 2 or 3 ? CayDifferences.Regression : null,
                }),
            new("Equation 46", "power approximation, c1", 0.05, Math.Exp(intercept), Rounding),
            new("Equation 46", "power approximation, c2", 1.86, slope, Rounding),
        ];
    }
}
