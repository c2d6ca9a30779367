namespace SupplyGrains.Planning;

/// <summary>One site of one item, seen on its own: its supplier always delivers. Durations and rates are in periods.</summary>
internal sealed record StockPoint(Site Site, string? Item, Clock Clock)
{
    public double HoldingCost => Site.HoldingCost.Mean;

    /// <summary>What a shortage costs in the end: a lost sale saves its purchase.</summary>
    public double ShortageCost => Site.ShortageCost.Mean - (Site.Shortage == Shortage.Lost ? CostOfAUnit : 0);

    public double OrderCost => Site.Supply.OrderCost.Mean;

    /// <summary>Buying a unit and carrying it here. Where customers wait, no policy changes what that costs in the long run.</summary>
    public double CostOfAUnit => Site.Supply.UnitCost.Mean + (Site.Supply.TransitHoldingCost.Mean * LeadTime.Mean);

    public (double Mean, double Variance) LeadTime => DemandProfile.MomentsOf(Site.Supply.LeadTime, Clock);

    /// <summary>The mean lead time, to the nearest step.</summary>
    public int LeadSteps => Clock.StepsIn(LeadTime.Mean);

    public int ReviewSteps => Site.Policy.ReviewSteps(Clock);

    public double ReviewPeriod => (double)ReviewSteps / Clock.StepsPerPeriod;

    public PeriodDemand Demand => PeriodDemand.Of(Site.Demand!, Clock);

    public Network Alone => new(Item, [Site]);

    /// <summary>About how far apart good levels can lie: the EOQ with planned backorders, a review's demand, and the spread over a lead time.</summary>
    public double Reach(PeriodDemand demand) => Math.Sqrt(2 * OrderCost * demand.Mean * ((1 / HoldingCost) + (1 / ShortageCost)))
        + (demand.Mean * (ReviewPeriod - (1.0 / Clock.StepsPerPeriod))) + (4 * Math.Sqrt(demand.Variance * (LeadTime.Mean + ReviewPeriod)));

    /// <summary>The site's decision with these levels. It keeps the position and the review period.</summary>
    public Decision Decide(MinMaxLevels levels) => Site.Decision with
    {
        Policy = Policy.MinMax(Tidy(levels.ReorderPoint), Tidy(levels.OrderUpTo)) with { Position = Site.Policy.Position, ReviewPeriod = Site.Policy.ReviewPeriod },
    };

    /// <summary>The facility rules of this site, with a lane for each pair of levels. Each lane opens at its order-up-to level.</summary>
    public LocalRun Open(Clock clock, IReadOnlyList<MinMaxLevels> lanes, long firstReplication = Problem.FirstSearchReplication)
    {
        var site = new Site
        {
            Id = Site.Id,
            HoldingCost = Site.HoldingCost,
            ShortageCost = Site.ShortageCost,
            Shortage = Site.Shortage,
            Demand = Site.Demand,
            Supplies = [Site.Supply with { From = null }],
            Policy = Decide(default).Policy,
        };
        var run = new LocalRun(Block.Of(clock, [new LaneRange(0, new Opening(new Network(Item, [site]), clock), firstReplication, 0, lanes.Count)]));
        Facility facility = run.Facilities[0];
        var levels = new LaneLevels(facility.Spec.NewField(), facility.Spec.NewField());
        for (int lane = 0; lane < lanes.Count; lane++)
        {
            (levels.ReorderPoint[lane], levels.OrderUpTo[lane]) = lanes[lane];
            facility.OnHand[lane] = Math.Max(0, lanes[lane].OrderUpTo);
        }

        facility.Ordering.Adopt(levels, clock.FirstStep);
        return run;
    }

    // Adding 0 turns −0 into 0.
    private static double Tidy(double level) => Math.Round(level, 6) + 0.0;
}
