namespace SupplyGrains.Files;

/// <summary>The saving and the service reached.</summary>
internal sealed class HeadlineSection : ISectionSource
{
    public int Order => 0;

    public Section Build(Result result, CancellationToken cancellation) => new("Result")
    {
        Summary = [$"Cost {Wording.Number(result.CostPerPeriod)} a {Wording.PeriodOf(result)}, fill rate {Wording.Percent(result.FillRate, 2)}."],
    };
}
