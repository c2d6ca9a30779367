using System.Text.Json.Serialization;

namespace SupplyGrains.Core;

internal enum SiteKind
{
    Supplier,
    Warehouse,
    Dc,
    Retailer,
}

internal enum Shortage
{
    Lost,
    Backorder,
}

internal enum UnfilledOrders
{
    Backorder,
    Cancel,
}

internal enum Allocation
{
    Proportional,
    Priority,
}

/// <summary>One site's settings for one item. Rates are per period.</summary>
internal sealed record Site
{
    public required string Id { get; init; }

    public SiteKind Kind { get; init; } = SiteKind.Retailer;

    public Cost HoldingCost { get; init; }

    /// <summary>On customers' demand. At a site without customers, on the orders of the sites below.</summary>
    public Cost ShortageCost { get; init; }

    public Shortage Shortage { get; init; }

    public UnfilledOrders UnfilledOrders { get; init; }

    public Allocation Allocation { get; init; }

    public double? InitialStock { get; init; }

    /// <summary>Null at a site without customers.</summary>
    public Distribution? Demand { get; init; }

    /// <summary>The candidate sources; at least one.</summary>
    public IReadOnlyList<Supply> Supplies { get; init; } = [new()];

    /// <summary>Which of several candidates is used; null until one is chosen.</summary>
    public int? ChosenSupply { get; init; }

    public Policy Policy { get; init; } = new();

    /// <summary>Whether the scenario gives the policy's review period. Where it does not, a method may choose one.</summary>
    public bool StatesReviewPeriod { get; init; }

    public Service Service { get; init; } = new();

    public FastMode? Emergency { get; init; }

    public FastMode? Transshipment { get; init; }

    public Handling? Handling { get; init; }

    public Learning? Learning { get; init; }

    public bool FinalPhase { get; init; }

    public IReadOnlyList<Change> Changes { get; init; } = [];

    public Place? Place { get; init; }

    /// <summary>The source in use: the first candidate until one is chosen.</summary>
    [JsonIgnore]
    public Supply Supply => Supplies[ChosenSupply ?? 0];

    [JsonIgnore]
    public Decision Decision => new(Policy, InitialStock, ChosenSupply, Emergency?.Levels, Transshipment?.Levels);

    public Site With(Decision decision) => this with
    {
        Policy = decision.Policy,
        InitialStock = decision.InitialStock,
        ChosenSupply = decision.ChosenSupply,
        Emergency = Emergency is null ? null : Emergency with { Levels = decision.Emergency },
        Transshipment = Transshipment is null ? null : Transshipment with { Levels = decision.Transshipment },
    };
}

/// <summary>All that a method can choose for one site.</summary>
internal sealed record Decision(
    Policy Policy, double? InitialStock = null, int? ChosenSupply = null, FastLevels? Emergency = null, FastLevels? Transshipment = null);
