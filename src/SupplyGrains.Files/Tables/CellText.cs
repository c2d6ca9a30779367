using System.Text;

namespace SupplyGrains.Files;

/// <summary>Makes names that look the same be the same, whichever program wrote them.</summary>
internal static class CellText
{
    // String.Normalize needs the system's Unicode library, which the command does without.
    private static readonly (char Accent, string Bare, string Joined)[] Accents =
    [
        ('\u0300', "AEIOUaeiou", "ÀÈÌÒÙàèìòù"),
        ('\u0301', "ACEINOSUYZaceinosuyz", "ÁĆÉÍŃÓŚÚÝŹáćéíńóśúýź"),
        ('\u0302', "AEIOUaeiou", "ÂÊÎÔÛâêîôû"),
        ('\u0303', "ANOano", "ÃÑÕãñõ"),
        ('\u0306', "AGagИи", "ĂĞăğЙй"),
        ('\u0307', "IZz", "İŻż"),
        ('\u0308', "AEIOUaeiouyЕе", "ÄËÏÖÜäëïöüÿЁё"),
        ('\u030A', "AUau", "ÅŮåů"),
        ('\u030B', "OUou", "ŐŰőű"),
        ('\u030C', "CDENRSTZcdenrstz", "ČĎĚŇŘŠŤŽčďěňřšťž"),
        ('\u0327', "CScs", "ÇŞçş"),
        ('\u0328', "AEae", "ĄĘąę"),
    ];

    /// <summary>Without padding and invisible marks, with plain spaces, and with accents joined to their letters.</summary>
    public static string Clean(string text)
    {
        if (!text.AsSpan().ContainsAnyExceptInRange(' ', '~'))
        {
            return text.Trim();
        }

        var clean = new StringBuilder(text.Length);
        foreach (char letter in text.Where(letter => letter is not ('\0' or '\u001A' or '\u200B' or '\uFEFF')))
        {
            if (letter is >= '\u0300' and <= '\u0328' && clean.Length > 0 && Joined(clean[^1], letter) is { } joined)
            {
                clean[^1] = joined;
            }
            else
            {
                clean.Append(letter is '\u00A0' or '\u202F' or '\u2009' ? ' ' : letter);
            }
        }

        return clean.ToString().Trim();
    }

    /// <summary>The same for names that a reader would take for one: it ignores case, spaces, full-width letters and a last full stop.</summary>
    public static string Looks(string name) =>
        string.Concat(name.TrimEnd('.').Where(letter => letter > ' ').Select(letter => letter is >= '！' and <= '～' ? (char)(letter - '！' + '!') : letter)).ToUpperInvariant();

    /// <summary>A cell in quotes, cut to fit a message.</summary>
    public static string Quote(string text) => $"\"{(text.Length > 60 ? text[..60] + "..." : text).ReplaceLineEndings(" ")}\"";

    /// <summary>The first few of some names, for a message.</summary>
    public static string Some(IEnumerable<string> names, int most = 6)
    {
        string[] all = [.. names];
        return string.Join(", ", all.Take(most).Select(Quote)) + (all.Length > most ? $" and {all.Length - most:N0} more" : "");
    }

    private static char? Joined(char bare, char accent) =>
        Accents.Where(entry => entry.Accent == accent && entry.Bare.Contains(bare)).Select(entry => (char?)entry.Joined[entry.Bare.IndexOf(bare)]).FirstOrDefault();
}
