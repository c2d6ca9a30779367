namespace SupplyGrains.Tests;

public class EvidenceTests
{
    private const string Quick = "optimize: { effort: 0.01 }";

    [Fact]
    public async Task Held_out_sales_change_the_backtest_and_not_the_policies()
    {
        Result usual = await Plan(", holdout: 28", GeneratedSales.Weekly);

        Result changed = await Plan(", holdout: 28", (day, site, item) => day < 182 ? GeneratedSales.Weekly(day, site, item) : 70.5);

        Assert.Equal(usual.Sites.Select(site => site.Site.Policy), changed.Sites.Select(site => site.Site.Policy));
        Assert.True(Result.FillRateOf(changed.Backtest!.Plan) < Result.FillRateOf(usual.Backtest!.Plan) - 0.2);
    }

    [Fact]
    public async Task Re_planning_follows_a_rise_in_demand_but_only_after_it_has_happened()
    {
        static Func<int, int, int, double> TripledFrom(int first) => (day, site, item) => GeneratedSales.Weekly(day, site, item) * (day >= first ? 3 : 1);
        double Fill(Result result) => Result.FillRateOf(result.Backtest!.Plan);
        async Task<Cycle> Levels(int rise)
        {
            Scenario scenario = Read(", holdout: 84, replan_every: 28", TripledFrom(rise));
            var planner = new Planner(Local.Engine, Local.Engine);
            Result first = await Local.Optimize(scenario with { ReplanEvery = 0 });
            return (await Replanning.RollAsync(planner, scenario, "auto", [first.Items[0].Network], default))[0].Sites[1].Policy.OrderUpTo!;
        }

        Result once = await Plan(", holdout: 84", TripledFrom(126)), rolling = await Plan(", holdout: 84, replan_every: 28", TripledFrom(126));
        (Cycle steady, Cycle rising) = (await Levels(999), await Levels(154));

        Assert.True(Fill(rolling) > Fill(once) + 0.1);
        Assert.Equal(steady.Values[..182], rising.Values[..182]);
        Assert.True(rising.At(183) > 1.3 * steady.At(183));
    }

    [Fact]
    public async Task The_backtest_replays_the_real_demand_after_a_real_warm_up()
    {
        // Day 8 empties the shop in the warm-up, so day 9 loses its 3. Day 10 sells 4 and holds 6.
        double[] sales = [1, 1, 1, 1, 1, 1, 1, 10, 3, 4];
        Scenario scenario = Local.Read(
            "periods: 5\nwarmup: 1\nhistory: { file: sales.csv, holdout: 2 }\nsites: [{ id: '*', holding_cost: 1, shortage_cost: 100, supply: { lead_time: 1 }, policy: { order_up_to: 10 } }]",
            ("sales.csv", GeneratedSales.Csv(10, 1, 1, (day, _, _) => sales[day])));

        Backtest backtest = (await Local.Simulate(scenario)).Backtest!;

        Assert.Equal((306 / 2.0, 4 / 7.0), (backtest.CostPerPeriod(backtest.Plan), Result.FillRateOf(backtest.Plan)));
    }

    [Fact]
    public void The_textbook_rule_takes_the_last_year_before_the_holdout_and_sums_it_for_a_depot()
    {
        // Each shop sells 8.5 and 12.5 in turn, so the depot sees a mean of 21 and a deviation of 4. z(2 / 2.02) is 2.330, and z(2 / 2.05) is 1.971.
        Scenario scenario = Local.Read(GeneratedSales.Network(", holdout: 10"), ("sales.csv", GeneratedSales.Csv(475, 2, 1, (day, _, _) => day is < 100 or >= 465 ? 500 : 8.5 + (4 * (day % 2)))));

        Policy[] rule = [.. Baseline.For(scenario)[0].Sites.Select(site => site.Policy)];

        Assert.Equal((21 * 4) + (2.330 * 4 * 2), rule[0].ReorderPoint!.At(1), 0.1);
        Assert.Equal(Math.Sqrt(2 * 20 * 21 / 0.02), rule[0].OrderUpTo!.At(1) - rule[0].ReorderPoint!.At(1), 0.1);
        Assert.Equal((10.5 * 2) + (1.971 * 2 * Math.Sqrt(2)), rule[1].ReorderPoint!.At(1), 0.05);
    }

    [Fact]
    public async Task The_search_never_sees_the_replications_that_verify_it()
    {
        var spy = new Spy();
        Scenario scenario = Read("", GeneratedSales.Weekly, "service: { fill_rate: 0.97 }");

        Result result = await new Planner(Local.Engine, spy).OptimizeAsync(scenario, MethodCatalog.Find(null, scenario));

        Assert.True(spy.Firsts.Min() >= result.Items[0].FirstReplication + result.Replications);
        Outcome[] again = await Local.Engine.SimulateAsync(new Run(result.Clock, [result.Items[0].Network], result.Replications, result.Items[0].FirstReplication));
        Assert.Equal(Local.Bits(again), Local.Bits([result.Items[0].Outcome]));
        Assert.Empty(result.MissedTargets);
    }

    [Fact]
    public async Task More_service_costs_more_stock_along_the_service_curve()
    {
        Result result = await Local.Optimize(Read("", GeneratedSales.Weekly, "service: { fill_rate: 0.95 }"));

        ServicePoint[] curve = await ServiceCurve.OfAsync(result, default);

        Assert.Equal(result.FillRate, curve.Single(point => point.IsPlan).FillRate, 0.005);
        Assert.True(curve[0].FillRate < 0.93 && curve[^1].FillRate > 0.99 && curve[0].Cost < curve[^1].Cost);
    }

    private static Scenario Read(string history, Func<int, int, int, double> sales, string shop = "shortage_cost: 2") =>
        Local.Read(GeneratedSales.Network(history, shop, Quick), ("sales.csv", GeneratedSales.Csv(210, 2, 1, sales)));

    private static Task<Result> Plan(string history, Func<int, int, int, double> sales) => Local.Optimize(Read(history, sales));

    private sealed class Spy : IEvaluator
    {
        public System.Collections.Concurrent.ConcurrentBag<long> Firsts { get; } = [];

        public Task<Outcome[]> EvaluateAsync(Trial trial, CancellationToken cancellation = default)
        {
            Firsts.Add(trial.FirstReplication);
            return Local.Engine.EvaluateAsync(trial, cancellation);
        }
    }
}
