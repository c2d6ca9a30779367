namespace SupplyGrains.Planning;

/// <summary>A set of search replications. Samples that skip far enough apart are independent.</summary>
internal sealed record Sample(int Replications, long Skip);

/// <param name="Heats">How many shapes get a quick search.</param>
/// <param name="Finalists">How many of those get the wide search too.</param>
internal sealed record Plan(
    Sample Coarse, Sample Middle, Sample Fine, Sample Final, int Heats, int Finalists, int QuickRounds, int FineRounds, int Population, int Generations);

/// <summary>Shares a budget of simulated site-steps among the stages. It is never time, so the answer is the same on any machine.</summary>
internal sealed class Effort(Problem problem)
{
    private const double SiteStepsForOneSite = 3e8;
    private const double SiteStepsForANetwork = 1e9;
    private const double SiteStepsForAllItems = 1.4e9;
    private const double LeastSiteStepsPerSite = 2.5e6;

    // Setting up and adding up a lane costs about as much as this many steps.
    private const int StepsOfOverhead = 20;

    private const long Apart = 1L << 32;

    private readonly bool deterministic = DemandProfile.IsDeterministic(problem.Network);

    /// <summary>The lanes, each one replication of one candidate, that the item may use.</summary>
    public double Lanes { get; } = (problem.Number(AutoMethod.EffortKey, 0.01, 1000) ?? 1)
        * Math.Max(
            Math.Min(problem.Network.Sites.Count == 1 ? SiteStepsForOneSite : SiteStepsForANetwork, SiteStepsForAllItems / problem.Items),
            LeastSiteStepsPerSite * problem.Network.Sites.Count)
        / problem.Network.Sites.Count / (problem.Clock.Steps + StepsOfOverhead);

    /// <summary>Up to this many choices of suppliers are all tried.</summary>
    public int SupplierChoices => (int)Math.Clamp(0.1 * Lanes / 18 / FewestReplications, 16, 256);

    private int FewestReplications => deterministic ? 1 : (int)Math.Ceiling(1000.0 / problem.Clock.Periods);

    public int FinalReplications(Space space) => Replications(space.HasTargets ? 0.25 : 0.05, 12, 1e7, Math.Min(problem.Replications, 64));

    public Plan PlanFor(Space space, int shapes)
    {
        const int QuickRounds = 8, FineRounds = 10;
        int moves = space.Tiers.Sum(tier => tier.MoveCount) + 4, genes = space.Genes.Count;
        int affordable = (int)Math.Min(0.3 * Lanes / FewestReplications / QuickRounds / moves, 100);
        int heats = Math.Min(shapes, Math.Clamp(affordable, 3, problem.Items > 20 ? 3 : 12)), finalists = Math.Min(heats, Math.Clamp(affordable / 3, 1, problem.Items > 20 ? 1 : 3));
        int population = Math.Clamp(8 * genes, 16, 64), wanted = Math.Clamp(12 * genes, 16, 100) * (deterministic ? 4 : 1) / (problem.Items > 20 ? 4 : 1);
        double local = (shapes * 12.0) + ((heats + finalists) * QuickRounds * moves);

        // A small sample first loses generations, and only then replications.
        int coarse = Replications(0.4, local + (finalists * population * wanted), 5e4, FewestReplications);
        int generations = (int)Math.Clamp(((0.4 * Lanes / coarse) - local) / finalists / population, 4, wanted);
        int fine = Replications(space.HasTargets ? 0.35 : 0.55, FineRounds * moves, 1e6, 2 * coarse);
        return new Plan(
            new Sample(coarse, 0),
            new Sample(Math.Max(coarse, fine / 4), 2 * Apart),
            new Sample(fine, Apart),
            new Sample(FinalReplications(space), 3 * Apart),
            heats,
            finalists,
            QuickRounds,
            FineRounds,
            population,
            generations);
    }

    /// <param name="enoughPeriods">More simulated periods than this buy no precision that a planner would see.</param>
    public int Replications(double share, double candidates, double enoughPeriods, int least) =>
        deterministic ? 1 : (int)Math.Max(least, Math.Min(share * Lanes / candidates, Math.Min(Math.Ceiling(enoughPeriods / problem.Clock.Periods), 20_000)));
}
