namespace SupplyGrains.Planning;

/// <summary>One site's final phase in steps. Step 0 is the opening buy, and demand falls in steps 1 to <see cref="Steps"/>.</summary>
internal sealed record SparePart
{
    /// <summary>Every method keeps something for each step.</summary>
    public const int MostSteps = 100_000;

    private readonly double[] meanUpTo;
    private readonly double[] varianceUpTo;

    public SparePart(StockPoint point)
    {
        (Site site, Clock clock) = (point.Site, point.Clock);
        (Site, Clock) = (site, clock);
        ReviewPeriod = site.StatesReviewPeriod || site.Policy.ReviewPeriod != 1 || clock.StepsPerPeriod == 1 ? site.Policy.ReviewPeriod : Policy.Continuous;
        ReviewSteps = Math.Max(1, clock.StepsIn(ReviewPeriod));
        LeadSteps = Math.Min(point.LeadSteps, Steps);
        (HoldingCost, BackorderCost, OrderCost) = (point.HoldingCost, site.ShortageCost.Mean, point.OrderCost);
        (UnitCost, ReorderUnitCost, OpeningStock) = (site.Supply.UnitCost.Mean, point.CostOfAUnit, site.InitialStock);
        (meanUpTo, varianceUpTo) = (new double[Steps + 1], new double[Steps + 1]);
        for (int step = 1; step <= Steps; step++)
        {
            (double mean, double variance) = StepDemand.MomentsOf(site.Demand!, clock, step);
            (meanUpTo[step], varianceUpTo[step]) = (meanUpTo[step - 1] + mean, varianceUpTo[step - 1] + variance);
        }
    }

    public Site Site { get; }

    public Clock Clock { get; }

    public int Steps => Clock.Periods * Clock.StepsPerPeriod;

    public int LeadSteps { get; }

    /// <summary>The scenario's own, and otherwise every step, which is never dearer.</summary>
    public double ReviewPeriod { get; }

    public int ReviewSteps { get; }

    /// <summary>Per unit and period.</summary>
    public double HoldingCost { get; }

    /// <summary>Per unit and period.</summary>
    public double BackorderCost { get; init; }

    public double OrderCost { get; init; }

    public double UnitCost { get; }

    /// <summary>With the cost of carrying it here, which the opening buy and the last order do not pay.</summary>
    public double ReorderUnitCost { get; }

    /// <summary>Null where it is to be chosen.</summary>
    public double? OpeningStock { get; init; }

    /// <summary>The last step whose order can still serve a customer.</summary>
    public int LastUsefulStep => Steps - LeadSteps - 1;

    /// <summary>The share of shortage cost in the cost of being one unit off, which the study takes as its service level.</summary>
    public double CriticalRatio => BackorderCost <= 0 ? 0 : Math.Min(BackorderCost / (BackorderCost + HoldingCost), 1 - 1e-9);

    /// <summary>The steps at which an order can be placed to some use, in order.</summary>
    public IEnumerable<int> Reviews => Enumerable.Range(1, Math.Max(0, LastUsefulStep) / ReviewSteps).Select(review => review * ReviewSteps);

    public bool ReviewsAt(int step) => step >= 1 && step <= LastUsefulStep && step % ReviewSteps == 0;

    public double TimeOf(int step) => (double)step / Clock.StepsPerPeriod;

    /// <summary>The mean demand of the steps that follow <paramref name="after"/>, up to <paramref name="until"/> or the end.</summary>
    public double Mean(int after, int until) => meanUpTo[Math.Min(until, Steps)] - meanUpTo[Math.Min(after, Steps)];

    public double Variance(int after, int until) => varianceUpTo[Math.Min(until, Steps)] - varianceUpTo[Math.Min(after, Steps)];

    /// <summary>Joins the levels of successive reviews into the stages of a schedule.</summary>
    /// <param name="stages">By step; null where nothing is ordered.</param>
    public Decision Decide(double openingStock, IReadOnlyList<PolicyStage?> stages)
    {
        var idle = new PolicyStage(0, null, 0);
        List<PolicyStage> schedule = [];
        int last = Reviews.LastOrDefault(step => stages[step] is not null);
        foreach (int step in Reviews.TakeWhile(step => step <= last).Append(last + 1))
        {
            PolicyStage stage = (step <= last ? stages[step] : null) ?? idle;
            if (schedule.Count == 0 || !stage.ActsAs(schedule[^1]))
            {
                schedule.Add(stage with { From = schedule.Count == 0 ? 0 : TimeOf(step) });
            }
        }

        return Site.Decision with
        {
            InitialStock = openingStock,
            Policy = new Policy { Type = PolicyType.MinMax, Position = Site.Policy.Position, ReviewPeriod = ReviewPeriod, Schedule = schedule },
        };
    }
}
