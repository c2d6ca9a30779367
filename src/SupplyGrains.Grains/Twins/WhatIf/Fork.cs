namespace SupplyGrains.Grains;

/// <summary>Answers a what-if: two copies of a twin's state run forward on the same random numbers, one of them under the change.</summary>
internal static class Fork
{
    private const int MostChanges = 100;

    // With fewer periods than this, the scenario knows more about demand than the twin does.
    private const int FewestPeriodsToFit = 28;

    public static async Task<WhatIfResult> AskAsync(ITwinStore store, TwinSnapshot twin, WhatIfRequest request, CancellationToken cancellation)
    {
        TwinModel model = twin.Model;
        int[] items = request.Item is null ? [.. Enumerable.Range(0, model.Networks.Count)] : [model.LaneOf(request.Item)];
        CheckSize(model, request, items.Length);
        int steps = request.Periods * model.Clock.StepsPerPeriod;
        ILookup<int, Change> changes = Changes(model, request.Changes ?? [], model.Clock.PeriodOf(twin.State.Step + 1), model.Clock.PeriodOf(twin.State.Step + steps));
        TwinModel tried = request.PolicyVersion is { } version ? await Twin.WithVersionAsync(store, model, version) : model;
        tried = request.Policies is { } policies ? tried.With(policies) : tried;

        bool fits = model.Definition.Demand != DemandSource.Simulated && RecentSales.KnownPeriods(model, twin.State.Step) >= FewestPeriodsToFit;
        Network[] unchanged = [.. items.Select(item => model.Networks[item])];
        if (fits)
        {
            History sales = await RecentSales.ReadAsync(store, model, twin.State.Step);
            sales = sales with { Series = [.. sales.Series.Where(series => request.Item is null || series.Item == unchanged[0].Item)] };
            unchanged = [.. DemandFit.Refit(model.Scenario with { Networks = unchanged }, sales).Networks];
        }

        Network[] changed = [.. unchanged.Zip(items, (network, item) => network with
        {
            Sites = [.. network.Sites.Select((site, index) => site.With(tried.Networks[item].Sites[index].Decision) with { Changes = [.. site.Changes, .. changes[index]] })],
        })];
        Future before = Future.Of(twin, unchanged, items, steps, request.Replications, cancellation), after = Future.Of(twin, changed, items, steps, request.Replications, cancellation);
        return new WhatIfResult(
            twin.State.Step + 1, twin.State.Step + steps, request.Replications, fits ? "recent" : "scenario",
            Estimate.Of(before.Costs), Estimate.Of(after.Costs), Estimate.Of(after.Costs.Zip(before.Costs, (now, was) => now - was)),
            [.. model.Sites.Select((site, index) => new WhatIfSite(site.Id, before.OutlookOf(index), after.OutlookOf(index)))]);
    }

    private static void CheckSize(TwinModel model, WhatIfRequest request, int items)
    {
        TwinLimits.InRange("periods", request.Periods, 1, 1000);
        TwinLimits.InRange("replications", request.Replications, 2, 10_000);
        TwinLimits.Require(request.Changes?.Length ?? 0, MostChanges, "The number of changes", "Leave \"site\" out of a change that holds for every site.");
        double points = (double)model.Sites.Count * request.Periods * model.Clock.StepsPerPeriod * request.Replications;
        TwinLimits.Require(points, TwinLimits.WhatIfPoints, "Sites × steps × replications", "Ask for fewer periods or replications.");
        TwinLimits.Require(points * items, TwinLimits.WhatIfSiteSteps, "Sites × items × steps × replications", "Name one item, or ask for fewer periods or replications.");
    }

    private static ILookup<int, Change> Changes(TwinModel model, WhatIfChange?[] asked, int first, int last) => asked.SelectMany(one =>
    {
        Change change = ToChange(one ?? throw new BadInputException("A change is null. Remove it."), model.Clock, first, last);
        return one.Site is null ? model.Sites.Select((_, site) => (Site: site, Change: change)) : [(SiteOf(model, one), change)];
    }).ToLookup(entry => entry.Site, entry => entry.Change);

    private static int SiteOf(TwinModel model, WhatIfChange change)
    {
        int index = model.IndexOf(change.Site!);
        return change.DemandFactor != 1 && model.Sites[index].Demand is null ? throw new BadInputException($"Site \"{change.Site}\" has no customers, so demand_factor would change nothing. Name a site that sells.")
            : change.Outage && model.Facilities[index].Links is { Below.Count: 0, EmergencyClients.Count: 0, Pool.Count: 0 }
                ? throw new BadInputException($"Site \"{change.Site}\" ships to no other site, so its outage would change nothing. Use supply_outage to hold the shipments to it.")
            : index;
    }

    // What lies past the last period changes nothing before it, so it is cut off.
    private static Change ToChange(WhatIfChange change, Clock clock, int first, int last)
    {
        TwinLimits.InRange("from_period", change.FromPeriod ?? first, 1, last);
        TwinLimits.InRange("periods", change.Periods ?? 1, 1, 1e6);
        change = change is { ToPeriod: not null, Periods: not null }
            ? throw new BadInputException("A change has both to_period and periods. Remove one.")
            : change with { ToPeriod = change.ToPeriod ?? ((change.FromPeriod ?? first) + change.Periods - 1) };
        TwinLimits.InRange("to_period", change.ToPeriod ?? last, Math.Max(first, change.FromPeriod ?? first), int.MaxValue);
        TwinLimits.InRange("demand_factor", change.DemandFactor, 0, 1e6);
        TwinLimits.InRange("extra_lead_time", change.ExtraLeadTime, 0, 1e6);
        return Files.SiteReader.WhyNotWholeSteps("extra_lead_time", change.ExtraLeadTime, clock) is { } reason ? throw new BadInputException(reason) : new Change
        {
            FromPeriod = change.FromPeriod ?? first,
            ToPeriod = Math.Min(change.ToPeriod ?? last, last),
            DemandFactor = change.DemandFactor,
            Outage = change.Outage,
            SupplyOutage = change.SupplyOutage,
            ExtraLeadTime = Math.Min(change.ExtraLeadTime, last - first + 1),
        };
    }
}
