using System.Text.Json;

namespace SupplyGrains.Core;

/// <summary>The words that users write and read.</summary>
internal static class Names
{
    /// <summary>A choice as files spell it: <c>min-max</c> for <c>MinMax</c>.</summary>
    public static string Of<T>(T choice)
        where T : struct, Enum => JsonNamingPolicy.KebabCaseLower.ConvertName(choice.ToString());

    public static T? Parse<T>(string text)
        where T : struct, Enum => (T?)Parse(typeof(T), text);

    public static IEnumerable<string> All<T>()
        where T : struct, Enum => All(typeof(T));

    /// <summary>The remedy for a word that is none of the known ones.</summary>
    public static string Suggest(string written, IEnumerable<string> known)
    {
        string[] words = [.. known.Distinct()];
        string? nearest = words.MinBy(word => Distance(written, word));
        return nearest is null ? "Remove it."
            : Distance(written, nearest) <= Math.Max(1, Math.Min(3, (written.Length + 1) / 3)) ? $"Did you mean \"{nearest}\"?"
            : $"Use one of: {string.Join(", ", words.Take(24))}{(words.Length > 24 ? ", ..." : "")}.";
    }

    // These take a Type, since generic code would be compiled anew for each kind of choice while the command starts.
    private static IEnumerable<string> All(Type choices) => Enum.GetNames(choices).Select(JsonNamingPolicy.KebabCaseLower.ConvertName);

    private static object? Parse(Type choices, string text) =>
        Array.Find(Enum.GetNames(choices), name => JsonNamingPolicy.KebabCaseLower.ConvertName(name).Equals(text, StringComparison.OrdinalIgnoreCase)) is { } found ? Enum.Parse(choices, found) : null;

    private static int Distance(string from, string to)
    {
        if (Math.Abs(from.Length - to.Length) > 3 || from.Length > 200)
        {
            return int.MaxValue;
        }

        int[] row = [.. Enumerable.Range(0, to.Length + 1)];
        foreach (char letter in from)
        {
            int diagonal = row[0]++;
            for (int j = 1; j <= to.Length; j++)
            {
                int swap = diagonal + (char.ToLowerInvariant(letter) == char.ToLowerInvariant(to[j - 1]) ? 0 : 1);
                (diagonal, row[j]) = (row[j], Math.Min(swap, Math.Min(row[j], row[j - 1]) + 1));
            }
        }

        return row[to.Length];
    }
}
