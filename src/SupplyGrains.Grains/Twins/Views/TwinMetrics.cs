using System.Collections.Concurrent;
using System.Diagnostics.Metrics;
using SupplyGrains.Files;
using Tag = System.Collections.Generic.KeyValuePair<string, object?>;

namespace SupplyGrains.Grains;

/// <summary>
/// The metrics of the twins on this silo. They are read from each twin's committed state when they are collected, so a
/// replay counts nothing twice, and a twin that moves takes its series along. Items are summed, never labelled.
/// </summary>
internal sealed class TwinMetrics
{
    public const string Name = "SupplyGrains.Twin";

    private static readonly Meter Meter = new(Name);

    private readonly ConcurrentDictionary<object, Func<(TwinSnapshot Twin, double Progress)>> shown = new();
    private readonly Histogram<double> leadTime;
    private readonly Histogram<double> stepDuration;

    public TwinMetrics()
    {
        leadTime = Histogram("lead_time_periods", "Lead times of regular shipments, one for each item shipped.", [0, 1, 2, 3, 5, 7, 10, 14, 21, 30, 60, 90]);
        stepDuration = Histogram("twin.step_duration_seconds", "The time to close and store one step.", [0.001, 0.005, 0.01, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 10]);

        Counter("shipped_units", "Units shipped, by link and mode.", () => Twins.SelectMany(twin => twin.State.Flows.Select(flow =>
            Measure(twin, flow.Total, new("from", flow.From), new("to", flow.To), new("mode", Names.Of(flow.Mode))))));
        Counter("cost", "Cost, by site and kind.", () => Sites.SelectMany(site => Ledger.Costs.Where(cost => cost <= Tally.OrderCost || site[cost] > 0).Select(cost =>
            Measure(site.Twin, site[cost], new("site", site.Site.Id), new("kind", Wording.CostKey(cost))))));
        Counter("demand_units", "Units that customers asked for.", BySite(site => site.Site.Demand is null ? null : site.Demand));
        Counter("sold_units", "Units sold from stock in the step they were asked for.", BySite(site => site.Site.Demand is null ? null : site[Tally.Sold]));
        Counter("lost_units", "Units of demand that were lost.", BySite(site => site.Site.Demand is null ? null : site.Lost));
        Counter("twin.events", "Observed events stored.", ByTwin(twin => twin.State.Events));

        Gauge("site_info", "1 for each site.", () => Sites.Select(site => Measure(site.Twin, 1, new("site", site.Site.Id), new("kind", Names.Of(site.Site.Kind)))));
        Gauge("on_hand_units", "Stock on hand.", BySite(site => site[Field.OnHand]));
        Gauge("on_order_units", "Ordered and not yet received.", BySite(site => site[Field.OnOrder]));
        Gauge("backorder_units", "What customers and the sites below wait for.", BySite(site => site[Field.Backorders] + site[Field.TotalOwed]));
        Gauge("overdue_units", "Goods that are due and have no receipt.", BySite(site => site[Field.Overdue]));
        Gauge("stocked_out_items", "Items whose demand was not met in the last step.", BySite(site => site.ItemLanes.Count(lane => site.Unserved(lane) > Lanes.Tolerance)));
        Gauge("fill_rate", "The fill rate since the twin began.", BySite(site => site.FillRate));
        Gauge("fill_rate_target", "The items' fill rate targets, weighted by demand.", BySite(site => site.FillRateTarget));
        Gauge("twin.step", "The last closed step.", ByTwin(twin => twin.State.Step));
        Gauge("twin.lag_steps", "Steps behind the wall clock.", ByTwin(twin => Math.Max(0, twin.DueStep - twin.State.Step)));
        Gauge("policy.version", "The policy version in force.", ByTwin(twin => twin.State.Control.PolicyVersion));
        Gauge("policy.proposals", "Versions that wait for approval.", ByTwin(twin => twin.State.Control.Proposal is null ? 0 : 1));
        Gauge("policy.expected_saving", "The saving per period that the latest proposal expects.", ByTwin(twin => twin.State.Control.ExpectedSaving ?? 0));
        Gauge("replan.progress", "The share done of the twin's search; 1 where none runs.", () => shown.Values.Select(read => read()).Select(now =>
            Measure(now.Twin, now.Twin.State.Control.Replan is null ? 1 : now.Progress)));
    }

    private IEnumerable<TwinSnapshot> Twins => shown.Values.Select(read => read().Twin);

    private IEnumerable<SiteFigures> Sites => Twins.SelectMany(twin => SiteFigures.All(twin));

    /// <param name="read">Null takes the owner's twin off the metrics.</param>
    public void Show(object owner, Func<(TwinSnapshot Twin, double Progress)>? read)
    {
        if (read is null)
        {
            shown.TryRemove(owner, out _);
        }
        else
        {
            shown[owner] = read;
        }
    }

    /// <param name="leadTimes">For each site, the number of shipments that take each number of steps.</param>
    public void Stepped(TwinModel model, TimeSpan took, Dictionary<int, int>[] leadTimes)
    {
        Tag twin = new("twin", model.Definition.Id);
        stepDuration.Record(took.TotalSeconds, twin);
        foreach ((int site, Dictionary<int, int> shipments) in leadTimes.Index())
        {
            foreach (int steps in shipments.SelectMany(entry => Enumerable.Repeat(entry.Key, entry.Value)))
            {
                leadTime.Record((double)steps / model.Clock.StepsPerPeriod, twin, new Tag("to", model.Sites[site].Id));
            }
        }
    }

    private static Measurement<double> Measure(TwinSnapshot twin, double value, params Tag[] tags) => new(value, (Tag[])[new("twin", twin.Model.Definition.Id), .. tags]);

    private Func<IEnumerable<Measurement<double>>> ByTwin(Func<TwinSnapshot, double> value) => () => Twins.Select(twin => Measure(twin, value(twin)));

    private Func<IEnumerable<Measurement<double>>> BySite(Func<SiteFigures, double?> value) => () =>
        Sites.Select(site => (Site: site, Value: value(site))).Where(one => one.Value is not null).Select(one => Measure(one.Site.Twin, one.Value!.Value, new Tag("site", one.Site.Site.Id)));

    private static void Counter(string name, string description, Func<IEnumerable<Measurement<double>>> read) => Meter.CreateObservableCounter($"supplygrains.{name}", read, null, description);

    private static void Gauge(string name, string description, Func<IEnumerable<Measurement<double>>> read) => Meter.CreateObservableGauge($"supplygrains.{name}", read, null, description);

    private static Histogram<double> Histogram(string name, string description, double[] bounds) =>
        Meter.CreateHistogram($"supplygrains.{name}", null, description, null, new InstrumentAdvice<double> { HistogramBucketBoundaries = bounds });
}
