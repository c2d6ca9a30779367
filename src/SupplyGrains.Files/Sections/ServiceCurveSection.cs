namespace SupplyGrains.Files;

/// <summary>Cost against service around an optimized plan, so that a planner sees what the next point of service costs.</summary>
internal sealed class ServiceCurveSection : ISectionSource
{
    public int Order => 55;

    public Section? Build(Result result, CancellationToken cancellation) => result.Method is null ? null : new("Cost of service") { ForReport = () => Draw(result, cancellation) };

    private static Section? Draw(Result result, CancellationToken cancellation)
    {
        ServicePoint[] curve = ServiceCurve.OfAsync(result, cancellation).GetAwaiter().GetResult();
        if (curve.Length < 3)
        {
            return null;
        }

        string unit = $"Cost a {Wording.PeriodOf(result)}";
        List<ChartSeries> series = [new("Total cost", [.. curve.Select(point => point.Cost)])];
        if (curve.Any(point => point.ShortageCost > 0))
        {
            series.Add(new("Without shortage cost", [.. curve.Select(point => point.Cost - point.ShortageCost)], Dashed: true));
        }

        series.Add(new("This plan", [.. curve.Select(point => point.IsPlan ? point.Cost : double.NaN)]));
        ServicePoint plan = curve.First(point => point.IsPlan);
        ServicePoint? next = curve.FirstOrDefault(point => point.FillRate >= Math.Min(plan.FillRate + 0.01, (1 + plan.FillRate) / 2) && !point.IsPlan);
        return new Section("Cost of service")
        {
            Paragraphs =
            [
                (next is null ? "" : $"Raising the fill rate from {Wording.Percent(plan.FillRate)} to {Wording.Percent(next.FillRate)} changes the cost by {Wording.Number(next.Cost - plan.Cost)} a {Wording.PeriodOf(result)}. ")
                + "Each point is this plan with more or less safety stock at every site with customers. Optimizing for that service may do a little better.",
            ],
            Charts = [new Chart("Cost against service", ChartKind.Line, "Fill rate, %", unit, series) { X = [.. curve.Select(point => Math.Round(100 * point.FillRate, 2))] }],
        };
    }
}
