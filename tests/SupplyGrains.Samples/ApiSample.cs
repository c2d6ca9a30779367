using SupplyGrains.Api;

namespace SupplyGrains.Samples;

/// <summary>The code of docs/api.md. Its case is Zheng and Federgruen's, whose optimum is (6, 40) at 35.022 a period.</summary>
public class ApiSample
{
    private const double Optimum = 35.022;

    [Fact]
    public async Task Simulate_and_optimize()
    {
        Scenario scenario = Shop();

        Result today = await scenario.WithPolicy("shop", Policy.MinMax(reorderPoint: 10, orderUpTo: 25)).SimulateAsync();
        Result best = await scenario.OptimizeAsync("exact");
        Console.WriteLine($"{today.CostPerPeriod} falls to {best.CostPerPeriod} with {best.Sites[0].Policy}");

        Assert.Equal((6, 40), (best.Sites[0].Policy.ReorderPoint, best.Sites[0].Policy.OrderUpTo));
        Assert.Equal(Optimum, best.CostPerPeriod.Mean, 2 * best.CostPerPeriod.Ci95);
        Assert.True(today.CostPerPeriod.Mean > Optimum + today.CostPerPeriod.Ci95);
    }

    [Fact]
    public async Task A_policy_of_your_own()
    {
        Scenario scenario = Shop();

        Policy rule = Policy.Custom((time, position, onHand) => position <= 6 ? 40 - position : 0);
        Result result = await scenario.WithPolicy("shop", rule).SimulateAsync();

        Result builtIn = await scenario.WithPolicy("shop", Policy.MinMax(6, 40)).SimulateAsync();
        Assert.Equal(builtIn.TotalCost.Mean, result.TotalCost.Mean);
    }

    [Fact]
    public async Task A_method_of_your_own()
    {
        Scenario scenario = Shop();

        Result result = await scenario.OptimizeWithAsync(new EoqGrid());

        Assert.Equal(Optimum, result.CostPerPeriod.Mean, 0.01 * Optimum);
        Assert.Contains("\"method\": \"eoq-grid\"", result.ToJson());
    }

    private static Scenario Shop()
    {
        Scenario scenario = new ScenarioBuilder
        {
            Periods = 1000,
            Warmup = 50,
            Sites =
            {
                new Site("shop")
                {
                    Demand = Distribution.Poisson(10),
                    HoldingCost = 1,
                    ShortageCost = 9,
                    CustomersWait = true,
                    OrderCost = 64,
                    InitialStock = 40,
                },
            },
        }.Build();
        return scenario;
    }

    private sealed class EoqGrid : IMethod
    {
        public string Name => "eoq-grid";

        public async Task<IReadOnlyDictionary<string, Policy>> PlanAsync(Problem problem, CancellationToken cancellation)
        {
            SiteFacts site = problem.Sites[0];
            double eoq = Math.Round(Math.Sqrt(2 * site.OrderCost * site.MeanDemand / site.HoldingCost));
            List<Dictionary<string, Policy>> candidates =
                [.. Enumerable.Range(0, 20).Select(low => new Dictionary<string, Policy> { [site.Id] = Policy.MinMax(low, low + eoq) })];

            IReadOnlyList<Result> tried = await problem.TryAsync(candidates, replications: 20);
            return candidates.Zip(tried).MinBy(pair => pair.Second.TotalCost.Mean).First;
        }
    }
}
