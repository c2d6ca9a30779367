using YamlDotNet.RepresentationModel;

namespace SupplyGrains.Files;

/// <summary>The errors of a scenario and its files. Reading goes on after an error, so that the user sees all of them at once.</summary>
internal sealed class Problems(string file)
{
    private const int Most = 500;

    private readonly Dictionary<string, long> lineOf = [];

    public int Count => lineOf.Count;

    public Place PlaceOf(YamlNode node) => new(file, node.Start.Line);

    public void Add(Place? place, string text) => Add($"{place ?? new Place(file)}: {text}", place is null ? 0 : place.File == file ? place.Line : long.MaxValue);

    /// <summary>Records the error that ends a part of the reading, and gives null in place of its result.</summary>
    public T? Try<T>(Func<T?> read)
    {
        try
        {
            return read();
        }
        catch (BadInputException error) when (Count < Most)
        {
            Add(error.Message, long.MaxValue);
            return default;
        }
    }

    public void ThrowIfAny()
    {
        if (Count > 0)
        {
            throw new BadInputException(
                string.Join('\n', lineOf.OrderBy(problem => problem.Value).Select(problem => problem.Key)) + (Count < Most ? "" : $"\n{file}: reading stopped after {Most} errors."));
        }
    }

    private void Add(string message, long line)
    {
        if (lineOf.TryAdd(message.ReplaceLineEndings(" "), line) && Count >= Most)
        {
            ThrowIfAny();
        }
    }
}
