using MathNet.Numerics.Statistics;

namespace SupplyGrains.Planning;

/// <summary>The policy to beat: today's where a site has one, and otherwise the textbook rule.</summary>
internal static class Baseline
{
    public static BaselineKind KindOf(Scenario scenario)
    {
        bool[] given = [.. scenario.Networks.SelectMany(InUse).Select(site => site.Policy.HasLevels).Distinct()];
        return given switch
        {
            [true] => BaselineKind.Today,
            [false] => BaselineKind.Textbook,
            _ => BaselineKind.Mixed,
        };
    }

    public static Network[] For(Scenario scenario)
    {
        ILookup<string?, Series> recent = (scenario.History is { } history ? LastYear(history, history.Periods - scenario.Holdout) : []).ToLookup(series => series.Item);
        return [.. scenario.Networks.Select(network => For(network, scenario.Clock, recent[network.Item].ToDictionary(series => series.Site!, series => series.Values)))];
    }

    /// <summary>Reorder point = mean × (L + R) + z × deviation × √(L + R), and order-up-to = reorder point + EOQ.</summary>
    public static Policy Textbook(Site site, DemandProfile demand, Clock clock)
    {
        double exposure = DemandProfile.MeanOf(site.Supply.LeadTime) + ((double)site.Policy.ReviewSteps(clock) / clock.StepsPerPeriod);
        double reorderPoint = (demand.Mean * exposure) + (demand.SafetyFactor(site.HoldingCost.Mean) * Math.Sqrt(demand.Variance * exposure));
        double orderUpTo = reorderPoint + demand.EconomicQuantity(site.Supply.OrderCost.Mean, site.HoldingCost.Mean, clock);
        return Policy.MinMax(demand.Whole ? Math.Round(reorderPoint) : reorderPoint, demand.Whole ? Math.Round(orderUpTo) : orderUpTo) with
        {
            ReviewPeriod = site.Policy.ReviewPeriod,
        };
    }

    private static IEnumerable<Site> InUse(Network network)
    {
        var tree = new SupplyTree(network);
        return network.Sites.Where((_, index) => !tree.IsIdle(index));
    }

    private static IEnumerable<Series> LastYear(History history, int known)
    {
        int year = history.Unit switch { PeriodUnit.Day => 365, PeriodUnit.Week => 52, _ => 12 };
        return history.Series.Select(series => series with { Values = series.Values[Math.Max(0, known - year)..known] });
    }

    private static Network For(Network network, Clock clock, Dictionary<string, double[]> recent)
    {
        network = network with { Sites = [.. network.Sites.Select(site => site.Supplies.Count > 1 ? site with { ChosenSupply = site.ChosenSupply ?? 0 } : site)] };
        var tree = new SupplyTree(network);
        DemandProfile[] profiles = DemandProfile.Of(network, clock);
        if (recent.Count > 0)
        {
            UseRecentSales(network, tree, profiles, recent, clock);
        }

        return network with { Sites = [.. network.Sites.Select((site, i) => site.Policy.HasLevels ? site : site with { Policy = Textbook(site, profiles[i], clock) })] };
    }

    // A depot's deviation is that of the summed sales below it, so it carries their correlation.
    private static void UseRecentSales(Network network, SupplyTree tree, DemandProfile[] profiles, Dictionary<string, double[]> recent, Clock clock)
    {
        double[]?[] sales = new double[]?[profiles.Length];
        var modelled = new (double Mean, double Variance)[profiles.Length];
        foreach (int index in tree.Upward)
        {
            Site site = network.Sites[index];
            sales[index] = recent.GetValueOrDefault(site.Id);
            modelled[index] = sales[index] is null && site.Demand is { } own ? DemandProfile.MomentsOf(own, clock) : default;
            foreach (int lower in tree.Below(index))
            {
                modelled[index] = (modelled[index].Mean + modelled[lower].Mean, modelled[index].Variance + modelled[lower].Variance);
                sales[index] = sales[index] is { } sum && sales[lower] is { } more
                    ? [.. sum.Zip(more, (a, b) => double.IsNaN(a) ? b : double.IsNaN(b) ? a : a + b)]
                    : sales[index] ?? sales[lower];
            }

            double[] known = [.. (sales[index] ?? []).Where(double.IsFinite)];
            profiles[index] = profiles[index] with
            {
                Mean = modelled[index].Mean + (known.Length > 0 ? Math.Max(0, known.Mean()) : 0),
                Variance = modelled[index].Variance + (known.Length > 1 ? known.Variance() : 0),
            };
        }
    }
}
