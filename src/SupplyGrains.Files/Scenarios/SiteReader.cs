using YamlDotNet.RepresentationModel;

namespace SupplyGrains.Files;

/// <summary>Reads one entry of <c>sites</c>.</summary>
internal static class SiteReader
{
    /// <summary>The id that stands for every site in the history that is not listed.</summary>
    public const string EveryOtherSite = "*";

    /// <summary>A site for each id of the entry.</summary>
    public static IEnumerable<Site> Read(YamlMap map, Clock clock)
    {
        map.Label = "site";
        string[] ids = map.Require("id", "shop") ? [.. map.List("id").Select(id => map.Text("id", id)).OfType<string>()] : [];
        map.Label = ids.Length > 0 ? $"site \"{ids[0]}\"" : "site";
        (Supply[] supplies, int? chosen) = ReadSupplies(map, clock);
        var site = new Site
        {
            Id = "",
            Kind = map.Choice<SiteKind>("kind") ?? SiteKind.Retailer,
            HoldingCost = map.Cost("holding_cost"),
            ShortageCost = map.Cost("shortage_cost"),
            Shortage = map.Choice<Shortage>("shortage") ?? Shortage.Lost,
            UnfilledOrders = map.Choice<UnfilledOrders>("unfilled_orders") ?? UnfilledOrders.Backorder,
            Allocation = map.Choice<Allocation>("allocation") ?? Allocation.Proportional,
            InitialStock = map.Number("initial_stock"),
            Demand = DistributionReader.Read(map, "demand", clock),
            Supplies = supplies,
            ChosenSupply = chosen,
            Policy = map.Map("policy") is { } policy ? PolicyReader.Read(policy, clock) : new Policy(),
            StatesReviewPeriod = map.Map("policy")?.Has("review_period") == true,
            Service = map.Map("service") is { } service ? ReadService(service) : new Service(),
            Emergency = map.Map("emergency") is { } emergency ? FastModeReader.Emergency(emergency, supplies, clock) : null,
            Transshipment = map.Map("transshipment") is { } transshipment ? FastModeReader.Transshipment(transshipment, clock) : null,
            Handling = map.Map("handling") is { } handling ? HandlingReader.Read(handling) : null,
            Learning = map.Map("learning") is { } learning ? LearningReader.Read(learning) : null,
            FinalPhase = map.Flag("final_phase") ?? false,
            Changes = [.. map.Maps("changes").Select(change => ChangeReader.Read(change, clock))],
            Place = map.Place,
        };
        if (site.FinalPhase && clock.Warmup > 0)
        {
            map.Fail("final_phase", "a final phase pays for its opening stock, which a warm-up would leave uncounted. Remove \"warmup\".");
        }

        map.Done();
        return ids.Select(id => site with { Id = id });
    }

    /// <summary>The remedy for a duration that is no whole number of steps, or null.</summary>
    public static string? WhyNotWholeSteps(string key, double periods, Clock clock)
    {
        if (periods * clock.StepsPerPeriod > LeadTimes.MostSteps)
        {
            return $"{key} {periods} is more than {LeadTimes.MostSteps:N0} steps. Give it in periods.";
        }

        int? fitting = clock.IsWholeSteps(periods) ? null : Enumerable.Range(2, 999).Select(times => times * clock.StepsPerPeriod)
            .FirstOrDefault(steps => (clock with { StepsPerPeriod = steps }).IsWholeSteps(periods));
        return fitting is null ? null : $"{key} {periods} is no whole number of steps at steps_per_period {clock.StepsPerPeriod}. "
            + (fitting > 0 ? $"Set \"steps_per_period: {fitting}\", or round it." : "Round it, or raise steps_per_period.");
    }

    public static void RequireWholeSteps(YamlMap map, string key, double periods, Clock clock)
    {
        if (WhyNotWholeSteps(key, periods, clock) is { } reason)
        {
            map.Fail(key, reason);
        }
    }

    private static (Supply[] Supplies, int? Chosen) ReadSupplies(YamlMap site, Clock clock)
    {
        List<Supply> supplies = [];
        int? chosen = null;
        foreach (YamlMap map in site.Maps("supply"))
        {
            if (map.Flag("chosen") == true)
            {
                if (chosen is not null)
                {
                    map.Fail("chosen", "two suppliers are chosen. An order goes to one, so mark only one.");
                }

                chosen = supplies.Count;
            }

            supplies.Add(ReadSupply(map, clock));
        }

        return supplies.Count > 0 ? ([.. supplies], supplies.Count > 1 ? chosen : null) : ([new Supply { Place = site.Place }], null);
    }

    private static Supply ReadSupply(YamlMap map, Clock clock)
    {
        var supply = new Supply
        {
            From = map.Text("from"),
            LeadTime = DistributionReader.Read(map, "lead_time", clock) ?? new Constant(0),
            HandlingTime = DistributionReader.Read(map, "handling_time", clock),
            OrderCost = map.Cost("order_cost"),
            UnitCost = map.Cost("unit_cost"),
            TransitHoldingCost = map.Cost("transit_holding_cost"),
            MinOrder = map.Number("min_order") ?? 0,
            PackSize = map.Number("pack_size") ?? 0,
            Place = map.PlaceOf("from"),
        };
        if (map.Node("lead_time") is not YamlMappingNode && supply.LeadTime is Constant constant)
        {
            Array.ForEach(constant.Values.Values, periods => RequireWholeSteps(map, "lead_time", periods, clock));
        }

        map.Done();
        return supply;
    }

    private static Service ReadService(YamlMap map)
    {
        var service = new Service { FillRate = map.Share("fill_rate"), PeriodFillRate = map.Share("period_fill_rate") };
        service = service with { AllowedMisses = map.Share("allowed_misses") ?? service.AllowedMisses };
        map.Done();
        return service;
    }
}
