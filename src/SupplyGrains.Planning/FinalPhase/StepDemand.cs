namespace SupplyGrains.Planning;

/// <summary>A site's demand in each step, as chances of whole lots.</summary>
internal static class StepDemand
{
    private const double WidestTable = 20_000;

    public static (double Mean, double Variance) MomentsOf(Distribution demand, Clock clock, int step) =>
        demand is PoissonProcess process && process.MeanOf(SliceOf(clock, step)) is var mean
            ? (mean, mean)
            : (demand.Mean(clock.PeriodOf(step)) / clock.StepsPerPeriod, demand.Variance(clock.PeriodOf(step)) / clock.StepsPerPeriod);

    /// <summary>About how many units lie between the least and the most that such a demand can be.</summary>
    public static double Spread(double mean, double variance) => (16 * Math.Sqrt(variance)) + (mean > 0 ? 10 * variance / mean : 0);

    /// <summary>Whether the steps are independent, and <see cref="Of"/> has their very chances in lots of one unit.</summary>
    public static bool IsExact(Distribution demand, Clock clock) =>
        demand is Poisson or PoissonProcess or NegativeBinomial || (clock.StepsPerPeriod == 1 && demand is Empirical or Constant && demand is { IsWhole: true, Round: false });

    /// <summary>Entry 0 is step 1.</summary>
    public static LotChances[] Of(SparePart part, double lot)
    {
        (Distribution demand, Clock clock) = (part.Site.Demand!, part.Clock);
        int SlotOf(int step) => demand.VariesWithinPeriod ? step : (clock.PeriodOf(step) - 1) % demand.CycleLength;

        int[] firsts = [.. Enumerable.Range(1, part.Steps).DistinctBy(SlotOf)];
        int draws = Math.Clamp(20_000_000 / firsts.Length, 1 << 10, 1 << 16);
        Dictionary<int, LotChances> tables = firsts.ToDictionary(SlotOf, step => TableOf(demand, clock, step, lot, draws));
        return [.. Enumerable.Range(1, part.Steps).Select(step => tables[SlotOf(step)])];
    }

    /// <summary>The demand of each run of this many steps, from the last run back to the one that starts at step 1.</summary>
    public static IEnumerable<LotChances> RunsBackward(LotChances[] steps, int length)
    {
        // A run is the end of one block of steps and the start of the next, so it takes three sums and not one for each step.
        for (int block = (steps.Length - length) / length * length; block >= 0 && length <= steps.Length; block -= length)
        {
            List<LotChances> starts = [LotChances.Nothing];
            for (int next = block + length; next < Math.Min(steps.Length, block + (2 * length) - 1); next++)
            {
                starts.Add(starts[^1].Plus(steps[next]));
            }

            LotChances end = LotChances.Nothing;
            for (int offset = length - 1; offset >= 0; offset--)
            {
                end = end.Plus(steps[block + offset]);
                if (offset < starts.Count)
                {
                    yield return end.Plus(starts[offset]);
                }
            }
        }
    }

    private static Slice SliceOf(Clock clock, int step) => new(clock.PeriodOf(step), (step - 1) % clock.StepsPerPeriod, clock.StepsPerPeriod);

    private static LotChances TableOf(Distribution demand, Clock clock, int step, double lot, int draws)
    {
        (double mean, double variance) = MomentsOf(demand, clock, step);
        Slice slice = SliceOf(clock, step);
        if (!demand.IsDivisible && clock.StepsPerPeriod > 1)
        {
            // The steps of a period share one draw. Independent steps with the same moments stand in for them.
            (double total, double deviation) = (demand.Mean(slice.Period), Math.Sqrt(demand.Variance(slice.Period)));
            demand = demand.IsWhole ? new NegativeBinomial(total, deviation) : new Gamma(total, deviation);
        }

        return ((demand as Resampled)?.At(slice.Period) ?? demand) switch
        {
            Poisson or PoissonProcess or NegativeBinomial when Spread(mean, variance) <= WidestTable => LotChances.OfCounts(mean, variance).InLots(lot),
            Empirical { Round: false } listed => LotChances.OfValues(listed.Values, listed.Weights, lot),
            _ => EvenlyDrawn(demand.RoundedLawOf(slice), lot, draws),
        };
    }

    private static LotChances EvenlyDrawn(Law law, double lot, int draws)
    {
        ulong gap = ulong.MaxValue / (ulong)draws;
        return LotChances.OfValues([.. Enumerable.Range(0, draws).Select(draw => law.Draw(((ulong)draw * gap) + (gap / 2)))], [.. Enumerable.Repeat(1.0, draws)], lot);
    }
}
