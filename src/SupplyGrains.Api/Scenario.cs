using SupplyGrains.Files;
using SupplyGrains.Planning;

namespace SupplyGrains.Api;

/// <summary>A network of sites for each item, and how long and how often to run it. It never changes: each With method gives a new one.</summary>
/// <remarks>It runs on the local engine, which gives the same numbers as the grains. Bad input is a <see cref="Core.BadInputException"/>.</remarks>
public sealed class Scenario
{
    private static readonly Core.LocalEngine Engine = new(Learners.For);

    private readonly Core.Scenario inner;

    internal Scenario(Core.Scenario inner) => this.inner = inner;

    /// <summary>The names that <see cref="OptimizeAsync"/> takes.</summary>
    public static IReadOnlyList<string> Methods { get; } = [.. MethodCatalog.All.Select(method => method.Name)];

    /// <summary>Reads a scenario file, with the history and the item table that it names.</summary>
    public static Scenario Load(string path) => new(ScenarioReader.ReadFile(path));

    /// <summary>Reads a scenario from YAML or JSON text that names no other file.</summary>
    public static Scenario Parse(string text) => new(ScenarioReader.ReadText(text));

    /// <summary>This scenario with other random numbers.</summary>
    public Scenario WithSeed(long seed) => new(inner with { Clock = inner.Clock with { Seed = seed } });

    /// <summary>This scenario with another number of replications.</summary>
    public Scenario WithReplications(int replications) => new(inner with { Replications = CheckReplications(replications) });

    /// <summary>This scenario with another policy at a site, for one item or for all of them.</summary>
    public Scenario WithPolicy(string site, Policy policy, string? item = null)
    {
        ArgumentNullException.ThrowIfNull(policy);
        return item is not null && !inner.Networks.Any(network => network.Item == item)
            ? throw new Core.BadInputException($"There is no item \"{item}\". {Core.Names.Suggest(item, inner.Networks.Select(network => network.Item).OfType<string>())}")
            : new(inner with { Networks = [.. inner.Networks.Select(network => item is null || network.Item == item ? policy.ApplyTo(network, site, inner.Clock) : network)] });
    }

    /// <summary>Measures the cost and the service of the scenario's policies.</summary>
    public async Task<Result> SimulateAsync(CancellationToken cancellation = default) =>
        new(await Task.Run(() => Planner.SimulateAsync(Engine, inner, cancellation: cancellation), cancellation).ConfigureAwait(false), inner);

    /// <summary>Finds policies by one of <see cref="Methods"/>, and measures them on replications that the search never saw.</summary>
    /// <param name="method">Null is the scenario's own choice, or else <c>auto</c>.</param>
    /// <param name="cancellation">Stops the work.</param>
    public Task<Result> OptimizeAsync(string? method = null, CancellationToken cancellation = default) => RunAsync(MethodCatalog.Find(method, inner), cancellation);

    /// <summary>Finds policies by a method of your own, and measures them on replications that it never saw.</summary>
    public Task<Result> OptimizeWithAsync(IMethod method, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(method);
        return RunAsync(new CustomMethod(method, inner), cancellation);
    }

    internal static int CheckReplications(int replications)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(replications, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(replications, ScenarioReader.MostReplications);
        return replications;
    }

    private async Task<Result> RunAsync(Planning.IMethod method, CancellationToken cancellation) =>
        new(await Task.Run(() => new Planner(Engine, Engine).OptimizeAsync(inner, method, null, cancellation), cancellation).ConfigureAwait(false), inner);
}
