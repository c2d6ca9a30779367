namespace SupplyGrains.Files;

/// <summary>The first replication, with a row for each step, site and item.</summary>
internal static class Trace
{
    /// <summary>The header and the rows, made as they are read.</summary>
    public static IEnumerable<object?[]> Rows(Result result, CancellationToken cancellation = default)
    {
        yield return
        [
            "step", "site", "item", "demand", "sold", "lost", "backorders", "on_hand", "ordered", "received", "on_order",
            "emergency", "transshipped", "lent", "missed_period", .. ReplenishmentMode.All.Select(mode => $"{mode.Name}_cost"),
        ];
        LocalRun run = Replay.Of(result.Clock, result.Items, 1);
        for (int step = result.Clock.FirstStep; step <= result.Clock.LastStep; step++)
        {
            cancellation.ThrowIfCancellationRequested();

            // Emptied before each step, the ledgers hold that step alone.
            Array.ForEach(run.Facilities, facility => facility.Ledger.Clear());
            run.Open(step);
            (double[] OnHand, double[] Backorders)[] charged = [.. run.Facilities.Select(facility => (facility.OnHand.ToArray(), facility.Backorders.ToArray()))];
            run.Close(step);
            foreach ((int site, Facility facility) in run.Facilities.Index())
            {
                for (int lane = 0; lane < result.Items.Length; lane++)
                {
                    double lost = facility.Spec.Site.Shortage == Shortage.Lost ? facility.Demand[lane] - facility.Sold[lane] : 0;
                    double Tallied(Tally tally) => facility.Ledger.Read(tally, lane);
                    yield return
                    [
                        step, facility.Spec.Site.Id, result.Items[lane].Network.Item, facility.Demand[lane], facility.Sold[lane], lost,
                        charged[site].Backorders[lane], charged[site].OnHand[lane], facility.Ordered[lane], facility.Received[lane], facility.OnOrder[lane],
                        Tallied(Tally.EmergencyUnits), Tallied(Tally.TransshippedUnits), Tallied(Tally.LentUnits), Tallied(Tally.MissedPeriods),
                        .. ReplenishmentMode.All.Select(mode => mode.Costs.Sum(Tallied)),
                    ];
                }
            }
        }
    }
}
