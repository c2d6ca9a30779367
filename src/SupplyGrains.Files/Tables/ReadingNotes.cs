namespace SupplyGrains.Files;

/// <summary>What a reader assumed, in sentences for the user.</summary>
internal sealed class ReadingNotes
{
    private readonly List<string> all = [];
    private readonly List<string> warnings = [];

    public IReadOnlyList<string> All => all;

    /// <summary>Those among them that may be wrong, which every command shows.</summary>
    public IReadOnlyList<string> Warnings => warnings;

    /// <summary>Names an option as the command line and a scenario spell it.</summary>
    public static string Option(string name, string value) => $"--{name} {value} (in a scenario, \"{name.Replace('-', '_')}: {value}\" beside \"file\")";

    public void Add(string text)
    {
        if (!all.Contains(text))
        {
            all.Add(text);
        }
    }

    /// <summary>States a rule with how often it applied, if it did.</summary>
    public void Add(long count, string noun, string rule)
    {
        if (count > 0)
        {
            Add($"{rule}: {Wording.Count(count, noun)}.");
        }
    }

    /// <summary>Takes over the notes on one of several files.</summary>
    public void Include(ReadingNotes other, string file) => Include(other.All, other.Warnings, file);

    public void Include(IReadOnlyList<string> assumptions, IReadOnlyList<string> doubtful, string file)
    {
        doubtful.ToList().ForEach(text => Warn($"{file}: {text}"));
        assumptions.ToList().ForEach(text => Add($"{file}: {text}"));
    }

    public void Warn(string text)
    {
        if (!all.Contains(text))
        {
            all.Add(text);
            warnings.Add(text);
        }
    }
}
