using System.Globalization;

namespace SupplyGrains.Files;

/// <summary>Reads policies.csv back. Sites without a row, and empty cells other than levels, keep what the scenario says.</summary>
internal sealed class PolicyTableReader
{
    private readonly Table table;
    private readonly Clock clock;
    private readonly Dictionary<string, int?> columns;

    private PolicyTableReader(Table table, Clock clock)
    {
        (this.table, this.clock) = (table, clock);
        columns = PolicyTable.Columns.ToDictionary(name => name, name => table.Find(name switch { "site" => ColumnNames.Site, "item" => ColumnNames.Item, _ => ColumnNames.WithSynonyms(name) }));
    }

    public static Network[] Read(InputFile file, Scenario scenario) => new PolicyTableReader(new Table(file, null, PolicyTable.Columns), scenario.Clock).Apply(scenario.Networks);

    private Network[] Apply(IReadOnlyList<Network> networks)
    {
        if (columns["site"] is null && networks[0].Sites.Count > 1)
        {
            throw new BadInputException(table.Header.Place, "there is no column \"site\". Use the policies.csv that \"supplygrains optimize --out\" writes.");
        }

        if (table.FirstRows.Count == 0)
        {
            throw new BadInputException(table.Header.Place, "the file has a header but no rows. Add a row for each site.");
        }

        Dictionary<string, Site[]> items = networks.ToDictionary(network => network.Item ?? "", network => network.Sites.ToArray());
        Dictionary<string, int> indexOf = networks[0].Sites.Index().ToDictionary(site => site.Item.Id, site => site.Index);
        Dictionary<(string, string), Place> seen = [];
        foreach (Row row in table.Rows)
        {
            (string id, string item) = (columns["site"] is null ? networks[0].Sites[0].Id : Text(row, "site"), Text(row, "item"));
            if (!indexOf.TryGetValue(id, out int index))
            {
                throw new BadInputException(row.Place, $"site \"{id}\" is not in the scenario. {Names.Suggest(id, indexOf.Keys)}");
            }

            if (!seen.TryAdd((id, item), row.Place))
            {
                throw new BadInputException(row.Place, $"site \"{id}\" has a second policy for the same item; the first is on line {seen[(id, item)].Line}. Remove one.");
            }

            // A row without an item holds for every item that has no row of its own.
            IEnumerable<Site[]> targets = items.TryGetValue(item, out Site[]? one) ? [one]
                : item.Length == 0 ? items.Where(entry => !seen.ContainsKey((id, entry.Key))).Select(entry => entry.Value)
                : throw new BadInputException(row.Place, $"item \"{item}\" is not in the scenario. {Names.Suggest(item, items.Keys.Where(key => key.Length > 0))}");
            foreach (Site[] sites in targets)
            {
                sites[index] = sites[index].With(DecisionOf(row, sites[index], sites));
            }
        }

        return [.. networks.Select(network => network with { Sites = items[network.Item ?? ""] })];
    }

    // A supplier that no one chooses needs no levels. If it is chosen after all, the run refuses it.
    private static bool MayBeIdle(Site site, Site[] sites) => site.Demand is null && Array.Exists(sites, other => other.Supplies.Count > 1);

    private Decision DecisionOf(Row row, Site site, Site[] sites)
    {
        Policy policy = PolicyReader.Typed(new Policy
        {
            Type = Choice<PolicyType>(row, "type"),
            Position = Choice<Position>(row, "position") ?? site.Policy.Position,
            ReviewPeriod = Text(row, "review_period") == PolicyReader.Continuous ? Policy.Continuous : Amount(row, "review_period") ?? site.Policy.ReviewPeriod,
            ReorderPoint = Level(row, "reorder_point"),
            OrderUpTo = Level(row, "order_up_to"),
            Quantity = Level(row, "quantity"),
            MaxOrder = Level(row, "max_order"),
            Schedule = Text(row, "schedule") is { Length: > 0 } text ? [.. text.Split(']', StringSplitOptions.RemoveEmptyEntries).Select(stage => Stage(row, stage))] : null,
        });
        string? reason = PolicyReader.WhyInvalid(policy, clock)?.Reason
            ?? (policy.MaxOrder?.Values.Min() < 0 ? "max_order is negative. Give 0 or more." : null)
            ?? (policy.HasLevels || site.Learning is not null || MayBeIdle(site, sites) ? null : "the policy lacks a level. Fill in reorder_point and order_up_to.");
        return reason is not null ? throw new BadInputException(row.Place, $"site \"{site.Id}\": {reason}") : new Decision(
            policy,
            Amount(row, "initial_stock") ?? site.InitialStock,
            Supplier(row, site) ?? site.ChosenSupply,
            Fast(row, "emergency") ?? site.Emergency?.Levels,
            Fast(row, "transshipment") ?? site.Transshipment?.Levels);
    }

    private string Text(Row row, string column) => row[columns[column]];

    private T? Choice<T>(Row row, string column)
        where T : struct, Enum => Text(row, column) is not { Length: > 0 } text ? null
        : Names.Parse<T>(text) ?? throw new BadInputException(row.Place, $"{column} cannot be \"{text}\". {Names.Suggest(text, Names.All<T>())}");

    private double? Amount(Row row, string column, double min = 0) => table.Number(row, columns[column]) is not { } value ? null
        : value >= min && value <= YamlMap.Largest ? value : throw new BadInputException(row.Place, $"{column} is {value}. Give a number from {min:N0} to {YamlMap.Largest:N0}.");

    private Cycle? Level(Row row, string column) => Text(row, column) is ['[', ..] list ? new Cycle(Numbers(row, list))
        : Amount(row, column, -YamlMap.Largest) is { } level ? new Cycle([level]) : null;

    private FastLevels? Fast(Row row, string mode) => (Level(row, $"{mode}_reorder_point"), Level(row, $"{mode}_order_up_to")) switch
    {
        (null, null) => null,
        ({ } low, { } high) => PolicyReader.WhyCrossed(low, high) is { } reason ? throw new BadInputException(row.Place, $"{mode}: {reason}") : new FastLevels(low, high),
        _ => throw new BadInputException(row.Place, $"{mode} has one level of two. Fill in both {mode}_reorder_point and {mode}_order_up_to."),
    };

    private int? Supplier(Row row, Site site)
    {
        string name = Text(row, "supplier");
        string[] candidates = [.. site.Supplies.Select((_, supply) => PolicyTable.SupplierName(site, supply))];
        return name.Length == 0 ? null : Array.IndexOf(candidates, name) is >= 0 and int found ? found
            : throw new BadInputException(row.Place, $"\"{name}\" is no candidate supplier of site \"{site.Id}\". {Names.Suggest(name, candidates)}");
    }

    private static PolicyStage Stage(Row row, string text) => StageFormat.FromNumbers(Numbers(row, text))
        ?? throw new BadInputException(row.Place, $"\"{text}]\" is no stage of a schedule. Write [from reorder_point order_up_to].");

    private static double[] Numbers(Row row, string list) =>
        [.. list.Trim(' ', '[', ']').Split(' ', StringSplitOptions.RemoveEmptyEntries).DefaultIfEmpty("").Select(text =>
            double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && Math.Abs(value) <= YamlMap.Largest
                ? value
                : throw new BadInputException(row.Place, $"\"{list}\" is not a list of numbers. Write it like [10 12.5 8]."))];
}
