namespace SupplyGrains.Files;

/// <summary>Puts shop 2 before shop 17, the same way in every culture.</summary>
internal sealed class NaturalOrder : IComparer<string?>
{
    public static NaturalOrder Instance { get; } = new();

    public int Compare(string? x, string? y)
    {
        ReadOnlySpan<char> left = x, right = y;
        while (!left.IsEmpty && !right.IsEmpty)
        {
            bool numbers = char.IsAsciiDigit(left[0]) && char.IsAsciiDigit(right[0]);
            (int a, int b) = numbers ? (Digits(left), Digits(right)) : (1, 1);
            ReadOnlySpan<char> first = left[..a].TrimStart('0'), second = right[..b].TrimStart('0');
            if ((!numbers ? left[0] - right[0] : first.Length != second.Length ? first.Length - second.Length : first.SequenceCompareTo(second)) is not 0 and int order)
            {
                return order;
            }

            left = left[a..];
            right = right[b..];
        }

        return left.Length != right.Length ? left.Length - right.Length : string.CompareOrdinal(x, y);
    }

    private static int Digits(ReadOnlySpan<char> text) => text.IndexOfAnyExceptInRange('0', '9') is >= 0 and int end ? end : text.Length;
}
