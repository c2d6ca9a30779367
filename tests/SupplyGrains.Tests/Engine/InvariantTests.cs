namespace SupplyGrains.Tests;

public class InvariantTests
{
    public static TheoryData<int> Seeds { get; } = [.. Enumerable.Range(1, 150)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public async Task Block_size_and_threads_change_no_bit(int seed)
    {
        Run run = new RandomNetworks(seed).NextRun();

        Outcome[] together = await new LocalEngine { LanesPerBlock = 1000 }.SimulateAsync(run);
        Outcome[] apart = await new LocalEngine { LanesPerBlock = 1 + (seed % 5), Threads = 1 + (seed % 3) }.SimulateAsync(run);

        Assert.Equal(Local.Bits(together), Local.Bits(apart));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Units_are_conserved_and_stock_is_never_negative(int seed)
    {
        Run run = new RandomNetworks(seed).NextRun();
        var local = new LocalRun(Block.Of(run));
        int[] lanes = [.. Enumerable.Range(0, (int)run.LaneCount)];
        double[] expected = [.. lanes.Select(lane => local.Facilities.Sum(site => site.OnHand[lane]))];
        for (int step = 1; step <= run.Clock.LastStep; step++)
        {
            local.Open(step);
            double[][] waiting = [.. local.Facilities.Select(site => site.Backorders.ToArray())];
            local.Close(step);
            foreach (int lane in lanes)
            {
                foreach ((int index, Facility site) in local.Facilities.Index())
                {
                    Site settings = run.Networks[lane / run.Replications].Sites[index];
                    double fromOutside = (settings.Supply.From is null ? site.Ordered[lane] : 0) + (settings.Emergency is { From: null } ? site.Fast!.Emergency!.Placed[lane] : 0);
                    expected[lane] += fromOutside - site.Sold[lane] - (waiting[index][lane] - site.Backorders[lane]);
                    Assert.True(site.OnHand[lane] >= 0 && site.Backorders[lane] >= 0);
                    Assert.Equal(site.OnOrder[lane], OnItsWay(site, step, lane) + site.Spec.Links.Suppliers.Sum(link => local.Facilities[link.Site].OrderBook!.Owed[link.Slot][lane]), 1e-8);
                }

                Assert.Equal(expected[lane], local.Facilities.Sum(site => site.OnHand[lane] + OnItsWay(site, step, lane)), 1e-8);
            }
        }
    }

    [Fact]
    public async Task Adding_a_site_changes_no_other_sites_demand()
    {
        const string Shop = "  - { id: ID, demand: { type: poisson, mean: 10 }, policy: { order_up_to: 20 } }\n";
        Result alone = await Local.Simulate("periods: 50\nsites:\n" + Shop.Replace("ID", "b"));
        Result both = await Local.Simulate("periods: 50\nsites:\n" + Shop.Replace("ID", "a") + Shop.Replace("ID", "b"));

        Assert.Equal(alone.Column("b", "demand"), both.Column("b", "demand"));
        Assert.NotEqual(both.Column("a", "demand"), both.Column("b", "demand"));
    }

    private static double OnItsWay(Facility site, int step, int lane) =>
        new[] { site.Pipeline, site.Fast?.Pipeline }.OfType<Pipeline>().Sum(pipeline => Enumerable.Range(0, pipeline.Horizon).Sum(ahead => pipeline.Due(step, ahead)[lane]));
}
