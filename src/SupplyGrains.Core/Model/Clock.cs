using System.Runtime.CompilerServices;

namespace SupplyGrains.Core;

/// <summary>The time line and the seed of a run. Steps and periods are numbered from 1, warm-up included.</summary>
internal sealed record Clock
{
    /// <summary>The periods that count.</summary>
    public required int Periods { get; init; }

    public int Warmup { get; init; }

    public int StepsPerPeriod { get; init; } = 1;

    public long Seed { get; init; } = 1;

    /// <summary>Periods that lie before the run, so that a replay of late history keeps its weekdays.</summary>
    public int SkippedPeriods { get; init; }

    /// <summary>The periods that the service analysis reports together; null for about a twelfth of the run.</summary>
    public int? ReportingPeriod { get; init; }

    public int FirstStep => (SkippedPeriods * StepsPerPeriod) + 1;

    public int FirstCountedStep => FirstStep + (Warmup * StepsPerPeriod);

    public int LastStep => (SkippedPeriods + Warmup + Periods) * StepsPerPeriod;

    public int Steps => LastStep - FirstStep + 1;

    public int PeriodOf(int step) => ((step - 1) / StepsPerPeriod) + 1;

    public bool EndsPeriod(int step) => step % StepsPerPeriod == 0;

    /// <summary>A duration in periods as the nearest number of steps. The cast saturates, so a huge one is cut too.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int StepsIn(double periods) => Math.Min((int)Math.Floor((periods * StepsPerPeriod) + 0.5), int.MaxValue / 2);

    public bool IsWholeSteps(double periods) => Math.Abs((periods * StepsPerPeriod) - StepsIn(periods)) < 1e-6;
}
