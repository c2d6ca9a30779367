namespace SupplyGrains.Files;

/// <summary>
/// The scenario that follows from a history and a few settings: every site buys from outside. <c>init</c> writes it and
/// <c>optimize</c> runs it, so that the two cannot differ.
/// </summary>
internal sealed class Starter
{
    private const double DefaultFillRate = 0.95;
    private const double DefaultHoldingRate = 0.25;

    private static readonly string[] Described = ["lead_time", "fill_rate", "price", "holding_cost", "order_cost", "shortage_cost"];

    private readonly InputFile file;
    private readonly HistoryOptions options;
    private readonly StarterSettings settings;
    private readonly Table table;
    private readonly HistoryColumns columns;
    private readonly Dictionary<ItemColumn, int> own;
    private double? longestLeadTime;

    public Starter(InputFile file, HistoryOptions options, StarterSettings settings)
    {
        settings.Check();
        (this.file, this.options, this.settings) = (file, options, settings);
        table = new Table(file, options.Format, options.NamedColumns);
        columns = new HistoryColumns(table, options);
        History = HistoryReader.Read(table, columns, options);
        if (options.Holdout < 0 || options.Holdout >= History.Periods)
        {
            throw new BadInputException($"--holdout is {options.Holdout}, and the history has {Wording.Count(History.Periods, Unit)}. Give a number from 0 to {History.Periods - 1}.");
        }

        // On a row for each sale, a price alone is that day's selling price; with a lead time, the columns describe the item.
        own = ItemColumn.In(table);
        own = History.Series[0].Item is not null && columns.Item is not null && (columns.Layout == HistoryLayout.ColumnPerDate || own.ContainsKey(ItemColumn.LeadTime)) ? own : [];
        if (settings.HoldingRate is not null && PriceColumn is null)
        {
            throw new BadInputException(table.Header.Place, "--holding-rate is a share of each item's price, and the file gives none. Use --holding-cost, or add an item table to the scenario that \"supplygrains init\" writes.");
        }
    }

    public History History { get; }

    private string Unit => Names.Of(History.Unit);

    private int? PriceColumn => new[] { ItemColumn.Price, ItemColumn.UnitCost }.Where(own.ContainsKey).Select(column => (int?)own[column]).FirstOrDefault();

    private double? FillRate => settings.FillRate ?? (settings.ShortageCost is null ? DefaultFillRate : null);

    private double LeadTime => settings.LeadTime ?? 1;

    private double YearlyRate => settings.HoldingRate ?? DefaultHoldingRate;

    private double RatePerPeriod => double.Round(YearlyRate * PeriodGrid.DaysIn(History.Unit) / 365.25, 8);

    private int Warmup => (History.Unit switch { PeriodUnit.Day => 28, PeriodUnit.Week => 8, _ => 6 }) + (int)Math.Min(LongestLeadTime + (settings.ReviewPeriod ?? 1) - 1, LeadTimes.MostSteps);

    private double LongestLeadTime => longestLeadTime ??= own.TryGetValue(ItemColumn.LeadTime, out int column)
        ? table.Rows.Select(row => ItemFile.InPeriods(table.TryNumber(row, column) ?? 0, table.Header[column], History.Unit)).Append(LeadTime).Max()
        : LeadTime;

    /// <summary>Every setting, with the option that changes it where it is a default.</summary>
    public IEnumerable<string> Describe()
    {
        string Line(string label, string name, object? given, string value) => $"{label}: " + (own.Keys.FirstOrDefault(column => column.Name == name) is { } column
            ? $"each item's own, from {CellText.Quote(table.Header[own[column]])}; where that is blank, {value}"
            : value) + (given is null ? $" (default; --{name.Replace('_', '-')})" : "");

        string holding = $"{Number(settings.HoldingCost ?? 1)} a unit and {Unit}";
        return
        [
            Line("Lead time", "lead_time", settings.LeadTime, Wording.Count((long)LeadTime, Unit)),
            Line("Fill-rate target", "fill_rate", settings.FillRate, FillRate is { } target ? Wording.Percent(target) + " for each site and item" : "none"),
            PriceColumn is { } price && !own.ContainsKey(ItemColumn.HoldingCost)
                ? $"Holding cost: {Wording.Percent(YearlyRate)} a year{(settings.HoldingRate is null ? " (default; --holding-rate)" : "")} of each item's {CellText.Quote(table.Header[price])}; without a price, {holding}"
                : Line("Holding cost", "holding_cost", settings.HoldingCost, holding),
            Line("Order cost", "order_cost", settings.OrderCost, Number(settings.OrderCost ?? 0)),
            Line("Shortage cost", "shortage_cost", settings.ShortageCost, Number(settings.ShortageCost ?? 0)),
            .. own.Keys.Where(column => !Described.Contains(column.Name)).Select(column => $"{column.Name}: each item's own, from {CellText.Quote(table.Header[own[column]])}"),
            Line("Demand that finds no stock", "shortage", settings.Shortage, settings.Shortage == Shortage.Backorder ? "waits" : "is lost"),
            Line("Review", "review_period", settings.ReviewPeriod, $"every {(settings.ReviewPeriod is > 1 and double periods ? Wording.Count((long)periods, Unit) : Unit)}"),
            Line("Backtest", "holdout", options.Holdout > 0 ? options.Holdout : null, options.Holdout > 0 ? $"on the last {Wording.Count(options.Holdout, Unit)}" : "none"),
            "Network: each site buys from outside, under a min-max policy (\"supplygrains init\" writes a scenario to change that)",
        ];
    }

