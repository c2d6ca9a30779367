using System.Text.RegularExpressions;
using SupplyGrains.Files;

namespace SupplyGrains.Grains;

/// <summary>Refuses a definition that cannot run as a twin.</summary>
internal static partial class DefinitionCheck
{
    private const double ShortestStepSeconds = 0.01;

    public static bool IsId(string id) => IdPattern().IsMatch(id);

    public static void Run(TwinDefinition definition, Scenario scenario)
    {
        int steps = scenario.Clock.StepsPerPeriod;
        TwinLimits.InRange("start_period", definition.StartPeriod, 1, Math.Min(1_000_000, ScenarioReader.MostSteps / steps));
        TwinLimits.InRange("keep_periods", definition.KeepPeriods, RecentSales.FewestPeriods, 10_000);
        if (definition.Clock == ClockKind.Paced)
        {
            TwinLimits.InRange("seconds_per_period", definition.SecondsPerPeriod, ShortestStepSeconds * steps, 366 * 86_400);
            TwinLimits.InRange("The year of starts_at", definition.StartsAt?.Year ?? 2000, 1970, 3000);
        }

        if (definition.Replan is { } replan)
        {
            TwinLimits.InRange("replan.every", replan.Every, replan.Every == 0 ? 0 : RecentSales.FewestPeriods, 10_000);
            TwinLimits.InRange("replan.window", replan.Window, RecentSales.FewestPeriods, 10_000);
            TwinLimits.InRange("replan.drift", replan.Drift, 0, 100);
            TwinLimits.InRange("replan.service_gap", replan.ServiceGap, 0, 1);
        }

        if (definition.Demand == DemandSource.History && !(scenario.History?.Periods >= definition.StartPeriod))
        {
            throw new BadInputException($"There is no history of period {definition.StartPeriod} to replay. Give the scenario a \"history\" that covers it, and send its file under \"files\".");
        }

        foreach (Network network in scenario.Networks)
        {
            if (network.Sites.FirstOrDefault(site => site.Learning is not null || site.FinalPhase) is { } site)
            {
                throw new BadInputException(site.Place, site.FinalPhase
                    ? $"site \"{site.Id}\" has a final_phase, and a twin has no last period. Remove it, or use \"supplygrains simulate\"."
                    : $"site \"{site.Id}\" has \"learning\", which a twin cannot store. Remove it, and give the twin \"replan\" instead.");
            }

            if (network.WhyNotRunnable() is { } error)
            {
                throw new BadInputException(error.Message.Replace("with --policies", "under \"policies\"", StringComparison.Ordinal));
            }
        }

        RequireShortPipelines(scenario.Networks, scenario.Clock);
    }

    /// <summary>Goods on their way take a field for every step of a lead time.</summary>
    public static void RequireShortPipelines(IReadOnlyList<Network> networks, Clock clock)
    {
        double periods = Enumerable.Range(0, networks[0].Sites.Count).Sum(site => networks.Max(network => Longest(network.Sites[site])));
        TwinLimits.Require(periods * clock.StepsPerPeriod * Lanes.Padded(networks.Count), TwinLimits.PipelineCells, "Sites × items × steps of lead time", "Use fewer steps_per_period, or split the items.");

        static double Longest(Site site) => site.Supply.LeadTime.Mean(1) + site.Changes.Sum(change => change.ExtraLeadTime);
    }

    [GeneratedRegex(@"\A[A-Za-z0-9][A-Za-z0-9._-]{0,63}\z")]
    private static partial Regex IdPattern();
}
