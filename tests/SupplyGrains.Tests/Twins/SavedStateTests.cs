namespace SupplyGrains.Tests;

public class SavedStateTests
{
    public static TheoryData<int> Seeds { get; } = [.. Enumerable.Range(1, 150)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Facilities_that_are_rebuilt_before_every_step_end_as_those_that_ran_through(int seed) => AssertRebuilds(new RandomNetworks(seed).NextRun());

    [Fact]
    public void A_rebuilt_facility_still_waits_for_its_next_review() => AssertRebuilds(Run.Of(Local.Read("""
        periods: 12
        sites:
          - id: shop
            demand: { type: poisson, mean: 5 }
            policy: { schedule: [{ from: 0, reorder_point: 20, order_up_to: 20, next_review: [{ after: 4 }] }] }
        """)));

    private static void AssertRebuilds(Run networks)
    {
        Block block = Block.Of(networks with { Replications = 1 });
        LocalRun through = new(block), run = new(block);
        for (int step = block.Clock.FirstStep; step <= block.Clock.LastStep; step++)
        {
            LaneFields[] saved = [.. run.Facilities.Select(facility => facility.Save(step - 1))];
            run = new LocalRun(block);
            run.Facilities.Zip(saved).ToList().ForEach(site => site.First.Restore(site.Second, step - 1));
            foreach (LocalRun one in new[] { through, run })
            {
                one.Open(step);
                one.Close(step);
            }
        }

        Assert.Equal(Numbers(through), Numbers(run));

        double[] Numbers(LocalRun ended) => [.. ended.Facilities.SelectMany(facility => facility.Ledger.Tallies.Concat([facility.OnHand, facility.OnOrder, facility.Backorders]))
            .SelectMany(field => field?[..block.LaneCount] ?? new double[block.LaneCount])];
    }
}
