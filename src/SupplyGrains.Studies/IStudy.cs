namespace SupplyGrains.Studies;

/// <summary>One study's published experiments. <c>reproduce</c> finds every class that implements it.</summary>
internal interface IStudy
{
    /// <summary>The word that selects it on the command line.</summary>
    string Name { get; }

    string Citation { get; }

    IAsyncEnumerable<Finding> RunAsync(Lab lab);
}

internal enum Claim
{
    /// <summary>The computed figure is within the tolerance of the published one.</summary>
    Equal,

    AtMost,
    AtLeast,
}

internal enum Verdict
{
    Reproduced,

    /// <summary>It does not reproduce, for a known reason.</summary>
    Explained,

    Unexplained,

    /// <summary>The study prints no figure to compare with.</summary>
    Unpublished,
}

/// <summary>A published figure beside the one computed now. The tolerance is fixed before the run.</summary>
/// <param name="Case">Where the study gives it, such as "Table 1, s 1435, Q 85".</param>
/// <param name="Published">NaN for a case that the study describes and gives no figure for.</param>
internal sealed record Finding(string Case, string Measure, double Published, double Computed, double Tolerance, Claim Claim = Claim.Equal)
{
    /// <summary>The same measure under the policy that <c>auto</c> finds, where the case has a policy to choose.</summary>
    public double? Auto { get; init; }

    /// <summary>Why the figure is known not to reproduce.</summary>
    public string? Explanation { get; init; }

    public bool Reproduces => Claim switch
    {
        Claim.AtMost => Computed <= Published + Tolerance,
        Claim.AtLeast => Computed >= Published - Tolerance,
        _ => Math.Abs(Computed - Published) <= Tolerance,
    };

    public Verdict Verdict => double.IsNaN(Published) ? Verdict.Unpublished
        : Reproduces ? Verdict.Reproduced
        : Explanation is null ? Verdict.Unexplained : Verdict.Explained;
}
