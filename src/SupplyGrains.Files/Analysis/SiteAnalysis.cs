namespace SupplyGrains.Files;

/// <summary>One reporting period at one site. Figures are means over the replications.</summary>
/// <param name="Costs">By <see cref="Tally"/>.</param>
/// <param name="CumulativeServiceLevel">From the first counted period to the end of this one (P2). The period's own (P1) is in the orders.</param>
internal sealed record ReportingPeriod(int From, int To, double[] Costs, OrderCounts Orders, double CumulativeServiceLevel);

/// <summary>From a regular order to the arrival of its last unit. Times are in periods.</summary>
/// <param name="ServiceLevel">Of the orders that the site took meanwhile; NaN if it took none.</param>
/// <param name="MeanStock">NaN for a lead time of 0.</param>
internal sealed record LeadTime(double OrderedAt, double Quantity, double Length, double ServiceLevel, double MeanStock);

/// <summary>The service analysis of one site, for one item or for all together, built up one reporting period at a time.</summary>
internal sealed class SiteAnalysis(string site, string? item, int replications)
{
    private readonly OrderCounts[] soFar = NewCounts(replications);

    public string Site => site;

    public string? Item => item;

    public string Label => item is null ? site : $"{site}, {item}";

    /// <summary>The orders of the open reporting period, by replication.</summary>
    public OrderCounts[] Open { get; private set; } = NewCounts(replications);

    public List<ReportingPeriod> Periods { get; } = [];

    /// <summary>Over all closed reporting periods, as a mean over the replications.</summary>
    public OrderCounts Orders { get; } = new();

    /// <summary>Likewise, by <see cref="Tally"/>.</summary>
    public double[] Costs { get; private set; } = new double[Ledger.CostCount];

    /// <summary>For each of <see cref="OrderMeasure.All"/>, its value in every reporting period of every replication.</summary>
    public BoxSample[] Boxes { get; } = Array.ConvertAll(OrderMeasure.All, _ => new BoxSample());

    public BoxSample CumulativeServiceLevels { get; } = new();

    public BoxSample LeadTimeLengths { get; } = new();

    public BoxSample LeadTimeServiceLevels { get; } = new();

    public BoxSample LeadTimeStocks { get; } = new();

    /// <summary>The earliest lead times of the first replication.</summary>
    public List<LeadTime> LeadTimes { get; } = [];

    /// <summary>Units not served at once while a regular order was outstanding, summed over the replications.</summary>
    public double UnitsShortInLeadTime { get; set; }

    /// <summary>The share of all units not served at once that fell in a lead time; NaN without shortages.</summary>
    public double ShortageShareInLeadTime => UnitsShortInLeadTime / replications / (Orders.UnitsPartlyLost + Orders.UnitsLost);

    /// <param name="costsSoFar">Since the first counted step, as a mean over the replications.</param>
    /// <param name="fullLength">Whether the period compares with the others in a box plot.</param>
    public void ClosePeriod(int from, int to, double[] costsSoFar, bool fullLength)
    {
        var mean = new OrderCounts();
        for (int replication = 0; replication < replications; replication++)
        {
            OrderCounts counts = Open[replication];
            mean.Add(counts, 1.0 / replications);
            soFar[replication].Add(counts);
            CumulativeServiceLevels.Add(soFar[replication].ServiceLevel);
            for (int measure = 0; fullLength && measure < Boxes.Length; measure++)
            {
                Boxes[measure].Add(OrderMeasure.All[measure].Of(counts));
            }
        }

        double[] costs = new double[Ledger.CostCount];
        for (int cost = 0; cost < costs.Length; cost++)
        {
            costs[cost] = costsSoFar[cost] - Costs[cost];
        }

        Orders.Add(mean);
        Periods.Add(new ReportingPeriod(from, to, costs, mean, Orders.ServiceLevel));
        (Costs, Open) = (costsSoFar, NewCounts(replications));
    }

    private static OrderCounts[] NewCounts(int count) => Array.ConvertAll(new OrderCounts[count], _ => new OrderCounts());
}
