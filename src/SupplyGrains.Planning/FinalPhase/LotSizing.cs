namespace SupplyGrains.Planning;

/// <summary>
/// The deterministic subproblem of each step: the cheapest orders for the rest of the phase, were demand its mean (Çay,
/// section 3.2.2.1). The study solves equations 12 and 13 for each number of orders, anew at each decision. One backward
/// recursion over the times of arrival solves all of those at once.
/// </summary>
internal sealed class LotSizing
{
    private readonly SparePart part;
    private readonly int[] coversUntil;
    private readonly int[] orders;

    public LotSizing(SparePart part, CancellationToken cancellation = default)
    {
        this.part = part;
        (coversUntil, orders) = (new int[part.Steps + 1], new int[part.Steps + 1]);
        double[] costs = new double[part.Steps + 1];
        double holding = part.HoldingCost / part.Clock.StepsPerPeriod;
        coversUntil[part.Steps] = part.Steps;
        for (int arrival = part.Steps - 1; arrival >= 0; arrival--)
        {
            cancellation.ThrowIfCancellationRequested();
            costs[arrival] = double.PositiveInfinity;
            double carried = 0;
            for (int until = arrival + 1; until <= part.Steps; until++)
            {
                // Units are asked for evenly within their step. The next delivery needs a review a lead time before it.
                carried += holding * part.Mean(until - 1, until) * (until - arrival - 0.5);
                bool canFollow = until == part.Steps || part.ReviewsAt(until - part.LeadSteps);
                if (canFollow && part.OrderCost + carried + costs[until] <= costs[arrival])
                {
                    (costs[arrival], coversUntil[arrival], orders[arrival]) = (part.OrderCost + carried + costs[until], until, orders[until] + 1);
                }

                // A delivery that comes earlier never reaches further than a later one does (Wagner and Whitin).
                if (canFollow && until >= coversUntil[arrival + 1])
                {
                    break;
                }
            }
        }
    }

    /// <summary>The best number of orders, for the demand after this step. No order is smaller than a unit.</summary>
    public int Orders(int arrival) => (int)Math.Min(orders[arrival], Math.Ceiling(part.Mean(arrival, part.Steps) - Lanes.Tolerance));

    /// <summary>The last step that the first of those orders covers.</summary>
    public int CoversUntil(int arrival) => coversUntil[arrival];

    /// <summary>Equation 17, in whole units.</summary>
    public double Quantity(int arrival) => Math.Max(1, Math.Floor(part.Mean(arrival, coversUntil[arrival]) + 0.5));
}
