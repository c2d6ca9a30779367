using SupplyGrains.Files;

namespace SupplyGrains.Grains;

/// <summary>
/// The optimizer's watch on demand and service. Its sums are part of the twin's state, so that a replay of the log calls
/// for the same plans in the same steps.
/// </summary>
internal static class Watch
{
    // The chance that a window of steady, normal demand calls for a plan, over all sites and items together.
    private const double FalseAlarms = 0.01;

    // A fill rate of fewer units than this is mostly chance.
    private const double FewestUnits = 30;

    private const string InPeriod = "in_period";
    private const string Squares = "squares";
    private const string KnownMean = "known_mean";
    private const string KnownVariance = "known_variance";

    /// <param name="state">Its step has just closed.</param>
    public static TwinState After(TwinModel model, TwinState state, StepRecord record)
    {
        if (model.Definition.Replan is not { } settings)
        {
            return state;
        }

        bool endsPeriod = model.Clock.EndsPeriod(state.Step);
        int period = model.Clock.PeriodOf(state.Step), age = period - model.Clock.SkippedPeriods;
        LaneFields[] sums = [.. state.Watched.Select((site, index) => Add(site.Copy(), record.Sites[index], model.Networks.Count, endsPeriod))];
        string? reason = null;
        if (endsPeriod && age % settings.Window == 0)
        {
            // Service stays poor while its remedy waits for approval, and that is no news.
            reason = Drift(model, sums, settings, period) ?? (state.Control.Proposal is null ? PoorService(model, sums, settings) : null);
            sums = [.. sums.Select(site => NextWindow(site, settings.Window, remember: reason is not null))];
        }

        reason ??= endsPeriod && settings.Every > 0 && age % settings.Every == 0 ? $"Scheduled every {settings.Every} periods." : null;
        TwinControl control = reason is null || state.Control.Replan is not null ? state.Control : state.Control with { Replan = new ReplanOrder(state.Step, state.Control.PolicyVersion, reason) };
        return state with { Watched = sums, Control = control };
    }

    private static LaneFields Add(LaneFields sums, LaneFields step, int lanes, bool endsPeriod)
    {
        double[] inPeriod = sums.Edit(InPeriod, lanes), demand = sums.Edit(Field.Demand, lanes), sold = sums.Edit(Field.Sold, lanes), squares = sums.Edit(Squares, lanes);
        (double[]? asked, double[]? served) = (step.Find(Field.Demand), step.Find(Field.Sold));
        for (int lane = 0; lane < lanes; lane++)
        {
            inPeriod[lane] += asked?[lane] ?? 0;
            sold[lane] += served?[lane] ?? 0;
            if (endsPeriod)
            {
                (demand[lane], squares[lane], inPeriod[lane]) = (demand[lane] + inPeriod[lane], squares[lane] + (inPeriod[lane] * inPeriod[lane]), 0);
            }
        }

        return sums;
    }

    private static (double Mean, double Variance) Moments(LaneFields sums, int lane, int window)
    {
        double mean = sums[Field.Demand, lane] / window;
        return (mean, Math.Max(0, (sums[Squares, lane] - (window * mean * mean)) / (window - 1)));
    }

    // Welch's test of each series against what the last plan knew, with Bonferroni's correction.
    private static string? Drift(TwinModel model, LaneFields[] sums, ReplanSettings settings, int period)
    {
        (int Site, int Lane)[] series = settings.Drift == 0 ? [] : [.. RecentSales.WithCustomers(model)];
        double clearest = MathNet.Numerics.Distributions.StudentT.InvCDF(0, 1, (2 * settings.Window) - 2, 1 - (FalseAlarms / 2 / Math.Max(1, series.Length)));
        string? reason = null;
        foreach ((int index, int lane) in series)
        {
            Site site = model.Networks[lane].Sites[index];
            (double mean, double variance) = Moments(sums[index], lane, settings.Window);
            (double known, double knownVariance) = sums[index].Find(KnownMean) is null
                ? (Enumerable.Range(period - settings.Window + 1, settings.Window).Average(site.Demand!.Mean), site.Demand.Variance(period))
                : (sums[index][KnownMean, lane], sums[index][KnownVariance, lane]);
            double change = Math.Abs(mean - known), score = change / Math.Sqrt((variance + knownVariance) / settings.Window);
            if (change > settings.Drift * known && score > clearest)
            {
                (clearest, reason) = (score, $"Demand at {model.Networks[lane].Describe(site)} has moved from {known:#,0.#} to {mean:#,0.#} a period.");
            }
        }

        return reason;
    }

    private static string? PoorService(TwinModel model, LaneFields[] sums, ReplanSettings settings) => settings.ServiceGap == 0 ? null : RecentSales.WithCustomers(model)
        .Select(series => (series.Site, series.Lane, Target: model.Networks[series.Lane].Sites[series.Site].Service.FillRate)).Where(series => series.Target is not null)
        .GroupBy(series => series.Site, (site, items) => (
            model.Sites[site].Id,
            Demand: items.Sum(item => sums[site][Field.Demand, item.Lane]),
            Sold: items.Sum(item => sums[site][Field.Sold, item.Lane]),
            Promised: items.Sum(item => sums[site][Field.Demand, item.Lane] * item.Target!.Value)))
        .Where(site => site.Demand >= FewestUnits && site.Promised - site.Sold > settings.ServiceGap * site.Demand)
        .Select(site => $"Site \"{site.Id}\" filled {site.Sold / site.Demand:0.0%} of demand in the last {Wording.Count(settings.Window, "period")}, against a target of {site.Promised / site.Demand:0.0%}.")
        .FirstOrDefault();

    private static LaneFields NextWindow(LaneFields sums, int window, bool remember)
    {
        (double Mean, double Variance)[] seen = remember ? [.. sums.All[Squares].Select((_, lane) => Moments(sums, lane, window))] : [];
        return new LaneFields(remember
            ? new() { [KnownMean] = [.. seen.Select(lane => lane.Mean)], [KnownVariance] = [.. seen.Select(lane => lane.Variance)] }
            : sums.All.Where(field => field.Key is KnownMean or KnownVariance).ToDictionary());
    }
}
