using MathNet.Numerics.Statistics;

namespace SupplyGrains.Tests;

public class DrawTests
{
    // The moments are the textbook formulas, worked by hand.
    [Theory]
    [InlineData("{ type: poisson, mean: 0.3 }", 0.3, 0.3)]
    [InlineData("{ type: poisson, mean: 5000 }", 5000, 5000)]
    [InlineData("{ type: normal, mean: 100, cv: 0.1 }", 100, 100)]
    [InlineData("{ type: exponential, mean: 4 }", 4, 16)]
    [InlineData("{ type: gamma, shape: 0.5, scale: 6 }", 3, 18)]
    [InlineData("{ type: gamma, mean: 50, sd: 5 }", 50, 25)]
    [InlineData("{ type: uniform, min: 2, max: 8 }", 5, 3)]
    [InlineData("{ type: discrete-uniform, min: 0, max: 10 }", 5, 10)]
    [InlineData("{ type: triangular, min: 0, mode: 3, max: 9 }", 4, 3.5)]
    [InlineData("{ type: negative-binomial, mean: 4, sd: 4 }", 4, 16)]
    [InlineData("{ type: empirical, values: [10, 0], weights: [1, 3] }", 2.5, 18.75)]
    [InlineData("{ type: mixture, components: [{ type: poisson, mean: 10 }, { type: poisson, mean: 20 }] }", 15, 40)]
    [InlineData("{ type: compound, count: { type: poisson, mean: 2 }, size: { type: poisson, mean: 3 } }", 6, 24)]
    public void A_periods_demand_has_its_moments_however_many_steps_share_it(string yaml, double mean, double variance)
    {
        const int Count = 100_000;
        Distribution demand = Local.Read($"periods: 1\nsites: [{{ id: shop, demand: {yaml} }}]").Networks[0].Sites[0].Demand!;
        ulong[] keys = [.. Enumerable.Range(0, Count).Select(lane => RandomStream.Key(7, lane))];
        foreach (int steps in (int[])[1, 4])
        {
            double[] total = new double[Count], part = new double[Count];
            for (int step = 1; step <= steps; step++)
            {
                Sampler.OfDemand(demand, new Clock { Periods = 1, StepsPerPeriod = steps }).Draw(step, keys, part);
                total.Add(part);
                Assert.True(part.All(value => value >= 0 && (!demand.IsWhole || double.IsInteger(value))));
            }

            Assert.Equal(mean, total.Mean(), 4 * Math.Sqrt(variance / Count));
            Assert.Equal(variance, total.Variance(), 4 * total.Select(value => Math.Pow(value - mean, 2)).StandardDeviation() / Math.Sqrt(Count));
        }

        Assert.Equal(mean, demand.Mean(1), 1e-9);
        Assert.Equal(variance, demand.Variance(1), 1e-9);
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(1)]
    [InlineData(37.5)]
    [InlineData(20_000)]
    public void Tabled_quantiles_invert_the_distribution_functions(double shape)
    {
        Law normal = QuantileTable.Normal.Scaled(100, 1), gamma = QuantileTable.Gamma(shape).Scaled(0, 1);
        foreach (double p in Enumerable.Range(1, 999).Select(i => i / 1000.0).Concat([1e-6, 1e-4, 1 - 1e-4, 1 - 1e-6]))
        {
            ulong bits = (ulong)Math.ScaleB(p, 64);
            Assert.Equal(p, MathNet.Numerics.Distributions.Normal.CDF(100, 1, normal.Draw(bits)), 1e-5);
            Assert.Equal(p, MathNet.Numerics.SpecialFunctions.GammaLowerRegularized(shape, gamma.Draw(bits)), 1e-5);
        }
    }

    [Fact]
    public void The_generator_is_SplitMix64()
    {
        // The first outputs of the reference implementation from seed 0.
        Assert.Equal([0xe220a8397b1dcdaf, 0x6e789e6aa1b965f4, 0x06c45d188009454f], Enumerable.Range(1, 3).Select(counter => RandomStream.Bits(0, counter)));
    }

    [Fact]
    public void A_confidence_interval_is_Students()
    {
        // The deviation of 1 to 5 is √2.5, and t(0.975, 4) is 2.776.
        Assert.Equal(2.776 * Math.Sqrt(2.5 / 5), Estimate.Of([1, 2, 3, 4, 5]).Ci95, 1e-3);
    }
}
