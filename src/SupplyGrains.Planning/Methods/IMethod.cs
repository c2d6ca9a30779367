namespace SupplyGrains.Planning;

/// <summary>A way to choose policies, named by <c>--method</c>. <see cref="MethodCatalog"/> finds every class that implements it.</summary>
internal interface IMethod
{
    string Name { get; }

    /// <summary>One line for <c>--help</c>.</summary>
    string Summary { get; }

    /// <summary>The keys of the <c>optimize</c> block that it reads, dotted. <c>*</c> stands for any one name.</summary>
    IReadOnlyCollection<string> SettingKeys => [];

    /// <summary>Whether it aims higher on a later <see cref="Problem.Attempt"/>, so that a missed target is worth another try.</summary>
    bool AimsHigherOnRetry => false;

    /// <summary>Whether it is exact for this problem, so that <c>auto</c> should hand the problem over.</summary>
    bool IsExactFor(Problem problem) => false;

    /// <summary>Plans one item. A problem outside the method's assumptions is a <see cref="BadInputException"/>.</summary>
    Task<Proposal> PlanAsync(Problem problem);
}

/// <summary>A method's cheap answers, for <c>auto</c> to start from and never to do worse than.</summary>
internal interface IStartSource
{
    /// <summary>None where the problem is outside the method's assumptions.</summary>
    Task<IReadOnlyList<Decision[]>> StartsAsync(Problem problem);
}

/// <summary>A method's decision for each site of one item, and what it has to say about them.</summary>
internal sealed record Proposal(Decision[] Decisions)
{
    /// <summary>Figures of the method itself, such as a computed cost or a gap, by snake_case name.</summary>
    public Dictionary<string, double> Facts { get; init; } = [];

    /// <summary>Sentences for the user.</summary>
    public List<string> Notes { get; init; } = [];

    /// <summary>The best total cost after each round of a search.</summary>
    public List<double> Convergence { get; init; } = [];
}
