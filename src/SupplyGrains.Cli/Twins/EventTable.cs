using System.Globalization;
using System.Security.Cryptography;
using SupplyGrains.Grains;

namespace SupplyGrains.Cli;

/// <summary>Reads a table of events: id, type, site, item, quantity, and step or date. Site and quantity are needed.</summary>
internal static class EventTable
{
    /// <param name="sites">The twin's, so that a wrong name is refused with its line before anything is sent.</param>
    /// <param name="stepOfDate">Given, it puts each row into a step by its date.</param>
    public static TwinEvent[] Read(InputFile file, IReadOnlySet<string> sites, IReadOnlySet<string> items, Func<DateOnly, int>? stepOfDate)
    {
        var table = new Table(file, null, ["id", "type", "step"]);
        (int? id, int? type, int? step) = (table.Find("id", "event_id"), table.Find("type", "event_type", "event"), table.Find("step"));
        (int? site, int? item, int? quantity) = (table.Find(ColumnNames.Site), table.Find(ColumnNames.Item), table.Find(ColumnNames.Quantity));
        if (quantity is null || (site is null && sites.Count > 1) || (item is null && items.Count > 1))
        {
            throw new BadInputException(table.Header.Place, $"there is no column \"{(quantity is null ? "quantity" : site is null && sites.Count > 1 ? "site" : "item")}\". Give the table the columns id, type, site, item and quantity.");
        }

        string? fileId = id is null ? Fingerprint(file) : null;
        TwinEvent[] events = [.. table.Rows.Select(row => new TwinEvent(
            fileId is not null ? $"{fileId}:{row.Place.Line}" : row[id] is { Length: > 0 } given ? given : throw new BadInputException(row.Place, "the id is empty. Give every event an id of its own."),
            type is null ? EventType.Sale : Names.Parse<EventType>(row[type]) ?? throw new BadInputException(row.Place, $"type cannot be \"{row[type]}\". {Names.Suggest(row[type], Names.All<EventType>())}"),
            Known(row, site, "site", sites)!,
            table.Number(row, quantity) is >= 0 and double units ? units : throw new BadInputException(row.Place, $"the quantity is \"{row[quantity]}\". Give 0 or more; book a return as a count."),
            items.Count == 0 && row[item].Length == 0 ? null : Known(row, item, "item", items),
            table.Number(row, step) is not { } number ? null
                : number is >= 1 and <= int.MaxValue && double.IsInteger(number) ? (int)number : throw new BadInputException(row.Place, $"the step is {number}. Give a whole number from 1.")))];
        int? date = table.Find(ColumnNames.Date);
        if (stepOfDate is not null)
        {
            events = [.. events.Zip(Steps(table, date, stepOfDate), (one, dated) => one with { Step = dated })];
        }
        else if (step is null && date is not null && table.Rows.Select(row => DateText.WithoutTime(row[date]).ToString()).Distinct().Skip(1).Any())
        {
            Terminal.Note($"{file.Name}: the rows have different dates, and all count in the open step. --first-date puts each into the step of its day.");
        }

        table.Notes.Warnings.ToList().ForEach(warning => Terminal.Note($"{file.Name}: {warning}"));
        return events;
    }

    private static int[] Steps(Table table, int? date, Func<DateOnly, int> stepOfDate)
    {
        if (date is null)
        {
            throw new BadInputException(table.Header.Place, "there is no column \"date\". Add it, or leave --first-date out.");
        }

        // A few days of events seldom show whether the day or the month comes first.
        return [.. table.Rows.Select(row =>
            !DateOnly.TryParseExact(DateText.WithoutTime(row[date]), "yyyy-MM-dd", CultureInfo.InvariantCulture, DateTimeStyles.None, out DateOnly day)
                ? throw new BadInputException(row.Place, $"\"{row[date]}\" is not a date. Write it like 2024-01-31.")
                : stepOfDate(day) is > 0 and int step ? step : throw new BadInputException(row.Place, $"{row[date]} is before --first-date. Give the date of the twin's period 1."))];
    }

    private static string Known(Row row, int? column, string kind, IReadOnlySet<string> names) => row[column] switch
    {
        "" when names.Count == 1 => names.Single(),
        var name when names.Contains(name) => name,
        var name => throw new BadInputException(row.Place, $"{kind} \"{name}\" is not in the twin. {Names.Suggest(name, names)}"),
    };

    // Without ids, a row is known by its file's content and its line, so feeding the same file again changes nothing.
    private static string Fingerprint(InputFile file)
    {
        using Stream content = file.Open();
        return Convert.ToHexStringLower(SHA256.HashData(content), 0, 8);
    }
}
