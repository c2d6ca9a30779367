namespace SupplyGrains.Grains;

/// <summary>Adds up the units shipped, by link and mode.</summary>
internal static class FlowTotals
{
    /// <summary>Every regular and emergency link, at 0. A pair of sites that lend to each other appears with its first loan.</summary>
    public static Flow[] Opening(TwinModel model) => [.. model.Facilities
        .SelectMany(spec => spec.Segments.Where(segment => !segment.Idle).Select(segment => segment.Site))
        .SelectMany<Site, Flow>(site => site.Emergency is { } emergency ? [Of(site.Supply.From, site, FlowMode.Regular, 0), Of(emergency.From, site, FlowMode.Emergency, 0)] : [Of(site.Supply.From, site, FlowMode.Regular, 0)])
        .Distinct()];

    public static Flow[] After(TwinModel model, Flow[] before, SiteReport[] reports)
    {
        OrderedDictionary<(string, string, FlowMode), Flow> flows = new(before.Select(flow => KeyValuePair.Create((flow.From, flow.To, flow.Mode), flow with { LastStep = 0 })));
        foreach (Flow shipped in reports.SelectMany((report, site) => Shipped(model, site, report)))
        {
            (string, string, FlowMode) link = (shipped.From, shipped.To, shipped.Mode);
            flows[link] = flows.TryGetValue(link, out Flow? known) ? known with { Total = known.Total + shipped.Total, LastStep = known.LastStep + shipped.Total } : shipped;
        }

        return [.. flows.Values];
    }

    private static Flow Of(string? from, Site to, FlowMode mode, double units) => new(from ?? TwinModel.Outside, to.Id, mode, units, units);

    private static IEnumerable<Flow> Shipped(TwinModel model, int index, SiteReport report)
    {
        (Site site, LaneFields step) = (model.Sites[index], new LaneFields(report.Step));
        return By(report.Shipped, FlowMode.Regular, lane => model.Networks[lane].Sites[index].Supply.From)
            .Concat(By(step.Find(Field.Emergency), FlowMode.Emergency, _ => site.Emergency!.From))
            .Concat(By(step.Find(Field.Transshipped), FlowMode.Transshipment, lane => model.Sites[(int)step[Field.Lender, lane]].Id));

        IEnumerable<Flow> By(double[]? units, FlowMode mode, Func<int, string?> sourceOf) => Enumerable.Range(0, units?.Length ?? 0).Where(lane => units![lane] > 0)
            .AggregateBy(lane => sourceOf(lane) ?? TwinModel.Outside, 0.0, (sum, lane) => sum + units![lane]).Select(link => Of(link.Key, site, mode, link.Value));
    }
}
