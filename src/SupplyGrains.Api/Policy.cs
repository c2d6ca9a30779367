using SupplyGrains.Files;

namespace SupplyGrains.Api;

/// <summary>A policy of your own: the quantity to order at a review, 0 or more. The supplier's smallest order and pack size still apply.</summary>
/// <param name="time">In periods from 0, warm-up included.</param>
/// <param name="position">On hand, plus on order, minus what the site owes.</param>
/// <param name="onHand">The stock after this step's demand.</param>
/// <remarks>It is called for all replications in turn and from several threads, so it must keep no state.</remarks>
public delegate double OrderRule(double time, double position, double onHand);

/// <summary>When and how much a site orders. A site keeps its review period and its kind of position, unless the policy sets them.</summary>
public sealed class Policy
{
    private readonly Core.Policy inner;
    private readonly bool setsReviewPeriod;

    internal Policy(Core.Policy inner, bool setsReviewPeriod) => (this.inner, this.setsReviewPeriod) = (inner, setsReviewPeriod);

    /// <summary>Null where the policy has none, or where it changes with time.</summary>
    public double? ReorderPoint => Steady(inner.ReorderPoint);

    /// <summary>Null where the policy has none, or where it changes with time.</summary>
    public double? OrderUpTo => Steady(inner.OrderUpTo);

    /// <summary>Null where the policy has none, or where it changes with time.</summary>
    public double? Quantity => Steady(inner.Quantity);

    /// <summary>At or below the reorder point, order up to a level.</summary>
    public static Policy MinMax(double reorderPoint, double orderUpTo) => new(Core.Policy.MinMax(Level(reorderPoint), Level(orderUpTo)), false);

    /// <summary>At every review, order up to a level.</summary>
    public static Policy BaseStock(double orderUpTo) => new(Core.Policy.BaseStock(Level(orderUpTo)), false);

    /// <summary>At or below the reorder point, order the fewest multiples of a quantity that lift the position above it.</summary>
    public static Policy FixedQuantity(double reorderPoint, double quantity) =>
        new(new Core.Policy { Type = Core.PolicyType.FixedQuantity, ReorderPoint = Level(reorderPoint), Quantity = Level(quantity) }, false);

    /// <summary>At every review, order what a rule of your own says.</summary>
    public static Policy Custom(OrderRule rule)
    {
        ArgumentNullException.ThrowIfNull(rule);
        return new(new Core.Policy { Rule = rule.Invoke }, false);
    }

    /// <summary>This policy with reviews so many periods apart. 0 is a review at every step.</summary>
    public Policy ReviewedEvery(double periods)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(periods);
        return new(inner with { ReviewPeriod = Level(periods) }, true);
    }

    /// <summary>This policy on the echelon position, which adds the positions of the sites below.</summary>
    public Policy OnEchelonPosition() => new(inner with { Position = Core.Position.Echelon }, setsReviewPeriod);

    /// <summary>The policy as a scenario file states it, with any levels that change with time.</summary>
    public override string ToString() => inner.Rule is null ? ResultJson.Of(inner).ToJsonString() : "custom rule";

    /// <summary>The network with this policy at one of its sites.</summary>
    internal Core.Network ApplyTo(Core.Network network, string siteId, Core.Clock clock)
    {
        Core.Site site = network.Sites.FirstOrDefault(known => known.Id == siteId)
            ?? throw new Core.BadInputException($"There is no site \"{siteId}\". {Core.Names.Suggest(siteId, network.Sites.Select(known => known.Id))}");
        Core.Policy policy = inner with { Position = inner.Position ?? site.Policy.Position, ReviewPeriod = setsReviewPeriod ? inner.ReviewPeriod : site.Policy.ReviewPeriod };
        Core.Site changed = PolicyReader.WhyInvalid(policy, clock) is var (_, reason)
            ? throw new Core.BadInputException($"{network.Describe(site)}: {reason}")
            : site with { Policy = policy, StatesReviewPeriod = site.StatesReviewPeriod || setsReviewPeriod };
        return network with { Sites = [.. network.Sites.Select(other => other.Id == siteId ? changed : other)] };
    }

    private static double? Steady(Core.Cycle? level) => level?.Values is [double value] ? value : null;

    private static double Level(double value, [System.Runtime.CompilerServices.CallerArgumentExpression(nameof(value))] string? name = null) =>
        Math.Abs(value) <= YamlMap.Largest ? value : throw new ArgumentOutOfRangeException(name, value, $"Give a number of at most {YamlMap.Largest:N0} in size.");
}
