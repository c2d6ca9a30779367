using System.Numerics;
using System.Runtime.CompilerServices;

namespace SupplyGrains.Core;

/// <summary>A site's regular policy over all lanes: from positions to order quantities.</summary>
internal sealed class Ordering
{
    private readonly FacilitySpec spec;
    private readonly Segment[] segments;
    private readonly int[] reviewSteps;
    private readonly bool steady;
    private readonly bool hasRules;
    private readonly Shape? shape;
    private LaneLevels? learned;

    public Ordering(FacilitySpec spec)
    {
        this.spec = spec;
        segments = [.. spec.Segments];
        reviewSteps = [.. segments.Select(segment => segment.Site.Policy.ReviewSteps(spec.Clock))];
        hasRules = segments.Any(segment => segment.Site.Policy.Rule is not null);
        Levels = new LaneLevels(spec.NewField(), spec.NewField());
        steady = reviewSteps.Distinct().Count() == 1 && segments.Select(segment => segment.Site.Policy).All(policy => policy.Schedule is null
            && new[] { policy.ReorderPoint, policy.OrderUpTo, policy.Quantity, policy.MaxOrder }.All(level => level is not { Length: > 1 }));
        if (segments.Any(segment => segment.Site.Policy is { Type: PolicyType.FixedQuantity } or { MaxOrder: not null } || segment.Site.Supply is { MinOrder: > 0 } or { PackSize: > 0 }))
        {
            shape = new Shape(
                spec.NewField(), spec.NewField(), spec.NewField(segment => segment.Site.Supply.MinOrder), spec.NewField(segment => segment.Site.Supply.PackSize));
        }

        Refresh(spec.Clock.FirstStep);
    }

    public LaneLevels Levels { get; }

    /// <summary>Replaces the policy's levels, lane by lane, from now on.</summary>
    public void Adopt(LaneLevels levels, int step)
    {
        learned = levels;
        Refresh(step);
    }

    /// <summary>The levels in force at a step.</summary>
    public LaneLevels LevelsAt(int step)
    {
        if (!steady)
        {
            Refresh(step);
        }

        return Levels;
    }

    public bool ReviewsAt(int step)
    {
        foreach (int steps in steady ? reviewSteps.AsSpan(0, 1) : reviewSteps)
        {
            if (step % steps == 0)
            {
                return true;
            }
        }

        return false;
    }

    [MethodImpl(Lanes.Kernel)]
    public void Review(int step, double[] position, double[] onHand, double[] order)
    {
        (double[] reorderPoint, double[] orderUpTo) = LevelsAt(step);
        for (int i = 0; i < order.Length; i += Lanes.Stride)
        {
            order.At(i) = Lanes.Shortfall(position.At(i), reorderPoint.At(i), orderUpTo.At(i));
        }

        if (hasRules)
        {
            AskRules(step, position, onHand, order);
        }

        shape?.Apply(position, reorderPoint, order);
        for (int i = 0; !steady && i < segments.Length; i++)
        {
            if (step % reviewSteps[i] != 0)
            {
                segments[i].Of(order).Clear();
            }
        }
    }

    private void AskRules(int step, double[] position, double[] onHand, double[] order)
    {
        foreach (Segment segment in segments)
        {
            for (int lane = segment.FirstLane; segment.Site.Policy.Rule is { } rule && lane < segment.FirstLane + segment.Count; lane++)
            {
                double quantity = rule((double)step / spec.Clock.StepsPerPeriod, position[lane], onHand[lane]);
                order[lane] = double.IsFinite(quantity) && quantity >= 0
                    ? quantity
                    : throw new BadInputException($"The rule of site \"{segment.Site.Id}\" ordered {quantity} in step {step}. Return a finite quantity of 0 or more.");
            }
        }
    }

    private void Refresh(int step)
    {
        int period = spec.Clock.PeriodOf(step);
        foreach (Segment segment in segments)
        {
            Policy policy = segment.Site.Policy;
            (double reorderPoint, double orderUpTo) = segment.Idle || !policy.HasLevels ? (double.NegativeInfinity, 0) : policy.LevelsAt(step, spec.Clock);
            segment.Of(Levels.ReorderPoint).Fill(reorderPoint);
            segment.Of(Levels.OrderUpTo).Fill(orderUpTo);
            if (shape is not null)
            {
                segment.Of(shape.Multiple).Fill(policy.Type == PolicyType.FixedQuantity ? policy.Quantity?.At(period) ?? 0 : 0);
                segment.Of(shape.Most).Fill(LargestOrder(policy.MaxOrder?.At(period), segment.Site.Supply));
            }
        }

        learned?.ReorderPoint.AsSpan(0, spec.LaneCount).CopyTo(Levels.ReorderPoint);
        learned?.OrderUpTo.AsSpan(0, spec.LaneCount).CopyTo(Levels.OrderUpTo);
    }

    // Whole packs within max_order. The supplier's smallest order wins where the two conflict.
    private static double LargestOrder(double? maxOrder, Supply supply) => maxOrder switch
    {
        null => double.PositiveInfinity,
        0 => 0,
        double most when supply.PackSize > 0 => supply.PackSize * Math.Max(
            Math.Max(1, Math.Ceiling((supply.MinOrder - Lanes.Tolerance) / supply.PackSize)), Math.Floor((most + Lanes.Tolerance) / supply.PackSize)),
        double most => Math.Max(most, supply.MinOrder),
    };

    private sealed record Shape(double[] Multiple, double[] Most, double[] Least, double[] Pack)
    {
        [MethodImpl(Lanes.Kernel)]
        public void Apply(double[] position, double[] reorderPoint, double[] order)
        {
            var tolerance = new Vector<double>(Lanes.Tolerance);
            for (int i = 0; i < order.Length; i += Lanes.Stride)
            {
                Vector<double> wanted = order.At(i), multiple = Multiple.At(i), pack = Pack.At(i);
                Vector<double> multiples = Vector.Floor((reorderPoint.At(i) + tolerance - position.At(i)) / multiple) + Vector<double>.One;
                Vector<double> quantity = Lanes.Max(Vector.ConditionalSelect(Lanes.Positive(multiple), multiples * multiple, wanted), Least.At(i));
                quantity = Vector.ConditionalSelect(Lanes.Positive(pack), Vector.Ceiling((quantity - tolerance) / pack) * pack, quantity);
                order.At(i) = Lanes.Min(quantity, Most.At(i)) & Lanes.Positive(wanted);
            }
        }
    }
}

/// <summary>Min-max levels for every lane.</summary>
internal sealed record LaneLevels(double[] ReorderPoint, double[] OrderUpTo);
