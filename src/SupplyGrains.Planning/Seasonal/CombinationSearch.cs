using SupplyGrains.Mip;

namespace SupplyGrains.Planning;

/// <summary>The genetic search over the retailers' candidate policies, with the settings of Sakulsom 2018, section 4.4.1.2.</summary>
internal sealed class CombinationSearch(CandidatePolicies candidates, long seed)
{
    public const int UsualPopulation = 200;
    public const int UsualPatience = 20;

    private const double CrossoverShare = 0.7;
    private const double MutationShare = 0.2;

    private readonly PolicyCombinations combinations = new(candidates);
    private readonly ulong stream = RandomStream.Family(seed, null, null, "seasonal search");
    private long draws;

    public int Population { get; init; } = UsualPopulation;

    /// <summary>The generations without improvement after which it stops.</summary>
    public int Patience { get; init; } = UsualPatience;

    /// <summary>Beyond the study: also start from choices that are in step with the warehouse, and end with a local search.</summary>
    public bool Polishes { get; init; } = true;

    public int Generations { get; private set; }

    public CyclePlan Run(CancellationToken cancellation = default)
    {
        int[] counts = combinations.Counts;
        Member[] inStep = Polishes ? [.. combinations.InStep().Select(Priced).DistinctBy(member => member.Cost).OrderBy(member => member.Cost)] : [];
        Member[] members = [.. inStep.Take(Population / 2)];
        members = [.. members, .. Enumerable.Range(0, Population - members.Length).Select(_ => Priced([.. counts.Select(Below)]))];
        Member best = members.MinBy(member => member.Cost)!;
        for (int stale = 0; stale < Patience; stale++, Generations++)
        {
            cancellation.ThrowIfCancellationRequested();
            Member[] pool =
            [
                .. members,
                .. Enumerable.Range(0, (int)Math.Round(CrossoverShare * Population / 2)).SelectMany(_ => Cross(AnyOf(members), AnyOf(members))).Select(Priced),
                .. Enumerable.Range(0, (int)Math.Round(MutationShare * Population)).Select(_ => Priced(Mutate(AnyOf(members)))),
            ];
            if (pool.MinBy(member => member.Cost) is { } cheapest && cheapest.Cost < best.Cost)
            {
                (best, stale) = (cheapest, -1);
            }

            members = [best, .. Select(pool, Population - 1)];
        }

        const int MostPolished = 8;
        return combinations.PlanOf(!Polishes ? best.Choice
            : inStep.Take(MostPolished).Prepend(best).Select(member => combinations.Polish(member.Choice, cancellation)).MinBy(combinations.CostOf)!);
    }

    private Member Priced(int[] choice) => new(choice, combinations.CostOf(choice));

    private int Below(int count) => (int)(RandomStream.Uniform(RandomStream.Bits(stream, ++draws)) * count);

    private int[] AnyOf(Member[] members) => members[Below(members.Length)].Choice;

    // The parents change places at each of k cuts, with k drawn too.
    private int[][] Cross(int[] mother, int[] father)
    {
        int[][] children = [[.. mother], [.. father]];
        int cuts = 1 + Below(mother.Length - 1);
        bool swapped = false;
        for (int gene = 1; gene < mother.Length; gene++)
        {
            if (Below(mother.Length - gene) < cuts)
            {
                (swapped, cuts) = (!swapped, cuts - 1);
            }

            (children[0][gene], children[1][gene]) = swapped ? (father[gene], mother[gene]) : (mother[gene], father[gene]);
        }

        return children;
    }

    private int[] Mutate(int[] parent)
    {
        int[] child = [.. parent];
        int gene = Below(child.Length);
        child[gene] = Below(combinations.Counts[gene]);
        return child;
    }

    // Equation 55: the chance grows with the saving over the dearest member.
    private IEnumerable<Member> Select(Member[] pool, int count)
    {
        double dearest = pool.Max(member => member.Cost);
        bool allEqual = pool.All(member => member.Cost == dearest);
        var wheel = new DiscreteLaw([.. pool.Select((_, index) => (double)index)], [.. pool.Select(member => allEqual ? 1 : dearest - member.Cost)]);
        return Enumerable.Range(0, count).Select(_ => pool[(int)wheel.Draw(RandomStream.Bits(stream, ++draws))]);
    }

    private sealed record Member(int[] Choice, double Cost);
}
