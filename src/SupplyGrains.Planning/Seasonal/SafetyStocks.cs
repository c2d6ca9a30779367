using SupplyGrains.Mip;

namespace SupplyGrains.Planning;

/// <summary>Binary search for safety stocks on simulated demand (Sakulsom 2018, section 4.4.2).</summary>
internal static class SafetyStocks
{
    /// <summary>First what each retailer needs for its target, then what the warehouse needs to fill all their orders at once.</summary>
    public static async Task<long[]> FindAsync(SeasonalNetwork network, SiteLevels[] levels, Training training)
    {
        Site[] sites = network.Sites[1..];
        Service[] targets = [.. sites.Select(training.TargetOf)];
        double[] variances = [.. sites.Select(site => Enumerable.Range(1, network.Mean.CycleLength).Max(site.Demand!.Variance))];
        long FirstGuess(double variance) => (long)Math.Ceiling(2 * Math.Sqrt(variance) / network.SafetyUnit);

        // With a warehouse that is never short the retailers are independent, so one run serves the search of each.
        long[] retailers = await LeastAsync([.. variances.Select(FirstGuess)], async safety =>
        {
            SiteOutcome[] outcomes = await training.TryAsync(network.With(levels, [0, .. safety]).Skip(1).Select(site => site with { Supplies = [site.Supply with { From = null }] }));
            return [.. targets.Zip(outcomes, (target, outcome) => target.IsMetBy(outcome))];
        });
        long[] warehouse = await LeastAsync(
            [FirstGuess(variances.Sum())], async safety => [(await training.TryAsync(network.With(levels, [.. safety, .. retailers])))[0][Tally.Late] <= Lanes.Tolerance]);
        return [.. warehouse, .. retailers];
    }

    /// <summary>For each of several searches, an amount that suffices while one less does not. Each range doubles until its top suffices, and is then halved.</summary>
    private static async Task<long[]> LeastAsync(long[] firstGuesses, Func<long[], Task<bool[]>> suffice)
    {
        long[] tooLow = [.. firstGuesses.Select(_ => -1L)];
        long?[] enough = new long?[firstGuesses.Length];
        while (tooLow.Zip(enough).Any(range => range.Second != range.First + 1))
        {
            long[] tried = [.. tooLow.Select((low, i) => enough[i] is { } high ? (low + high + 1) / 2 : Math.Max(firstGuesses[i], checked((2 * low) + 1)))];
            foreach ((int i, bool suffices) in (await suffice(tried)).Index())
            {
                (tooLow[i], enough[i]) = suffices ? (tooLow[i], tried[i]) : (tried[i], enough[i]);
            }
        }

        return [.. tooLow.Select(low => low + 1)];
    }
}
