using System.Text.Json.Nodes;

namespace SupplyGrains.Files;

/// <summary>The levels of learning sites over time.</summary>
internal sealed class LearningSection : ISectionSource
{
    private const int MostCharts = 24;
    private const int MostPoints = 500;
    private const int MostReplications = 20;

    // Fewer replications are replayed once they would take more site-steps than this.
    private const long MostWork = 500_000;

    public int Order => 60;

    public Section? Build(Result result, CancellationToken cancellation)
    {
        int learners = result.Items.FirstOrDefault()?.Network.Sites.Count(site => site.Learning is not null) ?? 0;
        if (learners == 0)
        {
            return null;
        }

        ItemResult[] items = [.. result.Items.Take(Math.Max(1, MostCharts / learners))];
        long work = (long)items.Length * items[0].Network.Sites.Count * result.Clock.Steps;
        int replications = (int)Math.Clamp(MostWork / work, 1, Math.Min(result.Replications, MostReplications));
        Course[] courses = Follow(result.Clock, items, replications, cancellation);
        string period = Wording.PeriodOf(result), shown = courses.Length < learners * result.Items.Length ? $" Only the first {courses.Length} learners are shown." : "";
        return new Section("Levels over time")
        {
            Json = { ["learning"] = new JsonArray([.. courses.Select(course => course.ToJson())]) },
            Summary = [.. courses.Take(3).Where(course => course.Points.Count > 0).Select(course =>
                $"At {course.Name}, learning ends at a reorder point of {Wording.Number(course.Points[^1].Mean.ReorderPoint)} and an order-up-to level of {Wording.Number(course.Points[^1].Mean.OrderUpTo)}, on average.")],
            Paragraphs =
            [
                $"A learning site re-tunes its levels from the demand that it has seen; any levels in the policy table are only those it opens with. Solid lines are the mean of {Wording.Count(replications, "replication")}, and dashed lines the first one.{shown}",
            ],
            Charts = [.. courses.Select(course => course.ToChart(period))],
        };
    }

    private static Course[] Follow(Clock clock, ItemResult[] items, int replications, CancellationToken cancellation)
    {
        LocalRun run = Replay.Of(clock, items, replications);
        Course[] courses = [.. run.Facilities.Where(facility => facility.Spec.Site.Learning is not null)
            .SelectMany(facility => facility.Spec.Segments.Select(segment => new Course(facility, segment))).Take(MostCharts)];
        int stride = clock.StepsPerPeriod * (((clock.Warmup + clock.Periods - 1) / MostPoints) + 1);
        for (int step = clock.FirstStep; step <= clock.LastStep; step++)
        {
            cancellation.ThrowIfCancellationRequested();
            run.Open(step);
            if ((step - clock.FirstStep) % stride == 0 || step == clock.LastStep)
            {
                foreach (Course course in courses)
                {
                    course.Record(step);
                }
            }

            run.Close(step);
        }

        return courses;
    }

    private sealed record Course(Facility Facility, Segment Lanes)
    {
        public List<(double Period, MinMaxLevels Mean, MinMaxLevels First)> Points { get; } = [];

        public string Name => Lanes.Item is null ? Lanes.Site.Id : $"{Lanes.Site.Id}, {Lanes.Item}";

        public void Record(int step)
        {
            LaneLevels levels = Facility.Ordering.LevelsAt(step);
            double[] reorderPoints = [.. Lanes.Of(levels.ReorderPoint)], orderUpTos = [.. Lanes.Of(levels.OrderUpTo)];
            int period = Facility.Spec.Clock.PeriodOf(step);

            // A site that opens without levels has none until it first re-tunes.
            if (double.IsFinite(reorderPoints[0]) && (Points.Count == 0 || Points[^1].Period < period))
            {
                Points.Add((period, new MinMaxLevels(reorderPoints.Average(), orderUpTos.Average()), new MinMaxLevels(reorderPoints[0], orderUpTos[0])));
            }
        }

        public JsonObject ToJson() => new()
        {
            ["site"] = Lanes.Site.Id,
            ["item"] = Lanes.Item,
            ["replications"] = Lanes.Count,
            ["period"] = new JsonArray([.. Points.Select(point => (JsonNode)point.Period)]),
            ["reorder_point"] = new JsonArray([.. Points.Select(point => (JsonNode)point.Mean.ReorderPoint)]),
            ["order_up_to"] = new JsonArray([.. Points.Select(point => (JsonNode)point.Mean.OrderUpTo)]),
        };

        public Chart ToChart(string period) => new(
            "Learned levels",
            ChartKind.Steps,
            period,
            "Units",
            [
                new("Order up to", [.. Points.Select(point => point.Mean.OrderUpTo)]),
                new("Reorder point", [.. Points.Select(point => point.Mean.ReorderPoint)]),
                new("Order up to, first replication", [.. Points.Select(point => point.First.OrderUpTo)], Dashed: true),
                new("Reorder point, first replication", [.. Points.Select(point => point.First.ReorderPoint)], Dashed: true),
            ])
        {
            X = [.. Points.Select(point => point.Period)],
            Choice = Name,
        };
    }
}
