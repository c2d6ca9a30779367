namespace SupplyGrains.Core;

/// <summary>Networks with the same sites, each to be simulated over the same replications.</summary>
internal sealed record Run(Clock Clock, IReadOnlyList<Network> Networks, int Replications, long FirstReplication = 0)
{
    /// <summary>Keep each replication's cost, for paired comparisons. Memory then grows with the replications.</summary>
    public bool KeepCosts { get; init; }

    /// <summary>Keep each replication's tallies too. The caller bounds the memory by the size of the run.</summary>
    public bool KeepTallies { get; init; }

    /// <summary>The number of the set of policies that the facilities are given.</summary>
    public int PolicyVersion { get; init; }

    internal long LaneCount => (long)Networks.Count * Replications;

    public static Run Of(Scenario scenario) => new(scenario.Clock, scenario.Networks, scenario.Replications);
}

/// <summary>Candidate decisions for one network, to be simulated on the same random numbers.</summary>
internal sealed record Trial(Clock Clock, Network Network, IReadOnlyList<Decision[]> Candidates, int Replications, long FirstReplication)
{
    public bool KeepCosts { get; init; }

    public Run ToRun() => new(Clock, [.. Candidates.Select(Network.With)], Replications, FirstReplication) { KeepCosts = KeepCosts };
}

internal interface IEngine
{
    /// <summary>One outcome for each network. Progress is the share done.</summary>
    Task<Outcome[]> SimulateAsync(Run run, IProgress<double>? progress = null, CancellationToken cancellation = default);
}

internal interface IEvaluator
{
    /// <summary>One outcome for each candidate.</summary>
    Task<Outcome[]> EvaluateAsync(Trial trial, CancellationToken cancellation = default);
}
