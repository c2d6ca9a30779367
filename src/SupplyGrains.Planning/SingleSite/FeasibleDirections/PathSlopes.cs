using MathNet.Numerics.Distributions;

namespace SupplyGrains.Planning;

/// <summary>
/// Bashyam and Fu's (1998) slopes from one run: infinitesimal perturbation analysis for the reorder point (equations 5
/// and 12), and smoothed perturbation analysis for the gap (11 and 13).
/// </summary>
internal sealed class PathSlopes(SteadyRuns runs, Func<double, double> density)
{
    // A fork runs for a lead time, so long lead times fork in a random share of the periods: about this many at once.
    private const double OpenForks = 5;

    /// <summary>Null unless every period is a review, with the same smooth demand, the same lead times and orders of any size.</summary>
    public static Func<double, double>? DensityFor(StockPoint point) =>
        point is { Clock.StepsPerPeriod: 1, ReviewSteps: 1, Site: { Demand: { CycleLength: 1, IsWhole: false } demand, Supply: { MinOrder: 0, PackSize: 0, LeadTime.CycleLength: 1 } } }
            ? DensityOf(demand)
            : null;

    /// <summary>Uses the samples <paramref name="sample"/> and the one after it.</summary>
    public CostAndService At(MinMaxLevels levels, int sample)
    {
        const int Count = SteadyRuns.LaneCount;
        Clock clock = runs.Clock;
        LocalRun run = runs.Open(levels, sample);
        Facility site = run.Facilities[0];
        var fork = new OrderFork(runs, levels, sample + 1);
        double[] stocked = new double[Count], ranOut = new double[Count], weights = new double[Count], extraCost = new double[Count], extraUnmet = new double[Count];
        double[] room = site.Spec.NewField();
        double forkShare = Math.Min(1, OpenForks / (runs.LongLeadTime + 1));
        for (int step = clock.FirstStep; step <= clock.LastStep; step++)
        {
            bool counts = step >= clock.FirstCountedStep;
            if (counts && RandomStream.Uniform(RandomStream.Bits(RandomStream.Key(0, sample), step)) < forkShare)
            {
                // The study's Z: the demand that would bring the position just to the reorder point.
                site.InstallationPosition(room);
                for (int lane = 0; lane < Count; lane++)
                {
                    room[lane] -= levels.ReorderPoint;
                }

                fork.Run(site, step, room);
                for (int lane = 0; lane < Count; lane++)
                {
                    double weight = density(room[lane]) / forkShare;
                    weights[lane] += weight;
                    extraCost[lane] += weight * fork.ExtraCost(lane);
                    extraUnmet[lane] += weight * fork.ExtraUnmet(lane);
                }
            }

            run.Open(step);
            for (int lane = 0; counts && lane < Count; lane++)
            {
                stocked[lane] += site.OnHand[lane] > 0 ? 1 : 0;
                ranOut[lane] += site.Sold[lane] > Lanes.Tolerance && site.Sold[lane] < site.Demand[lane] ? 1 : 0;
            }

            run.Close(step);
        }

        // The path that orders later is one period longer, so an average period is taken off what it adds.
        (double[] cost, double[] unmet) = runs.Read(site.Ledger);
        double periods = clock.Periods, demand = SteadyRuns.ByLane(lane => site.Ledger.Read(Tally.Demand, lane)).Average();
        return new CostAndService(
            Combine(
                cost,
                lane => ((runs.Point.HoldingCost * stocked[lane]) - (runs.Point.ShortageCost * (periods - stocked[lane]))) / periods,
                lane => (extraCost[lane] - (weights[lane] * OrderFork.CostOf(site.Ledger, lane) / periods)) / periods),
            Combine(unmet, lane => -ranOut[lane] / demand, lane => (extraUnmet[lane] / demand) - (weights[lane] * unmet[lane] / periods)));
    }

    private static Sloped Combine(double[] values, Func<int, double> byShift, Func<int, double> byLaterOrders) =>
        new(Estimate.Of(values), Estimate.Of(SteadyRuns.ByLane(byShift)), Estimate.Of(SteadyRuns.ByLane(lane => byShift(lane) + byLaterOrders(lane))));

    // The estimators need a bounded density, and no chance of a period without demand.
    private static Func<double, double>? DensityOf(Distribution demand)
    {
        double mean = demand.Mean(1), variance = demand.Variance(1), deviation = Math.Sqrt(variance);
        return variance <= 0 ? null : demand switch
        {
            Core.Gamma when deviation <= mean => new MathNet.Numerics.Distributions.Gamma(Math.Max(1, mean * mean / variance), mean / variance).Density,
            Core.Normal when 3 * deviation <= mean => new MathNet.Numerics.Distributions.Normal(mean, deviation).Density,
            Uniform range => new ContinuousUniform(range.Min.At(1), range.Max.At(1)).Density,
            Core.Triangular shape => new MathNet.Numerics.Distributions.Triangular(shape.Min.At(1), shape.Max.At(1), shape.Mode.At(1)).Density,
            _ => null,
        };
    }
}
