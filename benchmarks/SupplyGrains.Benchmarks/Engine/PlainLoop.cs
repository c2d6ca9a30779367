namespace SupplyGrains.Benchmarks;

/// <summary>
/// The stated baseline: what one would write for examples/cases/bench-depot.yaml and nothing else. One thread, one
/// replication at a time, scalar arithmetic, and Poisson demand from a table.
/// </summary>
internal static class PlainLoop
{
    public const int Periods = 365, Stores = 10;

    private const int Lead = 2, Ring = 4;

    private static readonly byte[] Demand = [.. Enumerable.Range(0, 4096).Select(cell =>
        (byte)Enumerable.Range(0, 64).First(count => MathNet.Numerics.Distributions.Poisson.CDF(10, count) >= (cell + 0.5) / 4096))];

    public static double CostPerPeriod(int replications)
    {
        var random = new Random();
        return Enumerable.Range(0, replications).Sum(_ => Replicate(random)) / replications / Periods;
    }

    private static double Replicate(Random random)
    {
        Span<int> stock = stackalloc int[Stores], position = stackalloc int[Stores], owed = stackalloc int[Stores];
        Span<int> toStores = stackalloc int[Ring * Stores], toDepot = stackalloc int[Ring];
        stock.Fill(60);
        position.Fill(60);
        (int depotStock, int depotPosition, double cost) = (900, 900, 0);
        for (int day = 0; day < Periods; day++)
        {
            (int today, int due) = (day % Ring, (day + Lead) % Ring);
            cost += 0.5 * depotStock;
            for (int store = 0; store < Stores; store++)
            {
                int asked = Demand[random.Next() & 4095], sold = Math.Min(asked, stock[store]);
                (stock[store], position[store]) = (stock[store] - sold, position[store] - sold);
                cost += stock[store] + (9 * (asked - sold));
                if (position[store] <= 25)
                {
                    (owed[store], depotPosition) = (owed[store] + 60 - position[store], depotPosition - 60 + position[store]);
                    (position[store], cost) = (60, cost + 20);
                }
            }

            if (depotPosition <= 300)
            {
                (toDepot[due], depotPosition, cost) = (900 - depotPosition, 900, cost + 200);
            }

            (depotStock, toDepot[today]) = (depotStock + toDepot[today], 0);
            for (int store = 0; store < Stores; store++)
            {
                int shipped = toStores[(due * Stores) + store] = Math.Min(owed[store], depotStock);
                (owed[store], depotStock) = (owed[store] - shipped, depotStock - shipped);
                stock[store] += toStores[(today * Stores) + store];
            }
        }

        return cost;
    }
}
