namespace SupplyGrains.Files;

/// <summary>Cost by component, by site and by item.</summary>
internal sealed class CostSection : ISectionSource
{
    private const int MostBars = 40;

    public int Order => 20;

    public Section Build(Result result, CancellationToken cancellation) => new("Cost") { ForReport = () => Draw(result) };

    private static Section Draw(Result result)
    {
        string unit = $"Cost a {Wording.PeriodOf(result)}";
        double Sum(IEnumerable<Outcome> outcomes, Tally cost) => outcomes.SelectMany(outcome => outcome.Sites).Sum(site => site[cost]) / result.Clock.Periods;
        List<(string Name, Outcome[] Outcomes)> plans = [(result.Method is null ? unit : "This plan", [.. result.Items.Select(item => item.Outcome)])];
        if (result.HasBaseline)
        {
            plans.Add(("Baseline", [.. result.Items.Select(item => item.Baseline!)]));
        }

        Tally[] costs = [.. Ledger.Costs.Where(cost => cost == Tally.HoldingCost || plans.Any(plan => Sum(plan.Outcomes, cost) > 0))];
        Chart Bars(string by, IReadOnlyList<(string Name, double[] Costs)> bars)
        {
            (string Name, double[] Costs)[] shown = [.. bars.OrderByDescending(bar => bar.Costs.Sum()).Take(MostBars)];
            return new Chart($"By {by}", ChartKind.Bars, "", unit, [.. costs.Select((cost, i) => new ChartSeries(Wording.CostName(cost), [.. shown.Select(bar => bar.Costs[i])]))])
            {
                Labels = [.. shown.Select(bar => bar.Name)],
                Choice = bars.Count > MostBars ? $"the {MostBars} dearest of {Wording.Count(bars.Count, by)}" : null,
            };
        }

        var section = new Section("Cost")
        {
            Charts = [Bars("site", [.. SiteTotal.Of(result).Select(site => (site.Site.Id, costs.Select(cost => site[cost]).ToArray()))])],
            Tables =
            [
                new TextTable("By component", ["", .. costs.Select(Wording.CostName), "Total"], [.. plans.Select(plan => (string[])
                    [plan.Name, .. costs.Select(cost => Wording.Number(Sum(plan.Outcomes, cost))), Wording.Number(costs.Sum(cost => Sum(plan.Outcomes, cost)))])]),
            ],
        };
        if (result.Items.Length > 1)
        {
            section.Charts.Add(Bars("item", [.. result.Items.Select(item => (item.Network.Item ?? "", costs.Select(cost => Sum([item.Outcome], cost)).ToArray()))]));
        }

        return section;
    }
}
