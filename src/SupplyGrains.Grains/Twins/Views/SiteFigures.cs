namespace SupplyGrains.Grains;

/// <summary>The figures of one site in a twin's state: of one item, or summed over all.</summary>
internal readonly record struct SiteFigures(TwinSnapshot Twin, int Index, int? Lane = null)
{
    /// <summary>For what all items of the site share.</summary>
    public Site Site => Twin.Model.Networks[Lane ?? 0].Sites[Index];

    public double Demand => this[Tally.Demand];

    public double Lost => Site.Shortage == Shortage.Lost ? Demand - this[Tally.Sold] : 0;

    public double Cost => CostOf(this);

    /// <summary>Of customers' demand since the twin began; null before there was any.</summary>
    public double? FillRate => Demand > 0 ? this[Tally.Sold] / Demand : null;

    /// <summary>The items' targets, weighted by their demand.</summary>
    public double? FillRateTarget
    {
        get
        {
            (double sum, double weights) = (0, 0);
            double[]? demand = Twin.State.Sites[Index].Find(Field.Total(Tally.Demand));
            foreach (int lane in ItemLanes)
            {
                if (Twin.Model.Networks[lane].Sites[Index] is { Demand: not null, Service.FillRate: { } target })
                {
                    double weight = Math.Max(demand?[lane] ?? 0, Lanes.Tolerance);
                    (sum, weights) = (sum + (target * weight), weights + weight);
                }
            }

            return weights > 0 ? Math.Round(sum / weights, 9) : null;
        }
    }

    public IEnumerable<int> ItemLanes => Lane is { } one ? [one] : Enumerable.Range(0, Twin.Model.Networks.Count);

    public double this[string field] => Twin.State.Sites[Index].Sum(field, Lane);

    public double this[Tally tally] => this[Field.Total(tally)];

    public static IEnumerable<SiteFigures> All(TwinSnapshot twin, int? lane = null) => twin.Model.Sites.Select((_, site) => new SiteFigures(twin, site, lane));

    /// <summary>What customers asked for in the last step and did not get.</summary>
    public double Unserved(int lane) => Twin.Recent is [.., var last] ? last.Sites[Index][Field.Demand, lane] - last.Sites[Index][Field.Sold, lane] : 0;

    private static double CostOf(SiteFigures site) => Ledger.Costs.Sum(cost => site[cost]);
}
