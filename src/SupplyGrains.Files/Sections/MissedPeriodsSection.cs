using System.Text.Json.Nodes;

namespace SupplyGrains.Files;

/// <summary>The number of periods with unsatisfied service (NUS), where a site has a period fill rate.</summary>
internal sealed class MissedPeriodsSection : ISectionSource
{
    public int Order => 56;

    public Section? Build(Result result, CancellationToken cancellation)
    {
        SiteResult[] sites = [.. result.Sites.Where(site => site.Site.Service.PeriodFillRate is not null)];
        if (sites.Length == 0)
        {
            return null;
        }

        (string period, int periods) = (Wording.PeriodOf(result), result.Clock.Periods);
        double missed = sites.Sum(site => site.Outcome[Tally.MissedPeriods]), share = missed / sites.Length / periods;
        return new Section($"Service in each {period}")
        {
            Json = new JsonObject { ["nus"] = new JsonObject { ["missed_periods"] = missed, ["missed_share"] = share } },
            Summary = [$"NUS {Wording.Number(missed)} in {Wording.Count(periods, period)}, summed over the sites: {Wording.Percent(share, 2)} of their {period}s miss the period fill rate."],
            Paragraphs = [$"NUS counts the {period}s of a run in which a site's own fill rate is below its period_fill_rate. It is a mean over the replications."],
            Tables =
            [
                new TextTable("", ["Site", "Period fill rate", "NUS", "Share missed", "Share allowed"], [.. sites.Select(string[] (site) =>
                [
                    site.Item is null ? site.Site.Id : $"{site.Site.Id}, {site.Item}",
                    Wording.Percent(site.Site.Service.PeriodFillRate!.Value),
                    Wording.Number(site.Outcome.MissedShare.Per(1.0 / periods)),
                    Wording.Percent(site.Outcome.MissedShare),
                    Wording.Percent(site.Site.Service.AllowedMisses, 2),
                ])]),
            ],
        };
    }
}
