using System.Numerics;
using System.Runtime.CompilerServices;

namespace SupplyGrains.Core;

/// <summary>One fast mode of one site: what it wants, and the booking of what it gets.</summary>
internal sealed class FastChannel(Facility facility, Func<Site, FastMode> modeOf, Tally cost, Tally orders, Tally units)
{
    private readonly Segment[] segments = [.. facility.Spec.Segments];
    private readonly Clock clock = facility.Spec.Clock;
    private readonly int leadSteps = facility.Spec.Clock.StepsIn(modeOf(facility.Spec.Site).LeadTime);
    private readonly bool withinPeriod = modeOf(facility.Spec.Site).WithinPeriod;
    private readonly LaneRate orderRate = new(facility.Spec, $"{cost} per order", site => modeOf(site).OrderCost);
    private readonly LaneRate unitRate = new(facility.Spec, $"{cost} per unit", site => modeOf(site).UnitCost);
    private readonly LaneLevels levels = new(facility.Spec.NewField(), facility.Spec.NewField());
    private int levelsPeriod;

    /// <summary>What the latest step asked for.</summary>
    public double[] Wanted { get; } = facility.Spec.NewField();

    /// <summary>What the latest step was given.</summary>
    public double[] Placed { get; } = facility.Spec.NewField();

    [MethodImpl(Lanes.Kernel)]
    public void Review(int step, double[] fastOnOrder)
    {
        double[] wanted = Wanted;
        if (withinPeriod && clock.PeriodOf(step + leadSteps + 1) != clock.PeriodOf(step))
        {
            Array.Clear(wanted);
            return;
        }

        RefreshLevels(clock.PeriodOf(step));
        if (!withinPeriod)
        {
            facility.InstallationPosition(wanted);
        }

        for (int i = 0; i < wanted.Length; i += Lanes.Stride)
        {
            Vector<double> position = withinPeriod ? facility.OnHand.At(i) - facility.Backorders.At(i) + fastOnOrder.At(i) : wanted.At(i);
            wanted.At(i) = Lanes.Shortfall(position, levels.ReorderPoint.At(i), levels.OrderUpTo.At(i));
        }
    }

    /// <summary>Charges <see cref="Placed"/> and puts it on its way.</summary>
    [MethodImpl(Lanes.Kernel)]
    public void Book(int step, Pipeline pipeline, double[] fastOnOrder)
    {
        if (!Placed.AnyPositive())
        {
            return;
        }

        double[] perOrder = orderRate.At(step), perUnit = unitRate.At(step), charged = facility.Ledger[cost], count = facility.Ledger[orders];
        for (int i = 0; i < Placed.Length; i += Lanes.Stride)
        {
            Vector<double> placed = Lanes.Positive(Placed.At(i));
            charged.At(i) += (placed & perOrder.At(i)) + (Placed.At(i) * perUnit.At(i));
            count.At(i) += placed & Vector<double>.One;
        }

        facility.Ledger[units].Add(Placed);
        facility.OnOrder.Add(Placed);
        fastOnOrder.Add(Placed);
        pipeline.Due(step, leadSteps).Add(Placed);
    }

    private void RefreshLevels(int period)
    {
        if (period == levelsPeriod)
        {
            return;
        }

        levelsPeriod = period;
        foreach (Segment segment in segments)
        {
            FastLevels? given = segment.Idle ? null : modeOf(segment.Site).Levels;
            segment.Of(levels.ReorderPoint).Fill(given?.ReorderPoint.At(period) ?? double.NegativeInfinity);
            segment.Of(levels.OrderUpTo).Fill(given?.OrderUpTo.At(period) ?? 0);
        }
    }
}
