namespace SupplyGrains.Grains;

/// <summary>A twin's stock, history and policies, as the API shows them.</summary>
internal static class TwinViews
{
    public static TwinView Of(TwinSnapshot twin, string? site, string? item, bool sumItems, double progress)
    {
        (TwinModel model, TwinState state, TwinDefinition definition) = (twin.Model, twin.State, twin.Model.Definition);
        IEnumerable<int> sites = site is null ? Enumerable.Range(0, model.Sites.Count) : [model.IndexOf(site)];
        IEnumerable<int?> lanes = item is not null || model.Networks.Count == 1 ? [model.LaneOf(item)] : sumItems ? [null] : Enumerable.Range(0, model.Networks.Count).Cast<int?>();
        bool paced = definition.Clock == ClockKind.Paced;
        return new TwinView(
            definition.Id, model.Scenario.Name, state.Step, model.Clock.StepsPerPeriod, definition.Clock, state.Control.Pace is not null && state.Step < model.LastStep,
            paced ? definition.SecondsPerPeriod : null, definition.Demand, definition.Receipts, state.Events, SiteFigures.All(twin).Sum(figures => figures.Cost),
            state.Control.PolicyVersion, state.Control.Proposal, state.Control.Replan is { } order ? new ReplanView(order.Reason, progress) : null, state.Control.LastReplan,
            [.. model.Networks.Select(network => network.Item).OfType<string>()],
            [.. lanes.SelectMany(lane => sites.Select(index => Of(new SiteFigures(twin, index, lane))))],
            state.Flows);
    }

    public static StepView[] History(TwinSnapshot twin, string site, string? item)
    {
        (int index, int? lane) = (twin.Model.IndexOf(site), LaneOrAll(twin.Model, item));
        return [.. twin.Recent.Select(record =>
        {
            double Sum(string field) => record.Sites[index].Sum(field, lane);
            return new StepView(
                record.Step, Sum(Field.Demand), Sum(Field.Sold), Sum(Field.Ordered), Sum(Field.Received), Sum(Field.OnHand), Sum(Field.OnOrder), Finite(Sum(Field.ReorderPoint)), Sum(Field.OrderUpTo));
        })];
    }

    public static PolicyChanges Changes(TwinModel current, TwinModel other, int version, int most)
    {
        PolicyChange[] changes = [.. current.Networks.Zip(other.Networks).SelectMany(item => item.First.Sites.Zip(item.Second.Sites)
            .Where(site => Plain(site.First.Policy) != Plain(site.Second.Policy))
            .Select(site => new PolicyChange(site.First.Id, item.First.Item, site.First.Policy, site.Second.Policy)))];
        return new PolicyChanges(version, changes.Length, [.. changes.Take(most)]);

        static Policy Plain(Policy policy) => policy with { Position = policy.Position ?? Position.Installation };
    }

    public static int? LaneOrAll(TwinModel model, string? item) => item is null ? null : model.LaneOf(item);

    /// <summary>A site that never orders has a reorder point of minus infinity, which JSON cannot hold.</summary>
    public static double? Finite(double level) => double.IsFinite(level) ? level : null;

    private static SiteView Of(SiteFigures site)
    {
        (TwinModel model, TwinState state) = (site.Twin.Model, site.Twin.State);
        (double reorderPoint, double orderUpTo) = (0, 0);
        foreach (Policy policy in site.ItemLanes.Select(lane => model.Networks[lane].Sites[site.Index].Policy))
        {
            (double low, double high) = policy.HasLevels ? policy.LevelsAt(state.Step + 1, model.Clock) : (double.NegativeInfinity, 0);
            (reorderPoint, orderUpTo) = (reorderPoint + low, orderUpTo + high);
        }

        return new SiteView(
            site.Site.Id, site.Lane is { } one ? model.Networks[one].Item : null, site.Site.Kind, site[Field.OnHand], site[Field.OnOrder], site[Field.Backorders],
            site[Field.TotalOwed], site[Field.Overdue], state.Open[site.Index].Sum(Field.Demand, site.Lane), site.Demand, site[Tally.Sold], site.Lost, site.Cost,
            site.FillRate, site.FillRateTarget, Finite(reorderPoint), orderUpTo, site.Site.Policy.IsEchelon, site.Lane is null ? null : site.Site.Policy);
    }
}
