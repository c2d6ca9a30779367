using System.Globalization;

namespace SupplyGrains.Files;

internal enum DecimalMark
{
    Point,
    Comma,
}

/// <summary>What a cell means with a decimal point, and with a decimal comma. NaN where it is no number that way.</summary>
internal readonly record struct NumberText(double WithPoint, double WithComma)
{
    private const string Currencies = " $€£¥₹";

    private static readonly HashSet<string> Blanks = new(["", "-", "–", "—", "--", "?", ".", "na", "n/a", "n.a.", "#n/a", "nan", "null", "none"], StringComparer.OrdinalIgnoreCase);

    public bool IsNumber => !double.IsNaN(WithPoint) || !double.IsNaN(WithComma);

    /// <summary>The mark that the cell proves, by being a number only that way.</summary>
    public DecimalMark? Proves => double.IsNaN(WithPoint) == double.IsNaN(WithComma) ? null : double.IsNaN(WithComma) ? DecimalMark.Point : DecimalMark.Comma;

    /// <summary>An empty cell, or a word for a missing value.</summary>
    public static bool IsBlank(string text) => text is not [>= '0' and <= '9', ..] && Blanks.Contains(text);

    public static NumberText Of(string cell)
    {
        if (uint.TryParse(cell, NumberStyles.None, CultureInfo.InvariantCulture, out uint whole))
        {
            return new NumberText(whole, whole);
        }

        ReadOnlySpan<char> text = cell.AsSpan().Trim(Currencies);
        double divisor = text is [.., '%'] ? 100 : 1;
        text = text is [.., '%'] ? text[..^1] : text;

        // Accounts write a negative number in brackets, or with the sign behind it.
        divisor *= text is ['(', .., ')'] or ['-' or '−', ..] or [.., '-'] ? -1 : 1;
        text = text switch { ['(', .., ')'] => text[1..^1], ['-' or '−' or '+', ..] => text[1..], [.., '-'] => text[..^1], _ => text };
        text = text.Trim(Currencies);
        return new NumberText((Parse(text, '.', ',') / divisor) + 0.0, (Parse(text, ',', '.') / divisor) + 0.0);
    }

    public double With(DecimalMark mark) => mark == DecimalMark.Point ? WithPoint : WithComma;

    private static double Parse(ReadOnlySpan<char> text, char mark, char thousands)
    {
        const int Longest = 80;
        if (text.Length > Longest)
        {
            return double.NaN;
        }

        Span<char> plain = stackalloc char[Longest];
        int length = 0, groups = 0, digits = 0, at = 0;
        for (; at < text.Length && text[at] != mark && text[at] is not ('e' or 'E'); at++)
        {
            if (char.IsAsciiDigit(text[at]))
            {
                (plain[length++], digits) = (text[at], digits + 1);
            }
            else if ((text[at] == thousands || text[at] is ' ' or '\'' or '’') && digits is > 0 and <= 3 && text[0] != '0' && (groups == 0 || digits > 1))
            {
                // Groups of two are the Indian way: 1,23,456.
                (groups, digits) = (groups + 1, 0);
            }
            else
            {
                return double.NaN;
            }
        }

        if (groups > 0 && (digits != 3 || text.ContainsAny('e', 'E')))
        {
            return double.NaN;
        }

        for (; at < text.Length; at++)
        {
            plain[length++] = text[at] == mark ? '.' : text[at] == thousands ? '?' : text[at];
        }

        return double.TryParse(plain[..length], NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value)
            ? value
            : double.NaN;
    }
}
