namespace SupplyGrains.Planning;

/// <summary>
/// Mert's (2008) learning loop for every lane of a facility, with the two remedies that the study leaves as future work.
/// A lane's levels depend on its own demand alone.
/// </summary>
internal sealed class OnlineLearner : ILearner
{
    // Lanes whose neighbours are rehearsed together: enough to fill the vectors, and few enough for the cache.
    private const int LanesAtOnce = 16;
    private const int MostGaps = 400;

    // On a short window some distant neighbour is always cheaper by luck, by about this much over the root of its length.
    private const double Caution = 0.5;

    private readonly FacilitySpec spec;
    private readonly Learning learning;
    private readonly StockPoint[] points;
    private readonly double[][] remembered;

    // Null until a lane has levels to step from.
    private readonly MinMaxLevels?[] levels;

    public OnlineLearner(FacilitySpec spec)
    {
        (this.spec, learning) = (spec, spec.Site.Learning!);
        points = [.. spec.Segments.Select(segment => new StockPoint(segment.Site, segment.Item, spec.Clock))];
        if (points.Select(Learners.WhyNot).FirstOrDefault(refusal => refusal is not null) is { } refusal)
        {
            throw refusal;
        }

        remembered = [.. Enumerable.Repeat<double[]>([], spec.LaneCount)];
        levels = [.. spec.Segments.SelectMany(segment => Enumerable.Repeat(GivenLevels(segment.Site.Policy), segment.Count))];
    }

    public LaneLevels Retune(int step, double[][] demand)
    {
        foreach ((Segment segment, StockPoint point) in spec.Segments.Zip(points))
        {
            foreach (int[] lanes in Enumerable.Range(segment.FirstLane, segment.Count).Chunk(LanesAtOnce))
            {
                Array.ForEach(lanes, lane => Remember(lane, demand));

                // A window without a sale says nothing about good levels.
                Retune(point, [.. lanes.Where(lane => Array.Exists(remembered[lane], asked => asked > 0))]);
            }
        }

        var next = new LaneLevels(spec.NewField(), spec.NewField());
        for (int lane = 0; lane < levels.Length; lane++)
        {
            (next.ReorderPoint[lane], next.OrderUpTo[lane]) = levels[lane] ?? default;
        }

        return next;
    }

    private MinMaxLevels? GivenLevels(Policy policy) =>
        policy.HasLevels && policy.LevelsAt(spec.Clock.FirstStep, spec.Clock) is var (reorderPoint, orderUpTo) && double.IsFinite(reorderPoint)
            ? new MinMaxLevels(reorderPoint, orderUpTo)
            : null;

    private void Remember(int lane, double[][] demand)
    {
        double[] seen = [.. remembered[lane], .. demand.Select(period => period[lane])];
        int first = Math.Max(0, seen.Length - learning.Memory);
        if (learning.Restart && DemandShift.Find(seen) is { } shift)
        {
            (first, levels[lane]) = (Math.Max(first, shift), null);
        }

        remembered[lane] = seen[first..];
    }

    private void Retune(StockPoint point, int[] lanes)
    {
        ObservedPath PathOf(int lane) => ObservedPath.OfPeriods(remembered[lane], spec.Clock.StepsPerPeriod);

        // A window with less than two orders' worth of demand cannot show what an order costs, so the formulas take over.
        int[] stepping = [.. lanes.Where(lane => learning.Method == LearningMethod.Perturbation && 2 * levels[lane]?.Gap <= remembered[lane].Sum())];
        foreach (int lane in lanes.Except(stepping))
        {
            levels[lane] = learning.Method == LearningMethod.Retrospective
                ? new HindsightSearch(point).Best(PathOf(lane), MostGaps).Levels
                : PowerMethod.LevelsFor(point, PeriodDemand.Of(remembered[lane]));
        }

        if (stepping.Length > 0)
        {
            var perturbation = new FinitePerturbation(point, learning.LargerSteps, Caution);
            foreach ((int lane, MinMaxLevels moved) in stepping.Zip(perturbation.Step([.. stepping.Select(PathOf)], [.. stepping.Select(lane => levels[lane]!.Value)])))
            {
                levels[lane] = moved;
            }
        }
    }
}
