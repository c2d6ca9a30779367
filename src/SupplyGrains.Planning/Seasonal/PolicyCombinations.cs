using SupplyGrains.Mip;

namespace SupplyGrains.Planning;

/// <summary>
/// Prices a choice of one candidate for each retailer, by its rank, together with the warehouse's best echelon policy for
/// that choice (Sakulsom 2018, section 4.4.1.2).
/// </summary>
internal sealed class PolicyCombinations(CandidatePolicies candidates)
{
    private const int MostMatched = 64;

    private readonly CycleSite warehouse = candidates.Warehouse[0].Site;
    private readonly (double[] Absent, double FixedCost)[] options = [.. candidates.Warehouse.Select(pattern =>
        (pattern.Absent(), (pattern.Site.OrderCost * pattern.Periods.Length) - (pattern.Site.HoldingCost * pattern.Absent().Sum())))];

    /// <summary>How many candidates each retailer has.</summary>
    public int[] Counts { get; } = [.. candidates.Retailers.Select(patterns => patterns.Length)];

    public double CostOf(int[] choice) => Price(Chosen(choice)).Cost;

    public CyclePlan PlanOf(int[] choice) => new(candidates.Warehouse[Price(Chosen(choice)).Warehouse], Chosen(choice));

    /// <summary>For each of the warehouse's likeliest policies, the choice in which every retailer fits it best. Chance alone seldom brings many retailers into step.</summary>
    public IEnumerable<int[]> InStep() => candidates.Warehouse.Take(MostMatched).Select(supply => candidates.Retailers.Select(patterns =>
    {
        CycleSite site = patterns[0].Site;
        double[] absent = new OrderPattern(site.WithLeadTime(warehouse.LeadTime), supply.Periods).Absent();
        return patterns.Index().MinBy(entry => entry.Item.Cost
            + (warehouse.HoldingCost * ((site.Horizon * CyclePlan.HighestSum(absent, entry.Item.Positions)) - entry.Item.Positions.Sum()))).Index;
    }).ToArray());

    /// <summary>Changes one retailer's policy at a time, for as long as that saves anything.</summary>
    public int[] Polish(int[] choice, CancellationToken cancellation)
    {
        int[] best = [.. choice];
        double least = CostOf(best);
        for (int retailer = 0, unchanged = 0; unchanged < best.Length; retailer = (retailer + 1) % best.Length, unchanged++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int rank = 0; rank < Counts[retailer]; rank++)
            {
                int[] other = [.. best];
                other[retailer] = rank;
                if (CostOf(other) is var cost && cost < least)
                {
                    (best, least, unchanged) = (other, cost, 0);
                }
            }
        }

        return best;
    }

    private OrderPattern[] Chosen(int[] choice) => [.. candidates.Retailers.Select((patterns, retailer) => patterns[choice[retailer]])];

    // CyclePlan.Cost, with all that does not depend on both echelons taken out of the loop.
    private (int Warehouse, double Cost) Price(OrderPattern[] retailers)
    {
        double[] positions = CyclePlan.PositionsOf(retailers);
        (int best, double least) = (0, double.PositiveInfinity);
        for (int option = 0; option < options.Length; option++)
        {
            double cost = options[option].FixedCost + (warehouse.HoldingCost * warehouse.Horizon * CyclePlan.HighestSum(options[option].Absent, positions));
            (best, least) = cost < least ? (option, cost) : (best, least);
        }

        return (best, least + retailers.Sum(retailer => retailer.Cost) - (warehouse.HoldingCost * positions.Sum()));
    }
}
