using System.Text;

namespace SupplyGrains.Tests;

/// <summary>Short ways to run a scenario on the local engine.</summary>
internal static class Local
{
    public static LocalEngine Engine { get; } = new(Learners.For);

    public static Scenario Read(string yaml, params (string Name, string Text)[] files) => ScenarioReader.ReadText(
        yaml, "test.yaml", files.Length == 0 ? null : (name, _) => InputFile.InMemory(name, Encoding.UTF8.GetBytes(files.Single(file => file.Name == name).Text)));

    public static Task<Result> Simulate(Scenario scenario) => Planner.SimulateAsync(Engine, scenario);

    public static Task<Result> Simulate(string yaml) => Simulate(Read(yaml));

    public static Task<Result> Optimize(Scenario scenario, string? method = null) => new Planner(Engine, Engine).OptimizeAsync(scenario, MethodCatalog.Find(method, scenario));

    /// <summary>One column of the trace at one site.</summary>
    public static double[] Column(this Result result, string site, string column)
    {
        object?[][] rows = [.. Trace.Rows(result)];
        int index = Array.IndexOf(rows[0], column);
        return [.. rows.Skip(1).Where(row => (string)row[1]! == site).Select(row => (double)row[index]!)];
    }

    public static SiteResult Site(this Result result, string id) => result.Sites.Single(site => site.Site.Id == id);

    /// <summary>Every number of the outcomes, for comparing them bit for bit.</summary>
    public static long[] Bits(IEnumerable<Outcome> outcomes) => [.. outcomes
        .SelectMany(outcome => outcome.Sites
            .SelectMany(site => site.Means.Concat([site.FillRate.Mean, site.FillRate.Ci95, site.MissedShare.Mean]))
            .Concat([outcome.TotalCost.Mean, outcome.TotalCost.Ci95]))
        .Select(BitConverter.DoubleToInt64Bits)];
}
