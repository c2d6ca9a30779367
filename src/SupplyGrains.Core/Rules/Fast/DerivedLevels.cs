namespace SupplyGrains.Core;

/// <summary>Fast-mode levels that follow from a site's demand and its regular policy (Sakulsom 2018, section 5.4).</summary>
internal static class DerivedLevels
{
    private const double DefaultTarget = 0.95;

    // Enough turns of a short cycle for an order pattern that spans several of them to repeat.
    private const int MostTurns = 12;
    private const int PeriodsWatched = 366;

    /// <summary>The network with levels for each mode that has none and names a rule, or for all of them under <paramref name="otherwise"/>.</summary>
    public static Network WithDerivedLevels(this Network network, Clock clock, FastRule? otherwise = null)
    {
        FastRule? RuleOf(FastMode? mode) => mode is { Levels: null } ? mode.Derived ?? otherwise : null;

        Site Derive(Site site) => site.Demand is null ? site : site with
        {
            Emergency = RuleOf(site.Emergency) is { } first ? site.Emergency! with { Levels = Emergency(site, first, clock) } : site.Emergency,
            Transshipment = RuleOf(site.Transshipment) is { } second ? site.Transshipment! with { Levels = Transshipment(site, second, clock) } : site.Transshipment,
        };

        return network.Sites.Any(site => (RuleOf(site.Emergency) ?? RuleOf(site.Transshipment)) is not null) ? network with { Sites = [.. network.Sites.Select(Derive)] } : network;
    }

    // An emergency order restores the stock that the regular policy expects, so that it neither delays nor hastens the next regular order.
    private static FastLevels Emergency(Site site, FastRule rule, Clock clock)
    {
        double[] reorderPoints = Cover(site, site.Emergency!, clock), expected = ExpectedStock(site, reorderPoints.Length, clock);
        double highest = reorderPoints.Max();
        return rule == FastRule.Static
            ? new FastLevels(highest, expected.Where(stock => stock > highest).DefaultIfEmpty(highest + 1).Min())
            : new FastLevels(new Cycle(reorderPoints), new Cycle([.. expected.Zip(reorderPoints, (stock, low) => Math.Max(stock, low + 1))]));
    }

    // A transshipment drains a peer, so it asks for no more than averts the stockout.
    private static FastLevels Transshipment(Site site, FastRule rule, Clock clock)
    {
        double[] cover = Cover(site, site.Transshipment!, clock);
        Cycle orderUpTo = rule == FastRule.Static ? cover.Max() : new Cycle(cover);
        return new FastLevels(orderUpTo.Select(level => level - 1), orderUpTo);
    }

    /// <summary>Equation 60 for each period of the cycle. The study counts the step of arrival as lead time, and adds one for the review.</summary>
    private static double[] Cover(Site site, FastMode mode, Clock clock)
    {
        Distribution demand = site.Demand!;
        int steps = clock.StepsIn(mode.LeadTime) + 2;
        double target = site.Service.PeriodFillRate ?? site.Service.FillRate ?? DefaultTarget;
        double z = MathNet.Numerics.Distributions.Normal.InvCDF(0, 1, Math.Clamp(target, 0.5, 0.9999));

        double Over(IEnumerable<int> periods) => Math.Ceiling(
            (periods.Sum(demand.Mean) / clock.StepsPerPeriod) + (z * Math.Sqrt(periods.Sum(demand.Variance) / clock.StepsPerPeriod)) - Lanes.Tolerance);
        double After(int step) => Over(Enumerable.Range(step + 1, steps).Select(clock.PeriodOf));

        int cycle = demand.CycleLength <= PeriodsWatched ? demand.CycleLength : Math.Min(demand.CycleLength, clock.PeriodOf(clock.LastStep));
        return [.. Enumerable.Range(1, cycle).Select(period => mode.WithinPeriod
            ? Over(Enumerable.Repeat(period, steps))
            : Math.Max(After(((period - 1) * clock.StepsPerPeriod) + 1), After(period * clock.StepsPerPeriod)))];
    }

    /// <summary>The least stock after deliveries at the end of each period of the cycle, under mean demand and a supplier that is never short.</summary>
    private static double[] ExpectedStock(Site site, int cycle, Clock clock)
    {
        int watched = cycle * Math.Clamp(PeriodsWatched / cycle, 1, MostTurns);
        clock = clock with { SkippedPeriods = 0, Warmup = cycle <= PeriodsWatched ? watched : 0, Periods = watched };
        static Constant MeanOf(Distribution value, int periods) => new(new Cycle([.. Enumerable.Range(1, periods).Select(value.Mean)]));
        Distribution leadTime = site.Supply.LeadTime;
        var alone = new Site
        {
            Id = site.Id,
            Demand = MeanOf(site.Demand!, cycle),
            Shortage = site.Shortage,
            InitialStock = site.InitialStock,
            Policy = site.Policy,
            Supplies = [site.Supply with { From = null, HandlingTime = null, LeadTime = MeanOf(leadTime, Math.Min(leadTime.CycleLength, watched)) }],
        };
        var run = new LocalRun(Block.Of(new Run(clock, [new Network(null, [alone])], 1)));
        double[] least = [.. Enumerable.Repeat(double.PositiveInfinity, cycle)];
        for (int step = clock.FirstStep; step <= clock.LastStep; step++)
        {
            run.Open(step);
            run.Close(step);
            if (step >= clock.FirstCountedStep && clock.EndsPeriod(step))
            {
                int day = (clock.PeriodOf(step) - 1) % cycle;
                least[day] = Math.Min(least[day], Math.Ceiling(run.Facilities[0].OnHand[0] - Lanes.Tolerance));
            }
        }

        return least;
    }
}
