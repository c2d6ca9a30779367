using System.Text.Json.Nodes;

namespace SupplyGrains.Files;

/// <summary>The share of orders that arrived before an order placed earlier, at sites whose lead time varies.</summary>
internal sealed class CrossingSection : ISectionSource
{
    // The replay stops at about this many steps of one site in one lane. A step costs as much as a few lanes do.
    private const long MostWork = 10_000_000;
    private const int LanesOfAStep = 16;
    private const int LanesAtOnce = 64;

    public int Order => 62;

    public Section? Build(Result result, CancellationToken cancellation)
    {
        ItemResult[] items = [.. result.Items.Where(item => item.Network.Sites.Any(CanCross))];
        if (items.Length == 0)
        {
            return null;
        }

        // A learning site re-tunes in the replay too, which costs far more than its steps.
        IReadOnlyList<Site> sites = items[0].Network.Sites;
        long laneSteps = MostWork / (sites.Count + (100 * sites.Count(site => site.Learning is not null)));
        int replications = (int)Math.Clamp(laneSteps / items.Length / result.Clock.Steps, 1, Math.Min(result.Replications, LanesAtOnce));
        long counted = Math.Max(200, laneSteps / Math.Max(LanesOfAStep, items.Length * replications));
        int lastStep = (int)Math.Min(result.Clock.LastStep, result.Clock.FirstCountedStep + counted - 1);
        Count[] counts = [.. items.Chunk(LanesAtOnce / replications).SelectMany(chunk => CountOrders(result.Clock, chunk, replications, lastStep, cancellation))];

        var all = new Count("", null, counts.Sum(count => count.Orders), counts.Sum(count => count.Crossed));
        string sentence = $"{Wording.Percent(all.Share)} of orders with a varying lead time arrived before an order placed earlier.";
        string extent = lastStep < result.Clock.LastStep ? $", up to {Wording.PeriodOf(result)} {result.Clock.PeriodOf(lastStep)}" : "";
        return new Section("Orders that crossed")
        {
            Json =
            {
                ["crossed_orders"] = new JsonObject
                {
                    ["share"] = all.Share,
                    ["replications"] = replications,
                    ["sites"] = new JsonArray([.. counts.Select(count => new JsonObject { ["site"] = count.Site, ["item"] = count.Item, ["share"] = count.Share, ["orders"] = count.Orders })]),
                },
            },
            Summary = [sentence],
            Paragraphs = [$"{sentence} This counts {Wording.Count(all.Orders, "order")} in {Wording.Count(replications, "replication")}{extent}."],
            Tables = counts.Length == 1 ? [] : [new TextTable("", ["Site", "Item", "Crossed"], [.. counts.Select(count => new[] { count.Site, count.Item ?? "", Wording.Percent(count.Share) })])],
        };
    }

    private static bool CanCross(Site site) =>
        site.Supply is not { LeadTime: Constant { CycleLength: 1 }, HandlingTime: null } || site.Changes.Any(change => change.ExtraLeadTime > 0);

    private static IEnumerable<Count> CountOrders(Clock clock, ItemResult[] items, int replications, int lastStep, CancellationToken cancellation)
    {
        LocalRun run = Replay.Of(clock, items, replications);
        (Facility Facility, Arrivals[] Lanes)[] watched = [.. run.Facilities
            .Where(facility => facility.Spec.Segments.Any(segment => CanCross(segment.Site))).Select(facility => (facility, new Arrivals[facility.Spec.LaneCount]))];
        for (int step = clock.FirstStep; step <= lastStep; step++)
        {
            cancellation.ThrowIfCancellationRequested();
            run.Open(step);
            run.Close(step);
            foreach ((Facility facility, Arrivals[] lanes) in watched)
            {
                for (int lane = 0; lane < lanes.Length; lane++)
                {
                    if (facility.ShippedToIt[lane] > 0)
                    {
                        lanes[lane] = lanes[lane].With(step + facility.LeadTimes.StepsOf(lane), counts: step >= clock.FirstCountedStep);
                    }
                }
            }
        }

        return watched.SelectMany(site => site.Facility.Spec.Segments.Where(segment => CanCross(segment.Site)).Select(segment =>
        {
            Arrivals[] lanes = [.. segment.Of(site.Lanes)];
            return new Count(segment.Site.Id, segment.Item, lanes.Sum(lane => lane.Orders), lanes.Sum(lane => lane.Crossed));
        }));
    }

    private readonly record struct Arrivals(int LatestStep, long Orders, long Crossed)
    {
        public Arrivals With(int step, bool counts) => new(Math.Max(LatestStep, step), Orders + (counts ? 1 : 0), Crossed + (counts && step < LatestStep ? 1 : 0));
    }

    private sealed record Count(string Site, string? Item, long Orders, long Crossed)
    {
        public double Share => Orders > 0 ? (double)Crossed / Orders : 0;
    }
}
