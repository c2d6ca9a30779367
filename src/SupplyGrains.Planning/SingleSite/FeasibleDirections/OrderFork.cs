namespace SupplyGrains.Planning;

/// <summary>
/// Two futures of a period whose demand takes the position just to the reorder point: one orders now, and the other a
/// period later (Bashyam and Fu's paths DNP and MPP). Draws go by step, so the later one starts a step early: it then
/// meets one extra demand, and after that the same demands and lead times. The two agree once the old orders are in.
/// </summary>
internal sealed class OrderFork
{
    private readonly LocalRun now;
    private readonly LocalRun later;
    private readonly double hair;
    private int lastStep;

    public OrderFork(SteadyRuns runs, MinMaxLevels levels, int sample)
    {
        Clock endless = runs.Clock with { Warmup = 0, Periods = int.MaxValue / 2 };
        (now, later) = (runs.Open(levels, sample, endless), runs.Open(levels, sample, endless));
        hair = Math.Max(10 * Lanes.Tolerance, 1e-9 * Math.Abs(levels.OrderUpTo));
    }

    /// <summary>Without the units' own cost. The extra period adds its mean, and the average period takes the same off.</summary>
    public static double CostOf(Ledger ledger, int lane) => ledger.Read(Tally.HoldingCost, lane) + ledger.Read(Tally.ShortageCost, lane) + ledger.Read(Tally.OrderCost, lane);

    /// <summary>Forks every lane of a facility that is about to open <paramref name="step"/>.</summary>
    /// <param name="room">Each lane's position above the reorder point.</param>
    public void Run(Facility from, int step, double[] room)
    {
        int due = from.Pipeline.Horizon;
        while (due > 0 && !from.Pipeline.Due(step, due - 1).AnyPositive())
        {
            due--;
        }

        int first = lastStep + 1;
        lastStep = first + 1 + due;
        Follow(later, first, -hair);
        Follow(now, first + 1, hair);

        void Follow(LocalRun run, int start, double beyond)
        {
            Facility branch = run.Facilities[0];
            Copy(from, step, branch, start, due);
            for (int lane = 0; lane < SteadyRuns.LaneCount; lane++)
            {
                branch.Demand[lane] = Math.Max(0, room[lane] + beyond);
            }

            for (int next = start; next <= lastStep; next++)
            {
                branch.DemandIsObserved = next == start;
                run.Open(next);
                run.Close(next);
            }
        }
    }

    public double ExtraCost(int lane) => CostOf(later.Facilities[0].Ledger, lane) - CostOf(now.Facilities[0].Ledger, lane);

    public double ExtraUnmet(int lane) => UnmetOf(later.Facilities[0].Ledger, lane) - UnmetOf(now.Facilities[0].Ledger, lane);

    private static double UnmetOf(Ledger ledger, int lane) => ledger.Read(Tally.Demand, lane) - ledger.Read(Tally.Sold, lane);

    private static void Copy(Facility from, int step, Facility branch, int start, int due)
    {
        branch.Ledger.Clear();
        from.OnHand.CopyTo(branch.OnHand, 0);
        from.OnOrder.CopyTo(branch.OnOrder, 0);
        from.Backorders.CopyTo(branch.Backorders, 0);
        for (int ahead = 0; ahead < branch.Pipeline.Horizon; ahead++)
        {
            Array.Clear(branch.Pipeline.Due(start, ahead));
        }

        for (int ahead = 0; ahead < due; ahead++)
        {
            from.Pipeline.Due(step, ahead).CopyTo(branch.Pipeline.Due(start, ahead), 0);
        }
    }
}
