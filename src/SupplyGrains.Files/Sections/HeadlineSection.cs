using System.Text.Json.Nodes;

namespace SupplyGrains.Files;

/// <summary>The saving and the service reached, and what the method has to say.</summary>
internal sealed class HeadlineSection : ISectionSource
{
    private const int MostNotes = 6;

    public int Order => 0;

    public Section Build(Result result, CancellationToken cancellation)
    {
        string period = Wording.PeriodOf(result);
        var section = new Section("Result");
        if (result.Backtest is { } backtest)
        {
            AddBacktest(section, result, backtest);
        }

        section.Summary.Add(
            $"Simulated: cost {Wording.Number(result.CostPerPeriod)} a {period} at a fill rate of {Wording.Percent(result.FillRate, 2)}, over "
            + $"{Wording.Count(result.Replications, result.Method is null ? "replication" : "fresh replication")} of {Wording.Count(result.Clock.Periods, period)}.");
        if (result.HasBaseline)
        {
            AddSaving(section, result);
        }

        int targets = result.Sites.Count(site => site.Site.Service.HasTarget), missed = result.MissedTargets.Count();
        string service = targets == 0 ? "" : missed == 0 ? $"{(targets == 1 ? "The service target is" : $"All {targets:N0} service targets are")} met" : $"{missed:N0} of {Wording.Count(targets, "service target")} missed";
        section.Figures.Add(new Figure("Fill rate, simulated", Wording.Percent(result.FillRate), targets > 0 ? service : "Units sold from stock, of those asked for", missed > 0));
        section.Figures.Add(new Figure($"Cost a {period}, simulated", Wording.Number(result.CostPerPeriod.Mean), $"± {Wording.Margin(result.CostPerPeriod)} with 95% confidence"));
        if (targets > 0)
        {
            section.Summary.Add(service + ".");
        }

        AddNotes(section, result);
        section.Paragraphs.AddRange(section.Summary);
        section.Paragraphs.AddRange(result.Calendar?.Warnings ?? []);
        return section;
    }

    private static Figure Saving(string where, double saving, double baseline, string detail) =>
        new($"{(saving >= 0 ? "Saving" : "Extra cost")}, {where}", baseline > 0 ? Wording.Percent(Math.Abs(saving) / baseline) : Wording.Number(Math.Abs(saving)), detail, saving < 0);

    private static void AddBacktest(Section section, Result result, Backtest backtest)
    {
        string period = Wording.PeriodOf(result);
        (double plan, double baseline) = (backtest.CostPerPeriod(backtest.Plan), backtest.CostPerPeriod(backtest.Baseline));
        (string planFill, string baselineFill) = (Wording.Percent(Result.FillRateOf(backtest.Plan)), Wording.Percent(Result.FillRateOf(backtest.Baseline)));
        section.Figures.Add(Saving("held-out demand", baseline - plan, baseline, $"{Wording.Number(plan)} a {period}, against {Wording.Number(baseline)}"));
        section.Figures.Add(new Figure("Fill rate, held-out demand", planFill, $"against {baselineFill}"));
        section.Summary.Add(
            $"Backtest on the last {Wording.Count(backtest.Clock.Periods, period)} of held-out demand{(backtest.ReplanEvery > 0 ? $", re-planned every {backtest.ReplanEvery}" : "")}: "
            + $"cost {Wording.Number(plan)} a {period} at a fill rate of {planFill}, against {Wording.Number(baseline)} at {baselineFill} for {Wording.BaselineOf(result)}.");
    }

    private static void AddSaving(Section section, Result result)
    {
        Estimate saving = result.SavingPerPeriod, size = saving with { Mean = Math.Abs(saving.Mean) };
        double baseline = result.CostPerPeriod.Mean + saving.Mean;
        int missed = result.Items.Sum(item => item.Network.Sites.Zip(item.Baseline!.Sites).Count(site => !site.First.Service.IsMetBy(site.Second)));
        if (result.Backtest is null)
        {
            section.Figures.Add(Saving("simulated", saving.Mean, baseline, $"{Wording.Number(size)} a {Wording.PeriodOf(result)}, against {Wording.BaselineOf(result)}"));
        }

        section.Summary.Add(
            $"That is {Wording.Number(size)}{(baseline > 0 ? $" ({Wording.Percent(size.Mean / baseline)})" : "")} {(saving.Mean >= 0 ? "less" : "more")} than {Wording.BaselineOf(result)}, "
            + $"which reaches {Wording.Percent(Result.FillRateOf(result.Items.Select(item => item.Baseline!)), 2)}{(missed > 0 ? $" and misses {Wording.Count(missed, "target")}" : "")}.");
    }

    // The rules charge for an order, not for each delivery, and the cheapest plan may lean on that.
    private static IEnumerable<string> SplitDeliveries(Result result) => result.Sites
        .Where(site => result.Method is not null && site is { Site: { Demand: null, UnfilledOrders: UnfilledOrders.Backorder }, Outcome.FillRate.Mean: < 0.5 })
        .Take(1)
        .Select(site => $"Site \"{site.Site.Id}\" passes goods on as they arrive, so most orders from below are delivered late or in parts. If that costs you extra, give it a service target.");

    private static void AddNotes(Section section, Result result)
    {
        string[] notes = [.. result.Items.SelectMany(item => (item.Proposal?.Notes ?? []).Select(note => (item.Network.Item, Note: note))).GroupBy(entry => entry.Note)
            .Select(same => same.Count() == 1 && result.Items.Length > 1 ? $"Item \"{same.First().Item}\": {same.Key}" : same.Key), .. SplitDeliveries(result)];
        section.Summary.AddRange(notes.Take(MostNotes));
        if (notes.Length > MostNotes)
        {
            section.Summary.Add($"result.json has {Wording.Count(notes.Length - MostNotes, "more note")}.");
        }

        section.Json["notes"] = new JsonArray([.. notes.Select(note => (JsonNode)note)]);
        section.Json["facts"] = new JsonArray([.. result.Items.Where(item => item.Proposal is { Facts.Count: > 0 }).Select(item => new JsonObject(item.Proposal!.Facts
            .Select(fact => KeyValuePair.Create(fact.Key, double.IsFinite(fact.Value) ? (JsonNode?)fact.Value : null)).Prepend(KeyValuePair.Create("item", (JsonNode?)item.Network.Item))))]);
    }
}
