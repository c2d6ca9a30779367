using SupplyGrains.Mip;

namespace SupplyGrains.Studies;

/// <summary>One instance of table 12 over 10,000 periods: with the regular mode alone, and with static and with dynamic fast modes.</summary>
internal sealed record FastModeTrial(string Name, int Cycle, FastModeRun Regular, FastModeRun Static, FastModeRun Dynamic)
{
    public static IReadOnlyList<double> Deviations { get; } = [0.05, 0.1, 0.15, 0.2];

    public static async Task<FastModeTrial> RunAsync(Lab lab, SeasonalInstance instance, double cv, int seed)
    {
        // The study's lead times of 2 and 1 sub-periods are 1 and 0 steps here.
        string top = $"seed: {seed}\nperiods: 10000\nsteps_per_period: 4\nreplications: 1\n{SakulsomStudy.Training}";
        Scenario With(string levels) => instance.Scenario(cv, top, $$"""
            service: { period_fill_rate: 0.95 }, emergency: { lead_time: 0.25, within_period: true, levels: {{levels}} }, transshipment: { within_period: true, levels: {{levels}} }
            """);

        Scenario regular = instance.Scenario(cv, top);
        Problem problem = SakulsomStudy.ProblemOf(lab, regular);
        var network = new SeasonalNetwork(problem);
        SiteLevels[] levels = network.LevelsOf(PlanOf(instance, network.Mean), Alternative.Lower);
        Decision[] decisions = network.NetworkWith(levels, await SafetyStocks.FindAsync(network, levels, SeasonalGa.TrainingOf(problem))).Decisions();
        FastModeRun[] runs = await Task.WhenAll(new[] { regular, With("static"), With("dynamic") }
            .Select(scenario => Task.Run(() => FastModeRun.Of(scenario.Networks[0].With(decisions), scenario.Clock), lab.Cancellation)));
        return new FastModeTrial(FormattableString.Invariant($"{instance.Name}, cv {100 * cv:0}%"), network.Mean.CycleLength, runs[0], runs[1], runs[2]);
    }

    /// <summary>In percent of the holding cost without fast modes.</summary>
    public double HoldingRise(FastModeRun run) => 100 * ((run.Holding / Regular.Holding) - 1);

    public double HoldingPerFastUnit(FastModeRun run) => (run.Holding - Regular.Holding) / run.FastUnits;

    /// <summary>The heuristic's best plan among those that order as often as the table says.</summary>
    private static CyclePlan PlanOf(SeasonalInstance instance, CycleNetwork network)
    {
        OrderPattern[] Ordering(OrderPattern[] patterns, int site) =>
            [.. patterns.Where(pattern => pattern.Periods.Length * network.CycleLength == instance.OrdersPerCycle[site] * network.Horizon)];

        CandidatePolicies all = CandidatePolicies.Of(network);
        return new CombinationSearch(new(Ordering(all.Warehouse, 0), [.. all.Retailers.Select((patterns, i) => Ordering(patterns, i + 1))]), seed: 1).Run();
    }
}

/// <param name="Missed">NUS, summed over the retailers.</param>
/// <param name="MissedAfterRefusal">The missed periods in which the warehouse refused that retailer an emergency order.</param>
/// <param name="Holding">On the stock at the end of each period, as the study charges it.</param>
internal sealed record FastModeRun(double Missed, double MissedAfterRefusal, double Emergencies, double Transshipments, double FastUnits, double Holding)
{
    public double FastOrders => Emergencies + Transshipments;

    public static FastModeRun Of(Network network, Clock clock)
    {
        var run = new LocalRun(Block.Of(new Run(clock, [network], 1)));
        double holding = 0, missedAfterRefusal = 0;
        double[] missed = new double[run.Facilities.Length];
        bool[] refused = new bool[run.Facilities.Length];
        for (int step = clock.FirstStep; step <= clock.LastStep; step++)
        {
            run.Open(step);
            foreach ((int site, Facility facility) in run.Facilities.Index())
            {
                if (clock.EndsPeriod(step))
                {
                    double missedNow = facility.Ledger.Read(Tally.MissedPeriods, 0);
                    missedAfterRefusal += refused[site] ? missedNow - missed[site] : 0;
                    (missed[site], refused[site]) = (missedNow, false);
                    holding += facility.OnHand[0];
                }
            }

            run.Close(step);
            foreach ((int site, Facility facility) in run.Facilities.Index())
            {
                refused[site] |= facility.Fast?.Emergency is { } emergency && emergency.Placed[0] < emergency.Wanted[0];
            }
        }

        double Total(Tally tally) => run.Facilities.Sum(facility => facility.Ledger.Read(tally, 0));
        return new(missed.Sum(), missedAfterRefusal, Total(Tally.EmergencyOrders), Total(Tally.Transshipments), Total(Tally.EmergencyUnits) + Total(Tally.TransshippedUnits), holding);
    }
}
