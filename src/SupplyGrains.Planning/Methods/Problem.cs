using System.Globalization;

namespace SupplyGrains.Planning;

/// <summary>What a method is given: one item's network with its demand model, and a way to try candidates.</summary>
internal sealed record Problem(Network Network, Clock Clock, IEvaluator Evaluator)
{
    /// <summary>A search draws replications from this number up. Those below it are kept for verification.</summary>
    public const long FirstSearchReplication = 1L << 40;

    /// <summary>The number of replications that will verify the answer.</summary>
    public int Replications { get; init; } = 100;

    /// <summary>How many items share the run, and so its effort.</summary>
    public int Items { get; init; } = 1;

    /// <summary>0 at first, and one more each time the answer missed a target on fresh replications.</summary>
    public int Attempt { get; init; }

    /// <summary>The answer that missed, on a later attempt.</summary>
    public Proposal? Previous { get; init; }

    /// <summary>The <c>optimize</c> block, by dotted key.</summary>
    public IReadOnlyDictionary<string, Setting> Settings { get; init; } = new Dictionary<string, Setting>();

    /// <summary>Takes the share of this item's work that is done.</summary>
    public Action<double> Report { get; init; } = _ => { };

    public CancellationToken Cancellation { get; init; }

    /// <summary>Simulates candidates on common random numbers that verification never uses.</summary>
    /// <param name="skip">Search replications to pass over, for a sample that is independent of an earlier one.</param>
    public Task<Outcome[]> TryAsync(IReadOnlyList<Decision[]> candidates, int replications, long skip = 0, Clock? clock = null) =>
        Evaluator.EvaluateAsync(new Trial(clock ?? Clock, Network, candidates, replications, FirstSearchReplication + skip), Cancellation);

    /// <summary>The error for a site that a method cannot plan.</summary>
    public BadInputException Refuse(Site site, string causeAndRemedy) => new(site.Place, $"{Network.Describe(site)}: {causeAndRemedy}");

    public double[]? Numbers(string key, double min = 0, double max = double.MaxValue) => Settings.GetValueOrDefault(key) is not { } setting ? null
        : [.. setting.Text.Split(',').Select(text => double.TryParse(text, CultureInfo.InvariantCulture, out double value) && value >= min && value <= max
            ? value
            : throw Invalid(key, max == double.MaxValue ? $"a number of {min} or more" : $"a number from {min} to {max}"))];

    public double? Number(string key, double min = 0, double max = double.MaxValue) => Numbers(key, min, max) switch
    {
        null => null,
        [double value] => value,
        _ => throw Invalid(key, "one number"),
    };

    public int? Integer(string key, int min, int max) => Number(key, min, max) is not { } value ? null
        : double.IsInteger(value) ? (int)value : throw Invalid(key, "a whole number");

    public bool? Flag(string key) => Settings.GetValueOrDefault(key) is not { } setting ? null
        : bool.TryParse(setting.Text, out bool value) ? value : throw Invalid(key, "true or false");

    public T? Choice<T>(string key)
        where T : struct, Enum => Settings.GetValueOrDefault(key) is not { } setting ? null
        : Names.Parse<T>(setting.Text) ?? throw Invalid(key, "one of " + string.Join(", ", Names.All<T>()));

    public BadInputException Invalid(string key, string expected) => new(Settings[key].Place, $"optimize.{key} is \"{Settings[key].Text}\". Give {expected}.");
}
