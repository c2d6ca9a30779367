namespace SupplyGrains.Studies;

/// <summary>Tables 4.1 to 4.3 of Boru 2015, and its genetic search.</summary>
internal sealed class BoruStudy : IStudy
{
    // The study reports single years. One year's total cost varies by about 8%, and its parts by more.
    private const double ServiceTolerance = 0.06;
    private const double TotalTolerance = 0.10;
    private const double PartTolerance = 0.15;

    private static readonly (string Site, double Level)[] ServiceLevels =
        [("dc-1", 0.789633), ("dc-2", 0.69926), ("dc-3", 0.704517), ("supplier-3", 0.996853), ("supplier-4", 0.993674), ("supplier-5", 0.993619)];

    private static readonly (string Name, Tally Cost, double Dcs, double Suppliers)[] Costs =
    [
        ("Holding cost", Tally.HoldingCost, 34_802, 69_867),
        ("Order cost per use", Tally.OrderTakingCost, 80_844, 8_035.5),
        ("Lost sales cost", Tally.ShortageCost, 1_321_078, 16_503.5),
        ("Order processing cost", Tally.ProcessingCost, 109_263.4, 9_102.5),
        ("Processing cost", Tally.HandlingCost, 9_610, 168_602),
    ];

    private const string CutShort = "With Poisson arrivals, a DC's order is often small enough to leave supplier 5 just above its reorder point, so that the next is cut short. "
        + "The study's DCs were nearly always empty when they ordered (table 4.6), and it does not say which DC uses which supplier.";

    private static readonly Dictionary<(SiteKind, Tally), string> Explanations = new()
    {
        [(SiteKind.Dc, Tally.ProcessingCost)] = "The rates of table 3.5 come to 27 an order. Table 4.2 has 101, which is about that plus the order cost per use a second time.",
        [(SiteKind.Supplier, Tally.HoldingCost)] = "Here a supplier reorders at the review in which a DC orders from it. In table 4.5 it reorders one review later, and so holds less.",
        [(SiteKind.Supplier, Tally.OrderTakingCost)] = "Table 4.3 prints 4,891.6 for supplier 4 both here and as its order processing cost. That would be 65 orders, where its DC places about 24.",
        [(SiteKind.Supplier, Tally.ShortageCost)] = CutShort,
    };

    public string Name => "boru";

    public string Citation => "Aslı Boru, Single Product Periodic Review Inventory Control and Supplier Selection: Optimization via Simulation Approach, 2015";

    public async IAsyncEnumerable<Finding> RunAsync(Lab lab)
    {
        Scenario scenario = Lab.Scenario("supplier-selection.yaml");
        Result table = await lab.SimulateAsync(scenario), auto = await lab.OptimizeAsync(scenario);
        foreach (Finding finding in Tables(table, auto, lab.Cancellation))
        {
            yield return finding;
        }

        Result genetic = await lab.OptimizeAsync(scenario, "genetic");
        yield return new Finding("Table 3.4, the genetic search within its bounds", "Cost over that of table 4.1's policies", 1, genetic.TotalCost.Mean / table.TotalCost.Mean, 0, Claim.AtMost)
        {
            Auto = auto.TotalCost.Mean / table.TotalCost.Mean,
        };
    }

    /// <param name="table">The policies of table 4.1, simulated.</param>
    private static IEnumerable<Finding> Tables(Result table, Result auto, CancellationToken cancellation)
    {
        Dictionary<string, double> LevelsOf(Result result) => ServiceAnalysis.Of(result, cancellation)!.Sites.ToDictionary(site => site.Site, site => site.Orders.ServiceLevel);
        (Dictionary<string, double> levels, Dictionary<string, double> autoLevels) = (LevelsOf(table), LevelsOf(auto));
        foreach ((string site, double published) in ServiceLevels)
        {
            yield return new Finding($"Table 4.1, {site}", "Average service level", published, levels[site], ServiceTolerance)
            {
                Auto = autoLevels.TryGetValue(site, out double level) ? level : null,
                Explanation = site == "supplier-5" ? CutShort : null,
            };
        }

        double total = Costs.Sum(cost => cost.Dcs + cost.Suppliers);
        yield return new Finding("Tables 4.2 and 4.3", "Total cost", total, table.TotalCost.Mean, TotalTolerance * total) { Auto = auto.TotalCost.Mean };
        foreach (SiteKind kind in new[] { SiteKind.Dc, SiteKind.Supplier })
        {
            foreach ((string name, Tally cost, double dcs, double suppliers) in Costs)
            {
                double published = kind == SiteKind.Dc ? dcs : suppliers;
                double CostOf(Result result) => result.Sites.Where(site => site.Site.Kind == kind).Sum(site => site.Outcome[cost]);
                yield return new Finding(kind == SiteKind.Dc ? "Table 4.2, all DCs" : "Table 4.3, all suppliers", name, published, CostOf(table), PartTolerance * published)
                {
                    Auto = CostOf(auto),
                    Explanation = Explanations.GetValueOrDefault((kind, cost)),
                };
            }
        }
    }
}
