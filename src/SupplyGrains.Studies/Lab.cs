namespace SupplyGrains.Studies;

/// <summary>What a study runs its experiments with.</summary>
/// <param name="Full">Whether to run the large grids too.</param>
internal sealed record Lab(bool Full, CancellationToken Cancellation = default)
{
    public LocalEngine Engine { get; } = new(Learners.For);

    /// <summary>A bundled scenario, with each <c>{{name}}</c> in it replaced by its value.</summary>
    public static Scenario Scenario(string fileName, params (string Name, object Value)[] values)
    {
        using var reader = new StreamReader(typeof(Lab).Assembly.GetManifestResourceStream(fileName) ?? throw new FileNotFoundException(fileName));
        return ScenarioReader.ReadText(
            values.Aggregate(reader.ReadToEnd(), (text, value) => text.Replace("{{" + value.Name + "}}", FormattableString.Invariant($"{value.Value}"), StringComparison.Ordinal)),
            fileName);
    }

    public Task<Result> SimulateAsync(Scenario scenario) => Planner.SimulateAsync(Engine, scenario, cancellation: Cancellation);

    public Task<Result> OptimizeAsync(Scenario scenario, string method = MethodCatalog.Default) =>
        new Planner(Engine, Engine).OptimizeAsync(scenario, MethodCatalog.Find(method, scenario), null, Cancellation);
}
