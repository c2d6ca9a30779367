namespace SupplyGrains.Core;

/// <summary>Part <paramref name="Part"/> (from 0) of a period that is cut into <paramref name="Parts"/> equal steps.</summary>
internal readonly record struct Slice(int Period, int Part = 0, int Parts = 1);

/// <summary>A period's demand, or a lead time. Values are never negative, and parameters may follow a seasonal cycle.</summary>
internal abstract record Distribution
{
    /// <summary>Round each draw to a whole unit.</summary>
    public bool Round { get; init; }

    /// <summary>Fitted to a history, and not stated by the user.</summary>
    public bool IsFitted { get; init; }

    /// <summary>The periods after which the parameters repeat; <see cref="int.MaxValue"/> if they never do.</summary>
    internal abstract int CycleLength { get; }

    internal bool IsWhole => Round || DrawsWholeUnits;

    /// <summary>Whether a period's demand is a sum of independent draws, one for each step.</summary>
    internal virtual bool IsDivisible => false;

    internal virtual bool VariesWithinPeriod => false;

    private protected virtual bool DrawsWholeUnits => false;

    /// <summary>The mean by the parameters, before rounding and before negative draws become 0.</summary>
    public abstract double Mean(int period);

    public abstract double Variance(int period);

    /// <summary>The law of one step, before <see cref="Round"/>. Only a divisible distribution is asked for part of a period.</summary>
    internal abstract Law LawOf(Slice slice);

    /// <summary>The law with <see cref="Round"/> applied, for use inside another distribution.</summary>
    internal Law RoundedLawOf(Slice slice)
    {
        Law law = LawOf(slice);
        return Round ? Law.Of(bits => Math.Floor(law.Draw(bits) + 0.5)) : law;
    }

    private protected static bool AllWhole(IEnumerable<double> values) => values.All(double.IsInteger);
}
