namespace SupplyGrains.Grains;

/// <summary>What one caller can ask of a server. docs/http-api.md lists them.</summary>
internal static class TwinLimits
{
    public const int Twins = 100;
    public const int Sites = 1000;
    public const int SiteItems = 250_000;
    public const int ScenarioCharacters = 4 << 20;
    public const int EventsInBatch = 10_000;
    public const int StepsInAdvance = 100_000;

    /// <summary>Sites × items × the longest lead time in steps.</summary>
    public const long PipelineCells = 20_000_000;

    /// <summary>Sites × items × steps × replications of a what-if.</summary>
    public const long WhatIfSiteSteps = 200_000_000;

    /// <summary>Sites × steps × replications, which a what-if holds in memory for its quantiles.</summary>
    public const long WhatIfPoints = 5_000_000;

    /// <summary>Sites × items × steps × replications of a scenario that is optimized over HTTP.</summary>
    public const long PlanSiteSteps = 2_000_000_000;

    public const int PlanMinutes = 30;
    public const int JobsAtOnce = 2;

    public static void Require(double amount, long limit, string what, string remedy)
    {
        if (amount > limit)
        {
            throw new RefusedException(Refusal.TooLarge, $"{what} is {amount:N0}, and the limit is {limit:N0}. {remedy}");
        }
    }

    public static void InRange(string key, double value, double least, double most)
    {
        if (!(value >= least && value <= most))
        {
            throw new BadInputException($"{key} is {value}. Give a number from {least:#,0.###} to {most:#,0.###}.");
        }
    }
}
