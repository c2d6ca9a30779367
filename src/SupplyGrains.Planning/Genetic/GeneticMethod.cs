namespace SupplyGrains.Planning;

/// <summary>A genetic search over suppliers, opening stocks and levels, each candidate judged by simulation (Boru 2015, section 3.2.1).</summary>
internal sealed class GeneticMethod : IMethod
{
    private const int MostSitesNamed = 5;

    private static readonly EqualityComparer<Decision[]> SamePlan =
        EqualityComparer<Decision[]>.Create((one, other) => one!.SequenceEqual(other!), plan => plan.Aggregate(0, HashCode.Combine));

    public string Name => "genetic";

    public string Summary => "A genetic search over suppliers, opening stocks and levels, within bounds (Boru 2015).";

    public IReadOnlyCollection<string> SettingKeys { get; } = [.. GeneticSettings.Keys, .. Bounds.SettingKeys];

    public bool AimsHigherOnRetry => true;

    public async Task<Proposal> PlanAsync(Problem problem)
    {
        if (problem.Network.Sites.FirstOrDefault(site => Lacks(site.Emergency) || Lacks(site.Transshipment)) is { } unset)
        {
            throw problem.Refuse(unset, "the genetic method does not choose the levels of emergency orders or transshipments. Give them a reorder_point and an order_up_to, or use --method auto.");
        }

        var settings = GeneticSettings.Of(problem);
        var chromosome = new Chromosome(problem.Network, Bounds.Of(problem));
        var breeder = new Breeder(chromosome.Genes, settings, RandomStream.Key(RandomStream.Family(problem.Clock.Seed, problem.Network.Item, null, Name), problem.Attempt));
        problem = problem with { Network = problem.Network.AtMeanCosts() };

        List<double> convergence = [];
        Individual[] ranked = [];
        Individual? best = null;
        long simulated = 0;
        for (int generation = 1; generation <= settings.Generations; generation++)
        {
            double[][] population = generation == 1 ? breeder.FirstGeneration() : breeder.NextGeneration([.. ranked.Select(parent => parent.Genes)]);
            Decision[][] plans = [.. population.Select(chromosome.Decode)];

            // All generations share their random numbers, so a child that equals a parent or a sibling needs no run.
            Dictionary<Decision[], Score> scores = ranked.DistinctBy(parent => parent.Plan, SamePlan).ToDictionary(parent => parent.Plan, parent => parent.Score, SamePlan);
            Decision[][] unseen = [.. plans.Where(plan => !scores.ContainsKey(plan)).Distinct(SamePlan)];
            Outcome[] outcomes = unseen.Length == 0 ? [] : await problem.TryAsync(unseen, settings.Replications, (long)problem.Attempt * settings.Replications);
            foreach ((Decision[] plan, Outcome outcome) in unseen.Zip(outcomes))
            {
                scores[plan] = new Score(Shortfall(problem, outcome), outcome.TotalCost.Mean);
            }

            ranked = Rank(population.Zip(plans, (genes, plan) => new Individual(genes, plan, scores[plan])));
            best = Rank([best ?? ranked[0], ranked[0]])[0];
            simulated += unseen.Length;
            convergence.Add(best.Score.Cost);
            problem.Report((double)generation / settings.Generations);
            problem.Cancellation.ThrowIfCancellationRequested();
        }

        return new Proposal(best!.Plan)
        {
            Convergence = convergence,
            Facts = new() { ["generations"] = settings.Generations, ["candidates_simulated"] = simulated },
            Notes = NotesOn([.. chromosome.PressedAgainstBounds(best.Genes)]),
        };
    }

    private static bool Lacks(FastMode? mode) => mode is { Levels: null, Derived: null };

    // Meeting the targets comes first, and cost decides among those that do.
    private static Individual[] Rank(IEnumerable<Individual> all) => [.. all.OrderBy(one => one.Score.Shortfall).ThenBy(one => one.Score.Cost)];

    // The best of thousands on a small sample is partly lucky, so a target must hold by a margin, which grows on a retry.
    private static double Shortfall(Problem problem, Outcome outcome) => problem.Network.Sites.Zip(outcome.Sites, (site, reached) =>
    {
        (Service service, int margin) = (site.Service, problem.Attempt + 1);
        return Math.Max(0, (service.FillRate ?? double.NegativeInfinity) - reached.FillRate.Mean + (margin * reached.FillRate.Ci95))
            + (service.PeriodFillRate is null ? 0 : Math.Max(0, reached.MissedShare.Mean + (margin * reached.MissedShare.Ci95) - service.AllowedMisses));
    }).Sum();

    private static List<string> NotesOn(Site[] pressed) => pressed.Length == 0 ? [] :
    [
        $"A level ended at the top of its bounds at {string.Join(", ", pressed.Take(MostSitesNamed).Select(site => site.Id))}"
        + (pressed.Length > MostSitesNamed ? $" and {pressed.Length - MostSitesNamed} more" : "")
        + ". Wider bounds under optimize.genetic, or --method auto, may find a cheaper policy.",
    ];

    private sealed record Score(double Shortfall, double Cost);

    private sealed record Individual(double[] Genes, Decision[] Plan, Score Score);
}
