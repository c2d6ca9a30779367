namespace SupplyGrains.Planning;

/// <summary>
/// Çay's second heuristic (section 3.3.2). Each review picks the time until the next one from a few candidates, by the
/// least cost per unit of time, as Silver and Meal's rule does.
/// </summary>
internal sealed class MyopicMethod : FinalPhaseMethod
{
    private const string CandidatesKey = "final_phase.review_periods";
    private const int MostCandidates = 32;

    // Above the reorder level, the wait is worked out for at most this many positions.
    private const int MostPositions = 128;

    public override string Name => "myopic";

    public override string Summary => "Çay's second heuristic for a final phase: each review picks the time until the next";

    public override IReadOnlyCollection<string> SettingKeys => [.. ReorderLevels.SettingKeys, CandidatesKey];

    protected override IEnumerable<SiteAssumption> Assumptions => [.. base.Assumptions, .. ReorderLevels.Assumptions];

    protected override PartAnswer Plan(SparePart part, Problem problem)
    {
        double[] levels = ReorderLevels.For(part, problem).ByStep();
        int[] candidates = CandidatesOf(part, problem);

        // The opening buy is the order of a review one lead time before the start.
        ReviewCycle[] opening = CyclesFrom(part, 0, candidates);
        double stock = part.OpeningStock ?? ReviewCycle.Best(opening, cycle => cycle.OrderUpTo).OrderUpTo, highest = stock;
        int firstWait = ReviewCycle.Best(opening, cycle => part.OpeningStock is { } given ? Math.Floor(given) : cycle.OrderUpTo).Steps - part.LeadSteps;
        SortedSet<int> due = [part.ReviewSteps * Math.Max(1, firstWait / part.ReviewSteps)];

        // A stage lasts until the next step at which some replication can have a review.
        var stages = new PolicyStage?[part.Steps + 1];
        PolicyStage? stage = null;
        foreach (int step in part.Reviews.TakeWhile(step => due.Count > 0))
        {
            problem.Cancellation.ThrowIfCancellationRequested();
            if (due.Remove(step))
            {
                stage = StageOf(part, CyclesFrom(part, step + part.LeadSteps, candidates), levels[step], highest);
                highest = Math.Max(highest, stage.OrderUpTo);
                due.UnionWith(stage.Waits!.Select(wait => step + part.Clock.StepsIn(wait.After)).Where(part.ReviewsAt));
            }

            stages[step] = stage;
        }

        return new PartAnswer(part.Decide(stock, stages), Note: part.LeadSteps == 0 ? null
            : "As in the study, the order-up-to level leaves out the demand of the lead time. That suits slow movers only; compare --method final-phase-optimal.");
    }

    private static PolicyStage StageOf(SparePart part, ReviewCycle[] cycles, double level, double highest)
    {
        ReviewCycle ordering = ReviewCycle.Best(cycles, cycle => cycle.OrderUpTo);
        double reorderPoint = Math.Min(level, ordering.OrderUpTo - 1), gap = Math.Max(1, Math.Ceiling((highest - reorderPoint) / MostPositions));
        List<ReviewWait> waits = [new(null, part.TimeOf(ordering.Steps))];
        for (double position = reorderPoint + 1; position <= highest; position += gap)
        {
            double after = part.TimeOf(ReviewCycle.Best(cycles, _ => position).Steps);
            if (after != waits[^1].After)
            {
                waits.Add(new ReviewWait(position, after));
            }
        }

        return new PolicyStage(0, reorderPoint, ordering.OrderUpTo) { Waits = waits };
    }

    private static ReviewCycle[] CyclesFrom(SparePart part, int arrival, int[] candidates) =>
        [.. candidates.Select(steps => Math.Min(steps, part.Steps - arrival)).Distinct().Select(steps => new ReviewCycle(part, arrival, steps))];

    // The study doubles the lead time four times. Without a lead time, the longest candidate is a quarter of the phase.
    private static int[] CandidatesOf(SparePart part, Problem problem)
    {
        double[]? given = problem.Numbers(CandidatesKey, 1e-6, 1e6);
        if (given is not null && (given.Length > MostCandidates || given.Any(periods => !part.Clock.IsWholeSteps(periods) || part.Clock.StepsIn(periods) % part.ReviewSteps != 0 || part.Clock.StepsIn(periods) == 0)))
        {
            throw problem.Invalid(CandidatesKey, $"at most {MostCandidates} periods, each a multiple of {part.TimeOf(part.ReviewSteps)}, the time between two possible reviews");
        }

        int shortest = part.ReviewSteps * Math.Max(1, (int)Math.Ceiling((part.LeadSteps > 0 ? part.LeadSteps : part.Steps / 64.0) / part.ReviewSteps));
        return [.. (given?.Select(part.Clock.StepsIn) ?? Enumerable.Range(0, 5).Select(doublings => shortest << doublings)).Order()];
    }
}
