using System.Globalization;
using System.Text.RegularExpressions;

namespace SupplyGrains.Files;

internal enum DateOrder
{
    DayFirst,
    MonthFirst,
    YearFirst,
}

/// <summary>What a cell means as a date in each order of its parts. Null where it is no date that way.</summary>
/// <param name="Names">The period that it names, as <c>Jan-98</c> names a month.</param>
internal readonly partial record struct DateText(DateOnly? DayFirst, DateOnly? MonthFirst, DateOnly? YearFirst, PeriodUnit Names = PeriodUnit.Day)
{
    // English, German, French, Spanish, Italian and Dutch. Any start of a name counts, from three letters on.
    private static readonly string[][] Months = [.. new[]
    {
        "january januar jänner janvier enero gennaio januari", "february februar février fevrier febrero febbraio februari", "march märz maerz mrz mär mars marzo maart mrt",
        "april avril abril aprile", "may mai mayo maggio mei", "june juni juin junio giugno", "july juli juillet julio luglio", "august août aout agosto augustus",
        "september septembre septiembre settembre", "october oktober octobre octubre ottobre", "november novembre noviembre", "december dezember décembre decembre diciembre dicembre",
    }.Select(names => names.Split(' '))];

    public bool IsDate => (DayFirst ?? MonthFirst ?? YearFirst) is not null;

    /// <summary>A time of day and its zone are dropped: a sale belongs to the date that is written.</summary>
    public static ReadOnlySpan<char> WithoutTime(ReadOnlySpan<char> text) =>
        text.IndexOf(':') is > 0 and int colon && text[..colon].LastIndexOfAny(' ', 'T') is > 0 and int gap ? text[..gap].TrimEnd(", ")
        : text is [_, _, _, _, _, _, _, _, _, ':', ..] ? text[..9]
        : text is [_, _, _, _, _, '.' or ',', ..] && !text[..5].ContainsAnyExceptInRange('0', '9') && !text[6..].ContainsAnyExceptInRange('0', '9') ? text[..5]
        : text;

    public static DateText Of(string cell)
    {
        if (cell.Length > 60 || Shape().Match(WithoutTime(cell).ToString()) is not { Success: true } match)
        {
            return default;
        }

        string[] parts = [.. match.Groups["part"].Captures.Select(part => part.Value.ToLowerInvariant())];
        int[] numbers = [.. parts.Select(part => char.IsAsciiDigit(part[0]) ? int.Parse(part, CultureInfo.InvariantCulture) : MonthOf(part))];

        // A letter for each part: a year, a month's name, the W of a week, or a number of up to two digits.
        string form = string.Concat(parts.Select(part => part switch
        {
            "w" or "wk" or "week" or "kw" => 'w',
            "m" => '-',
            [> '9', ..] => 'm',
            { Length: <= 2 } => 'n',
            { Length: 4 } => 'y',
            _ => '#',
        }));
        return (form, numbers) switch
        {
            ("ynn" or "ymn", [var year, var month, var day]) => Sure(Date(year, month, day)),
            ("nny", [var a, var b, var year]) => new DateText(Date(year, b, a), Date(year, a, b), null),
            ("nnn", [var a, var b, var c]) when parts[2].Length == 2 => new DateText(Date(Year(c), b, a), Date(Year(c), a, b), parts[0].Length == 2 ? Date(Year(a), b, c) : null),
            ("nmy", [var day, var month, var year]) => Sure(Date(year, month, day)),
            ("nmn", [var a, var month, var c]) => new DateText(Date(Year(c), month, a), Date(Year(c), month, a), Date(Year(a), month, c)),
            ("mny" or "mnn", [var month, var day, var year]) => Sure(Date(form == "mnn" ? Year(year) : year, month, day)),
            ("my" or "ny", [var month, var year]) => Sure(Date(year, month, 1), PeriodUnit.Month),
            ("mn", [var month, var year]) when parts[1].Length == 2 => Sure(Date(Year(year), month, 1), PeriodUnit.Month),
            ("yn" or "ym" or "y-n", [var year, .., var month]) => Sure(Date(year, month, 1), PeriodUnit.Month),
            ("ywn", [var year, _, var week]) => Sure(Week(year, week), PeriodUnit.Week),
            ("wny", [_, var week, var year]) => Sure(Week(year, week), PeriodUnit.Week),
            ("#", [var packed]) when parts[0][0] != '0' => Packed(packed),
            _ => default,
        };
    }

    public DateOnly? In(DateOrder order) => order switch { DateOrder.DayFirst => DayFirst, DateOrder.MonthFirst => MonthFirst, _ => YearFirst };

    public static string Iso(DateOnly date) => date.ToString("O", CultureInfo.InvariantCulture);

    // 20240131, 202401, or Excel's count of days.
    private static DateText Packed(int number) => number switch
    {
        >= 19_000_101 and <= 29_991_231 => Sure(Date(number / 10_000, number / 100 % 100, number % 100)),
        >= 190_001 and <= 299_912 => Sure(Date(number / 100, number % 100, 1), PeriodUnit.Month),
        >= 20_000 and < 150_000 => Sure(new DateOnly(1899, 12, 30).AddDays(number)),
        _ => default,
    };

    private static DateText Sure(DateOnly? date, PeriodUnit names = PeriodUnit.Day) => new(date, date, date, names);

    private static int Year(int twoDigits) => twoDigits + (twoDigits < 70 ? 2000 : 1900);

    private static DateOnly? Date(int year, int month, int day) =>
        year is >= 1000 and <= 9000 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month) ? new DateOnly(year, month, day) : null;

    private static DateOnly? Week(int year, int week) =>
        year is >= 1000 and <= 9000 && week >= 1 && week <= ISOWeek.GetWeeksInYear(year) ? ISOWeek.ToDateOnly(year, week, DayOfWeek.Monday) : null;

    private static int MonthOf(string word) =>
        word.Length < 3 || word == "jui" ? 0 : Array.FindIndex(Months, names => names.Any(name => name.StartsWith(word, StringComparison.Ordinal))) + 1;

    [GeneratedRegex(@"^(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*[., ]+)?(?:(?:(?<part>(?>[0-9]{1,8}))(?:st|nd|rd|th)?(?![0-9])|(?<part>(?>\p{L}+)))[-/.,_' ]*){1,3}$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Shape();
}
