using SupplyGrains.Mip;
using SupplyGrains.Studies;

namespace SupplyGrains.Tests;

// The integer programs, the heuristics and the simulator check each other.
public class SeasonalProgramTests
{
    private static readonly Lab Lab = new(Full: false);
    private static readonly TimeSpan Ample = TimeSpan.FromMinutes(2);

    // The totals over 24 periods are what the integer program finds, unaided, in "reproduce sakulsom". It proves all but the last two.
    [Theory]
    [InlineData(0, 304_800)]
    [InlineData(1, 90_540)]
    [InlineData(2, 59_040)]
    [InlineData(3, 109_944)]
    [InlineData(4, 29_112)]
    [InlineData(5, 18_816)]
    [InlineData(6, 46_368)]
    [InlineData(7, 12_048, false)]
    [InlineData(8, 4608, false)]
    public async Task On_table_8_the_heuristic_matches_the_program_and_a_replay_costs_the_same(int instance, double best, bool proved = true)
    {
        var trial = new FirstPhaseTrial(Lab, SeasonalInstance.Table8[instance]);

        CyclePlan plan = trial.Heuristic();

        Assert.InRange(plan.Cost, proved ? best : 0, best);
        foreach (Result replay in new[] { await trial.ReplayAsync(plan), await trial.ReplayAsync(plan, Alternative.Upper) })
        {
            Assert.Equal((plan.Cost, 1), (replay.TotalCost.Mean, replay.FillRate));
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(5)]
    [InlineData(6)]
    public async Task With_any_lead_times_and_costs_the_program_the_heuristic_and_a_replay_agree(int seed)
    {
        var random = new Random(seed);
        string Supply(string from) => $"holding_cost: {random.Next(1, 9)}e-1, supply: {{ {from} lead_time: {random.Next(4)}, order_cost: {random.Next(60)} }}";
        string Retailer(string id) =>
            $"{{ id: {id}, service: {{ fill_rate: 1 }}, {Supply("from: w,")}, demand: {{ type: trace, values: [{random.Next(1, 30)}, {random.Next(30)}, {random.Next(2) * 9}] }} }}";
        Scenario scenario = Local.Read($$"""
            periods: 12
            warmup: 12
            replications: 1
            optimize: { seasonal: { cycles: 4 } }
            sites: [{{Retailer("a")}}, { id: w, kind: warehouse, {{Supply("")}} }, {{Retailer("b")}}]
            """);
        CycleNetwork network = new SeasonalNetwork(SakulsomStudy.ProblemOf(Lab, scenario)).Mean;

        (CyclePlan optimum, double gap) = CycleProgram.Solve(network, Alternative.Lower, null, Ample, default);
        Result heuristic = await Local.Optimize(scenario, "seasonal-ga");

        Assert.Equal((0, 1), (gap, heuristic.FillRate));
        Assert.Equal(optimum.Cost, heuristic.TotalCost.Mean, 1e-6);
        Assert.Equal(optimum.Cost / 12, heuristic.Items[0].Proposal!.Facts["first_phase_cost_per_period"], 1e-6);
    }

    [Fact]
    public void Without_time_the_program_returns_its_start_and_says_that_nothing_is_proved()
    {
        (CyclePlan plan, double gap) = new FirstPhaseTrial(Lab, SeasonalInstance.Table8[0]).Program(TimeSpan.Zero);

        Assert.Equal((24, 1), (plan.Warehouse.Periods.Length, gap));
    }

    [Theory]
    [InlineData("period_fill_rate: 0.9, allowed_misses: 0")]
    [InlineData("period_fill_rate: 0.9, allowed_misses: 0.3")]
    [InlineData("fill_rate: 0.75")]
    public async Task The_second_program_finds_what_trying_every_safety_stock_finds(string service)
    {
        SecondPhaseTrial trial = await SecondPhaseTrial.RunAsync(Lab, Local.Read($$"""
            periods: 1000
            optimize: { seasonal: { scenarios: 2, training_periods: 24 } }
            sites:
              - { id: w, kind: warehouse, holding_cost: 0.5, supply: { lead_time: 2, order_cost: 9 } }
              - { id: a, holding_cost: 1, service: { {{service}} }, demand: { type: poisson, mean: [2, 5] }, supply: { from: w, lead_time: 1, order_cost: 6 } }
            """));
        Service target = trial.Training.TargetOf(trial.Network.Sites[1]);
        List<double> feasible = [];
        foreach (long[] safety in Enumerable.Range(0, 30 * 15).Select(cell => new long[] { cell / 15, cell % 15 }))
        {
            SiteOutcome[] sites = await trial.Training.TryAsync(trial.Network.With(trial.Levels, safety));
            feasible.AddRange(sites[0][Tally.Late] == 0 && target.IsMetBy(sites[1]) ? [sites.Sum(site => site.Cost)] : []);
        }

        // From a poor start, so that the program has to search.
        (long[] best, double gap) = (trial with { Safety = [29, 14] }).Program(Ample);

        Assert.Equal((0, feasible.Min()), (gap, await trial.CostAsync(best)));
        Assert.Contains(await trial.CostAsync(trial.Safety), feasible);
    }

    [Fact]
    public async Task One_unit_less_than_the_binary_search_finds_misses_a_period_or_leaves_the_warehouse_short()
    {
        SecondPhaseTrial trial = await SecondPhaseTrial.RunAsync(Lab, SeasonalInstance.Table8[1].Scenario(0.2, $"periods: 400\n{SakulsomStudy.Training}"));

        async Task<bool[]> Fails(int lowered) => [.. (await trial.Training.TryAsync(trial.Network.With(trial.Levels, [.. trial.Safety.Select((units, i) => i == lowered ? units - 1 : units)])))
            .Select(site => site[Tally.Late] + site[Tally.MissedPeriods] > 0)];

        bool[][] fails = await Task.WhenAll(Fails(lowered: -1), Fails(0), Fails(1), Fails(2));

        Assert.Equal([false, false, false], fails[0]);
        Assert.Equal([true, true, true], [fails[1][0], fails[2][1], fails[3][2]]);
    }
}
