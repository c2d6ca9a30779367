namespace SupplyGrains.Planning;

/// <summary>Moves both levels to the cheapest place that meets the fill-rate target on the scenario's own clock, with room for sampling error.</summary>
internal sealed class TargetSettling(StockPoint point, Problem problem)
{
    private const int MostDoublings = 30;

    private readonly int replications = (int)Math.Clamp(4e6 / Math.Min(problem.Items, 20) / problem.Clock.Steps, 16, Math.Max(200, 4.0 * problem.Replications));

    public async Task<MinMaxLevels> SettleAsync(MinMaxLevels levels)
    {
        PeriodDemand demand = point.Demand;
        double unit = demand.Whole ? 1 : demand.Unit / 10;
        Task<bool> IsEnoughAsync(double units) => IsHighEnoughAsync(levels.Moved(units * unit, units * unit), unit);

        // Service rises with the levels, and cost is convex in them: bracket the place, then halve.
        bool enough = await IsEnoughAsync(0);
        double near = 0, far = Math.Ceiling(demand.Mean / 20 / unit) * (enough ? -1 : 1), lowest = -Math.Floor(levels.OrderUpTo / unit);
        for (int doubling = 0; doubling < MostDoublings && far >= lowest && await IsEnoughAsync(far) == enough; doubling++)
        {
            (near, far) = (far, 2 * far);
        }

        (double low, double high) = enough ? (Math.Max(far, lowest - 1), near) : (near, far);
        while (high - low > Math.Max(1, demand.Mean / 200 / unit))
        {
            double middle = Math.Floor((low + high) / 2);
            (low, high) = await IsEnoughAsync(middle) ? (low, middle) : (middle, high);
        }

        return levels.Moved(high * unit, high * unit);
    }

    private async Task<bool> IsHighEnoughAsync(MinMaxLevels levels, double unit)
    {
        // With a shortage cost, more stock than the target needs may be cheaper.
        MinMaxLevels[] tried = point.ShortageCost > 0 ? [levels, levels.Moved(unit, unit)] : [levels];
        Outcome[] outcomes = await problem.TryAsync([.. tried.Select(candidate => new[] { point.Decide(candidate) })], replications, (long)problem.Attempt * replications);
        Estimate fillRate = outcomes[0].Sites[0].FillRate;

        // This sample errs, and so will the one that verifies the answer.
        double target = point.Site.Service.FillRate!.Value, error = fillRate.Ci95 / 1.96 * Math.Sqrt(1 + ((double)replications / problem.Replications));
        return fillRate.Mean >= target + ((1.5 + problem.Attempt) * error) - 1e-12 && outcomes[^1].TotalCost.Mean >= outcomes[0].TotalCost.Mean;
    }
}
