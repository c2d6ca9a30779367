namespace SupplyGrains.Planning;

/// <summary>The ranges in which the genetic search looks for one site's levels.</summary>
/// <param name="InitialStock">A single value where the scenario gives an opening stock and no bounds for it.</param>
internal sealed record Bounds(Gene InitialStock, Gene ReorderPoint, Gene OrderUpTo, Gene Quantity)
{
    private const string AllSites = "genetic.bounds.";
    private const string OneSite = "genetic.sites.";
    private const double Largest = 1e12;

    private static readonly string[] Levels = ["initial_stock", "reorder_point", "order_up_to", "quantity"];

    /// <summary>Set where the user has said nothing of the opening stock. It is free, so unchecked it would stand in for purchases.</summary>
    public bool StockStaysWithinPolicy { get; private init; }

    public static IEnumerable<string> SettingKeys => Levels.SelectMany(level => new[] { AllSites + level, $"{OneSite}*.{level}" });

    /// <summary>For each site: its own bounds, else those for all sites, else a range from the demand that could pass through it.</summary>
    public static Bounds[] Of(Problem problem)
    {
        CheckSiteNames(problem);
        IReadOnlyList<Site> sites = problem.Network.Sites;
        var tree = new SupplyTree(problem.Network);
        int[] CandidatesOf(int site) => [.. sites[site].Supplies.Select(supply => tree.IndexOf(supply.From)).Where(index => index != SupplyTree.Outside).Distinct()];

        List<Reach>[] below = [.. sites.Select(_ => new List<Reach>())];
        var bounds = new Bounds[sites.Count];
        foreach (int index in SupplyTree.UpwardOrder(sites.Count, CandidatesOf))
        {
            Reach reach = Reach.Of(sites[index], below[index], problem.Clock);
            bounds[index] = Of(problem, sites[index], reach);
            Array.ForEach(CandidatesOf(index), supplier => below[supplier].Add(reach));
        }

        return bounds;
    }

    private static Bounds Of(Problem problem, Site site, Reach reach)
    {
        string KeyOf(string level) => problem.Settings.ContainsKey($"{OneSite}{site.Id}.{level}") ? $"{OneSite}{site.Id}.{level}" : AllSites + level;
        Gene Range(double low, double high) => new(low, high, reach.Whole);
        Gene? Given(string level, double least) => problem.Numbers(KeyOf(level), least, Largest) switch
        {
            null => null,
            [double only] => Range(only, only),
            [double low, double high] when low <= high => Range(low, high),
            _ => throw problem.Invalid(KeyOf(level), "the lowest and then the highest value, such as [50, 200], or one number to fix it"),
        };

        Gene? top = Given("order_up_to", -Largest);
        Gene reorderPoint = Given("reorder_point", -Largest) ?? Range(Math.Min(0, top?.Low ?? 0), Math.Min(reach.Cover, top?.High ?? Largest));
        Gene orderUpTo = top ?? Range(0, Math.Max(reorderPoint.High, reach.Cover) + reach.Batch);
        if ((site.Policy.Type ?? PolicyType.MinMax) == PolicyType.MinMax)
        {
            orderUpTo = orderUpTo.High >= reorderPoint.Low
                ? orderUpTo with { Low = Math.Max(orderUpTo.Low, reorderPoint.Low) }
                : throw problem.Invalid(KeyOf("order_up_to"), $"a highest value of at least {reorderPoint.Low}, the lowest reorder point of site \"{site.Id}\"");
        }

        Gene? stock = Given("initial_stock", 0) ?? (site.InitialStock is { } given ? Range(given, given) : null);
        Gene quantity = Given("quantity", 0.001) ?? Range(reach.Whole ? 1 : reach.Batch / 100, reach.Batch);
        return new Bounds(stock ?? Range(0, Math.Max(0, orderUpTo.High)), reorderPoint, orderUpTo, quantity) { StockStaysWithinPolicy = stock is null && !site.FinalPhase };
    }

    private static void CheckSiteNames(Problem problem)
    {
        string[] ids = [.. problem.Network.Sites.Select(site => site.Id)];
        foreach ((string key, Setting setting) in problem.Settings.Where(entry => entry.Key.StartsWith(OneSite, StringComparison.Ordinal)))
        {
            string id = key[OneSite.Length..key.LastIndexOf('.')];
            if (!ids.Contains(id))
            {
                throw new BadInputException(setting.Place, $"optimize.genetic.sites names \"{id}\", which does not exist. {Names.Suggest(id, ids)}");
            }
        }
    }

    /// <summary>The demand on a site if all that may choose it do, and generous levels for that demand.</summary>
    /// <param name="Cover">The highest reorder point worth trying.</param>
    /// <param name="Batch">The largest order worth trying.</param>
    private sealed record Reach(double Mean, double Variance, bool Whole, double Cover, double Batch)
    {
        private const double Deviations = 4;

        public static Reach Of(Site site, List<Reach> below, Clock clock)
        {
            (double mean, double variance) = site.Demand is null ? (0, 0) : DemandProfile.MomentsOf(site.Demand, clock);
            (mean, variance) = (mean + below.Sum(lower => lower.Mean), variance + below.Sum(lower => lower.Variance));
            bool whole = site.Demand is not { IsWhole: false } && below.All(lower => lower.Whole);
            double review = (double)site.Policy.ReviewSteps(clock) / clock.StepsPerPeriod;
            double batch = site.Supplies.Max(supply => Math.Max(
                Math.Max(supply.MinOrder, supply.PackSize),
                Math.Min(2 * new DemandProfile(mean, variance, 0, 0, whole).EconomicQuantity(supply.OrderCost.Mean, site.HoldingCost.Mean, clock), mean * clock.Periods)));
            batch = Math.Max(batch + (mean * review), 1);
            double cover = site.Supplies.Max(supply =>
            {
                double exposure = review + DemandProfile.MeanOf(supply.LeadTime) + (supply.HandlingTime is { } perUnit ? DemandProfile.MeanOf(perUnit) * batch : 0);
                return (mean * exposure) + (Deviations * Math.Sqrt((variance * exposure) + (mean * mean * supply.LeadTime.Variance(1))));
            });
            cover += below.Sum(lower => lower.Batch + (site.Policy.IsEchelon ? lower.Cover : 0));
            return new Reach(mean, variance, whole, Math.Ceiling(cover), Math.Ceiling(batch));
        }
    }
}
