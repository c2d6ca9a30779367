namespace SupplyGrains.Planning;

/// <summary>The stages of <see cref="AutoMethod"/> for one item.</summary>
internal sealed class AutoSearch(Problem problem)
{
    // A cap on orders is one more number for a planner to keep, so it must save at least this share.
    private const double PriceOfCap = 0.003;

    private readonly Effort effort = new(problem);

    /// <summary>The best cost after each stage's rounds. Stages use different samples, so it need not fall.</summary>
    public List<double> Convergence { get; } = [];

    /// <param name="rivals">Answers to start from, and to return if the search does not beat them.</param>
    public async Task<Decision[]> RunAsync(IReadOnlyList<Decision[]> rivals)
    {
        (Space Space, double[][][] Starts)[] shapes = [.. await ShapesAsync(rivals)];
        if (shapes[0].Space.Tiers.Count == 0)
        {
            return shapes[0].Space.Decide(shapes[0].Starts[0]);
        }

        Plan plan = effort.PlanFor(shapes[0].Space, shapes.Length);
        Contender[] field = await EnterAsync(shapes, plan.Coarse);
        field = await HeatAsync(field, plan.Heats, contender => contender.Search.RunAsync(plan.QuickRounds));
        problem.Report(0.15);
        field = await HeatAsync(field, plan.Finalists, async contender =>
        {
            await Evolution.RunAsync(contender.Search, contender.Starts, plan.Population, plan.Generations);
            await contender.Search.RunAsync(plan.QuickRounds, firstStep: 0.125);
        });
        problem.Report(0.45);

        // The small sample can put close shapes in the wrong order.
        await Task.WhenAll(field.Select(contender => contender.Search.ResampleAsync(plan.Fine)));
        PatternSearch best = field.MinBy(contender => contender.Score)!.Search;
        if (problem.Flag(AutoMethod.LevelsByPeriod) == true && best.Space.ByPeriod() is { } seasonal)
        {
            best = await BestOfAsync(seasonal, [.. Starts.ByPeriod(seasonal, best.Space.Decide(best.Best.Levels))], best.Merit, plan.Middle);
            await best.RunAsync(plan.FineRounds + 4, firstStep: 0.5);
            await best.ResampleAsync(plan.Middle with { Skip = plan.Fine.Skip, Replications = 2 * plan.Middle.Replications });
        }

        await best.RunAsync(plan.FineRounds, firstStep: 0.125);
        Convergence.AddRange(field.MinBy(contender => contender.Score)!.Search.History);
        problem.Report(0.85);
        Point answer = await Calibration.RunAsync(best, plan.Final);
        return await BeatsRivalsAsync(best, answer, rivals, plan.Final);
    }

    /// <summary>Raises an answer that missed a target on fresh replications.</summary>
    public async Task<Decision[]> AimHigherAsync(Decision[] missed)
    {
        var space = Space.Of(problem, missed);
        if (space.Tiers.Count == 0)
        {
            return missed;
        }

        Plan plan = effort.PlanFor(space, 1);
        Sample sample = plan.Final with { Skip = plan.Final.Skip * (problem.Attempt + 1) };
        PatternSearch search = await BestOfAsync(space, [space.Read(missed)], null, sample);
        return space.Decide((await Calibration.RaiseAsync(search, search.Best, sample)).Levels);
    }

    private static async Task<Contender[]> HeatAsync(Contender[] field, int size, Func<Contender, Task> improve)
    {
        Contender[] best = [.. field.OrderBy(contender => contender.Score).Take(size)];
        await Task.WhenAll(best.Select(improve));
        return best;
    }

    private async Task<IEnumerable<(Space, double[][][])>> ShapesAsync(IReadOnlyList<Decision[]> rivals)
    {
        List<(Space Space, List<double[][]> Starts)> shapes = [.. (await Shapes.ForAsync(problem, effort)).Select(space => (space, Starts.Analytic(space).ToList()))];
        foreach (Decision[] rival in rivals.Where(rival => Space.CanHold(problem, rival)))
        {
            var own = Space.Of(problem, rival, steady: true);
            int known = shapes.FindIndex(shape => shape.Space.HasShapeOf(own));
            if (known < 0)
            {
                shapes.Add((own, []));
            }

            shapes[known < 0 ? ^1 : known].Starts.Add(own.Read(rival));
        }

        return shapes.Select(shape => (shape.Space, shape.Starts.ToArray()));
    }

    private async Task<Contender[]> EnterAsync((Space Space, double[][][] Starts)[] shapes, Sample sample)
    {
        Point[][] starts = await Task.WhenAll(shapes.Select(shape => shape.Space.TryAsync(shape.Starts, sample)));
        Merit merit = Merit.For(problem, starts.SelectMany(points => points), effort.FinalReplications(shapes[0].Space));
        return [.. shapes.Zip(starts, (shape, points) => new Contender(new PatternSearch(shape.Space, merit.Copy(), sample, points), points))];
    }

    private async Task<PatternSearch> BestOfAsync(Space space, double[][][] starts, Merit? merit, Sample sample)
    {
        Point[] points = await space.TryAsync(starts, sample);
        return new PatternSearch(space, merit ?? Merit.For(problem, points, sample.Replications), sample, points);
    }

    private async Task<Decision[]> BeatsRivalsAsync(PatternSearch search, Point answer, IReadOnlyList<Decision[]> rivals, Sample sample)
    {
        Outcome[] outcomes = rivals.Count == 0 ? [] : await problem.TryAsync(rivals, sample.Replications, sample.Skip);
        return outcomes.Zip(rivals).Where(rival => Space.Allows(problem, rival.Second)).Prepend((answer.Outcome, search.Space.Decide(answer.Levels)))
            .MinBy(entry => (search.Merit.Shortfall(entry.Item1, sample.Replications), entry.Item1.TotalCost.Mean)).Item2;
    }

    private sealed record Contender(PatternSearch Search, Point[] Starts)
    {
        public double Score => Search.Merit.Of(Search.Best) * (Search.Space.Sites.Any(site => site.Capped) ? 1 + PriceOfCap : 1);
    }
}
