namespace SupplyGrains.Files;

/// <summary>The charts of the service analysis: one menu of sites, or of measures, for each.</summary>
internal static class AnalysisCharts
{
    private const string Share = "Percent";

    private static readonly string[] BoxParts = ["Minimum", "Lower quartile", "Median", "Upper quartile", "Maximum"];

    public static List<Chart> Of(ServiceAnalysis analysis)
    {
        const string OfPeriods = "Spread over the reporting periods, by site", OfLeadTimes = "Spread over the lead times, by site";
        string unit = Wording.PeriodOf(analysis.Sample.Result) + "s";
        List<Chart> charts = [];
        foreach (SiteAnalysis site in analysis.Sites)
        {
            AddSite(charts, site, analysis.Costs, char.ToUpperInvariant(unit[0]) + unit[1..]);
        }

        void AddBoxes(string title, string measure, string yLabel, Converter<SiteAnalysis, BoxSample> boxOf)
        {
            SiteAnalysis[] sites = Array.FindAll(analysis.Sites, site => boxOf(site).Count > 0);
            var series = new ChartSeries[BoxParts.Length];
            for (int part = 0; part < series.Length; part++)
            {
                series[part] = new ChartSeries(BoxParts[part], Values(sites, site => boxOf(site).FiveNumbers[part] * (yLabel == Share ? 100 : 1)));
            }

            if (sites.Length > 0)
            {
                charts.Add(new Chart(title, ChartKind.Boxes, "Site", yLabel, series) { Labels = Array.ConvertAll(sites, site => site.Label), Choice = measure });
            }
        }

        AddBoxes(OfPeriods, OrderMeasure.All[0].Name, Share, site => site.Boxes[0]);
        AddBoxes(OfPeriods, "Service level so far", Share, site => site.CumulativeServiceLevels);
        for (int measure = 1; measure < OrderMeasure.All.Length; measure++)
        {
            AddBoxes(OfPeriods, OrderMeasure.All[measure].Name, measure <= OrderMeasure.Numbers.Length ? "Orders" : "Units", site => site.Boxes[measure]);
        }

        AddBoxes(OfLeadTimes, "Length", $"Length in {unit}", site => site.LeadTimeLengths);
        AddBoxes(OfLeadTimes, "Service level", Share, site => site.LeadTimeServiceLevels);
        AddBoxes(OfLeadTimes, "Mean stock", "Units", site => site.LeadTimeStocks);
        return charts;
    }

    private static void AddSite(List<Chart> charts, SiteAnalysis site, int[] costs, string xLabel)
    {
        ReportingPeriod[] periods = [.. site.Periods];
        string[] labels = Array.ConvertAll(periods, period => period.From == period.To ? $"{period.From}" : $"{period.From}–{period.To}");
        void Add(string title, ChartKind kind, string yLabel, ChartSeries[] series) =>
            charts.Add(new Chart(title, kind, xLabel, yLabel, series) { Labels = labels, Choice = site.Label });
        ChartSeries[] Measures(OrderMeasure[] measures) =>
            Array.ConvertAll(measures, measure => new ChartSeries(measure.Name, Values(periods, period => measure.Of(period.Orders))));

        var costSeries = new ChartSeries[costs.Length];
        for (int i = 0; i < costs.Length; i++)
        {
            costSeries[i] = new ChartSeries(Wording.CostName((Tally)costs[i]), Values(periods, period => period.Costs[costs[i]]));
        }

        Add("Cost by reporting period", ChartKind.Bars, "Cost", costSeries);
        Add("Service level by reporting period", ChartKind.Line, Share,
        [
            new ChartSeries("In the period", Values(periods, period => 100 * period.Orders.ServiceLevel)),
            new ChartSeries("So far", Values(periods, period => 100 * period.CumulativeServiceLevel), Dashed: true),
        ]);
        Add("Orders met and lost", ChartKind.Bars, "Orders", Measures(OrderMeasure.Numbers));
        Add("Units met and lost", ChartKind.Bars, "Units", Measures(OrderMeasure.Quantities));
    }

    private static double[] Values<T>(T[] points, Converter<T, double> value) => Array.ConvertAll(points, point => Math.Round(value(point), 4));
}
