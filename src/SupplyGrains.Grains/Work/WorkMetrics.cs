using System.Collections.Concurrent;
using System.Diagnostics.Metrics;

namespace SupplyGrains.Grains;

internal enum WorkKind
{
    /// <summary>Lanes of a simulation, on facility grains.</summary>
    Block,
    Search,

    /// <summary>One item of a search.</summary>
    Item,

    /// <summary>Candidates on an evaluator grain.</summary>
    Trial,
    Experiment,

    /// <summary>One cell of an experiment.</summary>
    Cell,
}

/// <summary>What this silo is working on. The instruments are observed, so every series exists from the start and a rate can be taken.</summary>
internal static class WorkMetrics
{
    private static readonly WorkKind[] Kinds = Enum.GetValues<WorkKind>();
    private static readonly Count[] FinishedByKind = [.. Kinds.Select(_ => new Count())];
    private static readonly ConcurrentDictionary<Running, bool> AllRunning = new();

    public static Count Candidates { get; } = new();

    public static Count SiteSteps { get; } = new();

    public static Count RepeatedCalls { get; } = new();

    public static Count Restarts { get; } = new();

    public static Count Finished(WorkKind kind) => FinishedByKind[(int)kind];

    /// <summary>Counts the work as running until the result is disposed.</summary>
    public static IDisposable Track(WorkKind kind, Func<double> done)
    {
        var running = new Running(kind, done);
        AllRunning[running] = true;
        return running;
    }

    public static void Tried(Trial trial)
    {
        Candidates.Add(trial.Candidates.Count);
        SiteSteps.Add((long)trial.Network.Sites.Count * trial.Clock.Steps * trial.Replications * trial.Candidates.Count);
    }

    public static void Publish(Meter meter)
    {
        meter.CreateObservableGauge("supplygrains.work.running", () => ByKind(kind => AllRunning.Keys.Count(work => work.Kind == kind)), description: "Pieces of work that run on this silo.");
        meter.CreateObservableCounter("supplygrains.work.finished", () => ByKind(kind => Finished(kind).Value), description: "Pieces of work that this silo has finished.");
        meter.CreateObservableCounter("supplygrains.work.restarts", () => Restarts.Value, description: "Pieces of work that were lost and begun again.");
        meter.CreateObservableCounter("supplygrains.repeated_calls", () => RepeatedCalls.Value, description: "Calls to a grain or the database that failed and were repeated.");
        meter.CreateObservableCounter("supplygrains.search.candidates", () => Candidates.Value, description: "Candidate policies simulated.");
        meter.CreateObservableCounter("supplygrains.search.site_steps", () => SiteSteps.Value, description: "Steps of one site in one lane, simulated for searches.");
        meter.CreateObservableGauge(
            "supplygrains.search.progress",
            () => AllRunning.Keys.Where(work => work.Kind == WorkKind.Search).Select(work => work.Done()).DefaultIfEmpty(1).Min(),
            description: "The share done of the least advanced search on this silo; 1 where none runs.");
    }

    private static IEnumerable<Measurement<long>> ByKind(Func<WorkKind, long> value) =>
        Kinds.Select(kind => new Measurement<long>(value(kind), KeyValuePair.Create<string, object?>("kind", Names.Of(kind))));

    internal sealed class Count
    {
        private long total;

        public long Value => Interlocked.Read(ref total);

        public void Add(long amount) => Interlocked.Add(ref total, amount);
    }

    private sealed class Running(WorkKind kind, Func<double> done) : IDisposable
    {
        public WorkKind Kind => kind;

        public Func<double> Done => done;

        public void Dispose() => AllRunning.TryRemove(this, out _);
    }
}
