using System.Numerics;
using System.Runtime.CompilerServices;

namespace SupplyGrains.Core;

/// <summary>Counts the periods whose own fill rate misses the target.</summary>
internal sealed class PeriodService(FacilitySpec spec)
{
    private readonly double[] target = spec.NewField(segment => segment.Site.Service.PeriodFillRate ?? 0);

    /// <summary>Units sold so far in this period, less the units that the target asks for.</summary>
    public double[] Surplus { get; } = spec.NewField();

    public static PeriodService? For(FacilitySpec spec) =>
        spec.Segments.Any(segment => segment.Site.Service.PeriodFillRate is not null) ? new PeriodService(spec) : null;

    [MethodImpl(Lanes.Kernel)]
    public void Count(int step, double[] demand, double[] sold, Ledger ledger)
    {
        double[] missed = ledger[Tally.MissedPeriods], surplus = Surplus;
        bool endsPeriod = spec.Clock.EndsPeriod(step);
        for (int i = 0; i < demand.Length; i += Lanes.Stride)
        {
            surplus.At(i) += sold.At(i) - (demand.At(i) * target.At(i));
            if (endsPeriod)
            {
                missed.At(i) += Lanes.Above(new Vector<double>(-Lanes.Tolerance), surplus.At(i)) & Vector<double>.One;
                surplus.At(i) = Vector<double>.Zero;
            }
        }
    }
}
