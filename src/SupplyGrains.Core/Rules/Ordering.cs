using System.Numerics;
using System.Runtime.CompilerServices;

namespace SupplyGrains.Core;

/// <summary>A site's regular policy over all lanes: from positions to order quantities.</summary>
internal sealed class Ordering
{
    // Levels with a cycle up to this long are laid out once for each of its periods.
    private const int LongestCycleKept = 32;

    private readonly FacilitySpec spec;
    private readonly Segment[] segments;
    private readonly int[] reviewSteps;
    private readonly bool reviewsTogether;
    private readonly bool hasRules;
    private readonly bool shaped;
    private readonly bool repeats;
    private readonly Layout?[] layouts;
    private int mask;
    private LaneLevels? learned;

    public Ordering(FacilitySpec spec)
    {
        this.spec = spec;
        segments = spec.Segments;
        reviewSteps = [.. segments.Select(segment => segment.Site.Policy.ReviewSteps(spec.Clock))];
        reviewsTogether = !reviewSteps.AsSpan().ContainsAnyExcept(reviewSteps[0]);
        int cycle = 1;
        foreach (Site site in segments.Select(segment => segment.Site))
        {
            Policy policy = site.Policy;
            hasRules |= policy.Rule is not null;
            shaped |= policy is { Type: PolicyType.FixedQuantity } or { MaxOrder: not null } || site.Supply is { MinOrder: > 0 } or { PackSize: > 0 };
            foreach (Cycle? level in (ReadOnlySpan<Cycle?>)[policy.ReorderPoint, policy.OrderUpTo, policy.Quantity, policy.MaxOrder])
            {
                cycle = policy.Schedule is not null ? int.MaxValue : level is null || cycle % level.Length == 0 ? cycle : Cycle.CommonLength(cycle, level.Length);
            }
        }

        repeats = cycle <= LongestCycleKept;
        layouts = new Layout?[repeats ? cycle : 1];
        mask = segments.Length == 1 && spec.LaneCount % Lanes.Padding == 0 ? 0 : -1;
    }

    /// <summary>Replaces the policy's levels, lane by lane, from now on.</summary>
    public void Adopt(LaneLevels levels, int step)
    {
        (learned, mask) = (levels, -1);
        Array.Clear(layouts);
        LayoutAt(step);
    }

    /// <summary>The levels in force at a step.</summary>
    public LaneLevels LevelsAt(int step) => LayoutAt(step).Levels;

    public bool ReviewsAt(int step)
    {
        foreach (int steps in reviewsTogether ? reviewSteps.AsSpan(0, 1) : reviewSteps)
        {
            if (steps == 1 || step % steps == 0)
            {
                return true;
            }
        }

        return false;
    }

    [MethodImpl(Lanes.Kernel)]
    public void Review(int step, double[] position, double[] onHand, double[] order)
    {
        Layout layout = LayoutAt(step);
        Span<double> positions = position, reorderPoint = layout.Levels.ReorderPoint, orderUpTo = layout.Levels.OrderUpTo;
        int lanes = mask;
        for (int i = 0; i < order.Length; i += Lanes.Stride)
        {
            order.At(i) = Lanes.Shortfall(positions.At(i), reorderPoint.At(i & lanes), orderUpTo.At(i & lanes));
        }

        if (hasRules)
        {
            AskRules(step, position, onHand, order);
        }

        layout.Shape?.Apply(position, layout.Levels.ReorderPoint, order);
        for (int i = 0; !reviewsTogether && i < segments.Length; i++)
        {
            if (step % reviewSteps[i] != 0)
            {
                segments[i].Of(order).Clear();
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Layout LayoutAt(int step)
    {
        ref Layout? layout = ref layouts[layouts.Length == 1 ? 0 : (spec.Clock.PeriodOf(step) - 1) % layouts.Length];
        return repeats && layout is not null ? layout : layout = Lay(step, layout);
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

    private Layout Lay(int step, Layout? layout)
    {
        layout ??= new Layout(new LaneLevels(spec.NewField(), spec.NewField()), !shaped ? null : new Shape(
            spec.NewField(), spec.NewField(), spec.NewField(segment => segment.Site.Supply.MinOrder), spec.NewField(segment => segment.Site.Supply.PackSize)));
        int period = spec.Clock.PeriodOf(step);
        foreach (Segment segment in segments)
        {
            Policy policy = segment.Site.Policy;
            (double reorderPoint, double orderUpTo) = segment.Idle || !policy.HasLevels ? (double.NegativeInfinity, 0) : policy.LevelsAt(step, spec.Clock);
            segment.Of(layout.Levels.ReorderPoint).Fill(reorderPoint);
            segment.Of(layout.Levels.OrderUpTo).Fill(orderUpTo);
            if (layout.Shape is { } shape)
            {
                segment.Of(shape.Multiple).Fill(policy.Type == PolicyType.FixedQuantity ? policy.Quantity?.At(period) ?? 0 : 0);
                segment.Of(shape.Most).Fill(LargestOrder(policy.MaxOrder?.At(period), segment.Site.Supply));
            }
        }

        learned?.ReorderPoint.AsSpan(0, spec.LaneCount).CopyTo(layout.Levels.ReorderPoint);
        learned?.OrderUpTo.AsSpan(0, spec.LaneCount).CopyTo(layout.Levels.OrderUpTo);
        return layout;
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

    private sealed record Layout(LaneLevels Levels, Shape? Shape);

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