    public Scenario ToScenario(ReadingNotes notes)
    {
        string name = Path.GetFileName(file.Name);
        return ScenarioReader.Read(YamlText.Parse(ToYaml(name), name), $"the scenario for {name}", (_, _) => file, notes, History);
    }

    /// <param name="path">The history, as the scenario is to name it.</param>
    public string ToYaml(string path) => string.Join('\n', new[]
    {
        $"# A scenario for {path.ReplaceLineEndings(" ")}. Durations are in {Unit}s, and costs are per unit and {Unit} unless said otherwise.",
        "# Check it with \"supplygrains validate\", and run it with \"supplygrains optimize\".",
        "# \"supplygrains schema\" prints a JSON Schema, with which editors complete and check the keys.",
        $"name: {YamlText.Quote(Path.GetFileNameWithoutExtension(path) is { Length: > 0 } name ? name : "sales")}",
        Explained($"periods: {History.Unit switch { PeriodUnit.Day => 364, PeriodUnit.Week => 104, _ => 60 }}", $"{Unit}s that each simulation counts"),
        Explained($"warmup: {Warmup}", $"uncounted {Unit}s before them; keep it above the longest lead time"),
        "",
        $"# {Wording.Count(History.Series.Count, "series")}, {DateText.Iso(History.FirstDate)} to {DateText.Iso(History.LastDate)}. \"supplygrains fit\" shows how they were read.",
        "history:",
    }.Concat(HistoryKeys(path)).Append("").Concat(ItemKeys(path)).Append("").Concat(SiteKeys()).OfType<string>()) + "\n";

    private static string Number(double value) => ((decimal)value).ToString(System.Globalization.CultureInfo.InvariantCulture);

    private static string Explained(string line, string comment) => $"{line,-33} # {comment}";

    private static string? Key(string key, string? value) => value is null ? null : $"  {key}: {YamlText.Quote(value)}";

    private static string? Key<T>(string key, T? choice)
        where T : struct, Enum => Key(key, choice is { } given ? Names.Of(given) : null);

    // A column without a name cannot be named, and is found again the same way.
    private string? Columns(params (string Role, int? Column, string? Given)[] roles) => roles
        .Select(role => (role.Role, Name: role.Column is null ? role.Given : table.Header[role.Column])).Where(role => role.Name is { Length: > 0 })
        .Select(role => $"{role.Role}: {YamlText.Quote(role.Name!)}").ToArray() is { Length: > 0 } named ? $"  columns: {{ {string.Join(", ", named)} }}" : null;

    private string?[] FileKeys(string path) => [Key("file", path), Key("sheet", options.Format.Sheet), Key("encoding", options.Format.Encoding), Key("decimal", options.Format.Decimal)];

    private string?[] HistoryKeys(string path) =>
    [
        .. FileKeys(path),
        Columns(
            ("date", columns.Date is [var date] ? date : null, options.DateColumn),
            ("site", columns.Site, options.SiteColumn),
            ("item", columns.Item, options.ItemColumn),
            ("quantity", columns.Quantity, options.QuantityColumn),
            ("out_of_stock", columns.OutOfStock, options.OutOfStockColumn)),
        Key("date_order", options.DateOrder),
        Key("blanks", options.Blanks),
        Key("repeated_rows", options.RepeatedRows),
        Explained($"  period: {Unit}", "day, week or month"),
        Explained(options.Holdout > 0 ? $"  holdout: {options.Holdout}" : $"  # holdout: {Math.Max(1, History.Periods / 5)}", $"the last {Unit}s, kept back to test the policies on"),
    ];

    private string?[] ItemKeys(string path) => own.Count == 0
        ? ["# Values by item: a table with the column \"item\", and any of lead_time, holding_cost, fill_rate, pack_size, ...", "# items: items.csv"]
        :
        [
            $"# Each item's own {string.Join(" and ", own.Keys.Select(column => column.Name))}, in place of the site's.",
            "items:",
            .. FileKeys(path),
            Columns(("item", columns.Item, null), ("site", columns.Site, options.SiteColumn)),
            PriceColumn is null ? null : Explained($"  holding_rate: {Number(RatePerPeriod)}", $"share of the price a {Unit}: {Wording.Percent(YearlyRate)} a year"),
        ];

    private string?[] SiteKeys() =>
    [
        "sites:",
        "  # To supply the sites from a depot, remove the # from these four lines and from \"from: depot\".",
        "  # - id: depot",
        "  #   kind: warehouse",
        $"  #   holding_cost: {Number((settings.HoldingCost ?? 1) / 2)}",
        "  #   supply: { lead_time: 2, order_cost: 50 }",
        History.Series[0].Site is null ? Explained("  - id: site", "the history names no site") : Explained("  - id: \"*\"", "every site in the history that is not listed by name"),
        "    kind: retailer",
        $"    holding_cost: {Number(settings.HoldingCost ?? 1)}",
        Explained($"    shortage: {Names.Of(settings.Shortage ?? Shortage.Lost)}", "lost, or backorder if customers wait"),
        Explained($"    shortage_cost: {Number(settings.ShortageCost ?? 0)}", $"for each unit lost, or each unit and {Unit} of waiting"),
        Explained($"    {(FillRate is null ? "# " : "")}service: {{ fill_rate: {Number(FillRate ?? DefaultFillRate)} }}", "the share of demand to serve from stock"),
        "    supply:",
        "      # from: depot",
        $"      lead_time: {Number(LeadTime)}",
        Explained($"      order_cost: {Number(settings.OrderCost ?? 0)}", "for each order"),
        "    policy:",
        "      type: min-max",
        $"      review_period: {Number(settings.ReviewPeriod ?? 1)}",
        Explained("      # reorder_point: 10", "today's levels, for optimize to beat"),
        "      # order_up_to: 30",
    ];
}
