namespace SupplyGrains.Tests;

/// <summary>Seeded networks that mix every feature of the facility rules. A seed replays a failure.</summary>
internal sealed class RandomNetworks(int seed)
{
    private readonly Random random = new(seed);

    public Run NextRun()
    {
        var clock = new Clock { Periods = random.Next(5, 30), Warmup = random.Next(3), StepsPerPeriod = Pick(1, 1, 4), Seed = seed };
        int count = random.Next(1, 8);
        bool startsEmpty = Chance(0.2), instant = Chance(0.2);
        Site[] shapes = [.. Enumerable.Range(0, count).Select(index => NextShape(index, count, clock))];
        int[] fileOrder = [.. Enumerable.Range(0, count)];
        random.Shuffle(fileOrder);
        Network[] items = [.. Enumerable.Range(0, random.Next(1, 4)).Select(item =>
            new Network($"item-{item}", [.. fileOrder.Select(index => WithNumbers(shapes[index], startsEmpty, instant))]))];
        return new Run(clock, items, random.Next(1, 20));
    }

    private bool Chance(double share) => random.NextDouble() < share;

    private T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];

    private Site NextShape(int index, int count, Clock clock)
    {
        string? Upstream() => index == 0 || Chance(0.15) ? null : $"site-{random.Next(index)}";
        FastMode Fast() => new()
        {
            LeadTime = random.Next(2) / (double)clock.StepsPerPeriod,
            OrderCost = 3,
            UnitCost = 0.5,
            WithinPeriod = Chance(0.5),
            Levels = new FastLevels(random.Next(6), random.Next(6, 12)),
        };

        bool sells = index == count - 1 || Chance(0.6);
        return new Site
        {
            Id = $"site-{index}",
            Demand = sells ? new Constant(0) : null,
            Shortage = Pick(Shortage.Lost, Shortage.Backorder),
            UnfilledOrders = Pick(UnfilledOrders.Backorder, UnfilledOrders.Backorder, UnfilledOrders.Cancel),
            Allocation = Pick(Allocation.Proportional, Allocation.Priority),
            Supplies = [.. Enumerable.Range(0, Pick(1, 1, 2)).Select(_ => new Supply { From = Upstream() })],
            Emergency = sells && Chance(0.3) ? Fast() with { From = Upstream() } : null,
            Transshipment = sells && Chance(0.4) ? Fast() : null,
            Handling = Chance(0.2) ? new Handling { OrderCost = new Cost(1, 2), UnitCost = 0.1 } : null,
            Changes = Chance(0.2) ? [new Change { FromPeriod = 3, ToPeriod = 6, Outage = Chance(0.5), SupplyOutage = Chance(0.5), DemandFactor = sells ? 1.5 : 1 }] : [],
        };
    }

    private Site WithNumbers(Site shape, bool startsEmpty, bool instant) => shape with
    {
        Demand = shape.Demand is null ? null : Pick<Distribution>(
            new Constant(0), new Poisson(6), new Poisson(new Cycle([1, 9, 4])), new Normal(5, 3), new Normal(5, 3) { Round = true }, new Gamma(4, 4),
            new NegativeBinomial(3, 3), new Uniform(0, 8), new Compound(new Poisson(1), new Poisson(5))),
        HoldingCost = Pick<Cost>(0.1, 1, new Cost(1, 2)),
        ShortageCost = Pick<Cost>(0, 7),
        InitialStock = startsEmpty ? 0 : null,
        Service = new Service { PeriodFillRate = shape.Demand is not null && Chance(0.3) ? 0.9 : null },
        ChosenSupply = shape.Supplies.Count > 1 ? random.Next(2) : null,
        Supplies = [.. shape.Supplies.Select(supply => supply with
        {
            LeadTime = instant ? new Constant(0) : Pick<Distribution>(new Constant(0), new Constant(2), new Poisson(2), new Uniform(0, 3)),
            OrderCost = Pick<Cost>(0, 10),
            UnitCost = Pick<Cost>(0, 1),
            TransitHoldingCost = Pick<Cost>(0, 0.2),
            MinOrder = Pick(0, 0, 7),
            PackSize = Pick(0, 0, 4),
        })],
        Policy = Pick(
            Policy.MinMax(random.Next(20), random.Next(20, 60)),
            Policy.MinMax(new Cycle([5, 15]), 30) with { MaxOrder = 12 },
            Policy.BaseStock(random.Next(40)),
            new Policy { Type = PolicyType.FixedQuantity, ReorderPoint = 10, Quantity = 6 }) with
        {
            Position = Pick(Position.Installation, Position.Installation, Position.Echelon),
            ReviewPeriod = Pick(1, 1, 3, Policy.Continuous),
        },
    };
}
