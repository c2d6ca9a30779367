namespace SupplyGrains.Tests;

public class RateTests
{
    [Theory]
    [InlineData("0.8 * (10 - t)", 6.4)]
    [InlineData("-3/50*t^2+6", 5.76)]
    [InlineData("6 - 0.06 * t ** 2", 5.76)]
    [InlineData("1/2", 0.5)]
    [InlineData("-t^2 + 9", 5)]
    [InlineData("-3^2", -9)]
    [InlineData("10 -3^2", 1)]
    [InlineData("2 * -3^2", -18)]
    [InlineData("2^3^t", 512)]
    [InlineData("8 * 2^-t", 2)]
    [InlineData("(2 + t)^-0.5", 0.5)]
    [InlineData("2000000000 * 2000000000 / 1e18", 4)]
    [InlineData("10 - t - 3", 5)]
    [InlineData("12 / t / 3", 2)]
    [InlineData("Exp(log(T)) + sqrt(8 * t) + max(0, 1 - t) + min(t, 1)", 7)]
    [InlineData("abs(cos(pi)) + sin(0) + pow(t, 3) + log(e)", 10)]
    public void A_formula_follows_the_rules_of_arithmetic(string text, double atTwo) => Assert.Equal(atTwo, new Formula(text).At(2), 9);

    [Theory]
    [InlineData("\"0.8 * (9 - t)\"", "is negative at t = 9.01")]
    [InlineData("-4", "is negative")]
    [InlineData("1 / t", "no finite value at t = 0")]
    [InlineData("sqrt(5 - t)", "no finite value at t = 5.01")]
    [InlineData("10^(2 * t)", "is above")]
    [InlineData("4 * x", "names \"x\"")]
    [InlineData("0.8 *  * (10 - t)", "no complete formula")]
    [InlineData("0.8 (10 - t)", "write every * out")]
    [InlineData("\"((((((((((t\"", "Check its brackets")]
    [InlineData("\"t > 3 ? 1 : 2\"", "no arithmetic")]
    [InlineData("\"'a' + t\"", "no arithmetic")]
    [InlineData("t and true", "not arithmetic")]
    [InlineData("round(t)", "no such function")]
    [InlineData("\"(((((((((((t)))))))))))\"", "deep")]
    [InlineData("[{ from: 1, rate: 4 }]", "does not start at time 0")]
    [InlineData("[{ from: 0, rate: 4 }, { from: 0, rate: 2 }]", "not in order")]
    [InlineData("[{ from: 0, rate: 4 }, { from: 5 }]", "there is no rate")]
    [InlineData("[{ from: 0, rate: 4, until: 3 }]", "\"until\" is not known")]
    [InlineData("4, mean: 4", "both given")]
    public void A_bad_rate_is_refused_with_its_line(string rate, string cause)
    {
        string message = Assert.Throws<BadInputException>(() => Read(rate)).Message;

        Assert.StartsWith("test.yaml:6: site \"shop\"", message);
        Assert.Contains(cause, message);
    }

    [Fact]
    public void A_long_formula_is_refused() =>
        Assert.Contains("longer than", Assert.Throws<BadInputException>(() => Read(string.Join('+', Enumerable.Repeat('t', 300)))).Message);

    [Fact]
    public void A_chain_of_powers_is_right_or_refused()
    {
        Exception? refusal = Record.Exception(() => Assert.Equal(Math.Pow(2, Math.Pow(1.5, 8)), new Formula("2^1.5^t^3").At(2), 3));

        Assert.True(refusal is null or FormatException, refusal?.Message);
    }

    [Fact]
    public void A_period_has_the_integral_of_the_rate()
    {
        Distribution decay = Demand("8 * exp(-t / 2)"), pieces = Demand("[{ from: 0, rate: 4 }, { from: 2.5, rate: \"(10 - t) / 2\" }]");

        Assert.Equal(16 * (Math.Exp(-1) - Math.Exp(-1.5)), decay.Mean(3), 10);
        Assert.Equal(4, pieces.Mean(2), 10);
        Assert.Equal(2 + (0.5 * 3.625), pieces.Mean(3), 10);
    }

    [Fact]
    public void A_rate_without_t_is_a_plain_mean()
    {
        Assert.Equal(new Poisson(3.5), Demand("7 / 2"));
        Assert.Equal(new Poisson(new Cycle([4, 2])), Demand("[4, 2]"));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public void Each_step_draws_from_its_own_part_of_the_rate(int steps)
    {
        Scenario scenario = Read("6 - 0.06 * t^2", steps);
        var sampler = Sampler.OfDemand(scenario.Networks[0].Sites[0].Demand!, scenario.Clock);
        ulong[] keys = [.. Enumerable.Range(0, 20_000).Select(lane => RandomStream.Key(7, lane))];
        double[] draws = new double[keys.Length];
        static double Total(double time) => (6 * time) - (0.02 * Math.Pow(time, 3));

        for (int step = 1; step <= scenario.Clock.Steps; step++)
        {
            sampler.Draw(step, keys, draws);

            double mean = Total((double)step / steps) - Total((step - 1.0) / steps);
            Assert.Equal(mean, draws.Average(), 4 * Math.Sqrt(mean / keys.Length));
        }
    }

    private static Distribution Demand(string rate) => Read(rate).Networks[0].Sites[0].Demand!;

    private static Scenario Read(string rate, int steps = 1) => Local.Read($$"""
        periods: 10
        steps_per_period: {{steps}}
        sites:
          - id: shop
            kind: retailer
            demand: { type: poisson, rate: {{rate}} }
        """);
}
