using System.Text.Json.Nodes;

namespace SupplyGrains.Files;

/// <summary>For parts in their final phase: what to buy now, the levels over time, when to stop, and what will be left.</summary>
internal sealed class FinalPhaseSection : ISectionSource
{
    private const int MostInTerminal = 3;
    private const int MostDrawn = 50;

    public int Order => 5;

    public Section? Build(Result result, CancellationToken cancellation)
    {
        if (!result.Sites.Any(row => row.Site.FinalPhase))
        {
            return null;
        }

        FinalPhaseSummary[] parts = [.. result.Items.AsParallel().AsOrdered().WithCancellation(cancellation).SelectMany(item => FinalPhaseSummary.Of(item, result, cancellation))];
        FinalPhaseSummary[] scheduled = [.. parts.Where(part => part.LastOrderTime != 0 && part.Stages.Count > 0)];
        string period = Wording.PeriodOf(result);
        var section = new Section("Final phase")
        {
            Json = { ["final_phase"] = new JsonArray([.. parts.Select(part => part.ToJson())]) },
            Summary = [.. parts.Take(MostInTerminal).SelectMany(part => Advice(part, parts.Length == 1))],
            Paragraphs = [.. parts.Length == 1 ? Advice(parts[0], alone: true) : [], $"Time t counts {period}s from the start of the final phase. Costs are totals over the phase."],
            Charts = [.. scheduled.Take(MostDrawn).Select(part => LevelsChart(part, period))],
            Tables = [Overview(parts)],
        };
        if (scheduled.Length > 0)
        {
            section.Tables.Add(LevelsTable(scheduled.Take(MostDrawn), period));
            section.Summary.Add("The levels over time are in the report and in policies.csv (--out), and in --json.");
            section.Paragraphs.Add("A reorder point below 0 waits until that many customers' units are on backorder."
                + (scheduled.Length > MostDrawn ? $" Levels are shown for the first {MostDrawn} parts; policies.csv has all of them." : ""));
        }

        return section;
    }

    private static IEnumerable<string> Advice(FinalPhaseSummary part, bool alone)
    {
        string reorders = (part.LastStockOrderTime, part.LastOrderTime) switch
        {
            (_, null) => "The policy never stops ordering.",
            (_, 0) => "Do not reorder.",
            (0, { } last) => $"Reorder only for waiting customers, and not after t = {Wording.Number(last)}.",
            ({ } stock, { } last) when stock < last => $"After t = {Wording.Number(stock)}, reorder only for waiting customers; after t = {Wording.Number(last)}, not at all.",
            (_, { } last) => $"Do not reorder after t = {Wording.Number(last)}.",
        };
        yield return $"{(alone ? "Final phase" : part.Name)}: buy {Wording.Number(part.OpeningBuy)} at the start. {reorders} "
            + $"Expect a total cost of {Wording.Number(part.Row.Outcome.Cost)}{(part.Leftover is { } left ? $" and {Wording.Number(Math.Round(left, 1))} left over" : "")}.";
        if (part.LastTimeBuy is { } buy && (part.LastOrderTime != 0 || buy.OpeningStock != part.OpeningBuy))
        {
            yield return $"If {(alone ? "the part" : part.Name)} cannot be reordered, the best last-time buy is {Wording.Number(buy.OpeningStock)}, "
                + $"at a total cost of {Wording.Number(buy.Cost)} with {Wording.Number(Math.Round(buy.Leftover, 1))} left over.";
        }
    }

    private static string Cell(double? value) => value is { } number ? Wording.Number(number) : "";

    private static TextTable Overview(FinalPhaseSummary[] parts) => WithoutBlankColumns(new(
        "The plan",
        ["Site", "Item", "Opening buy", "Stock up until t", "Last order at t", "Orders", "Left over", "Total cost", "Last-time buy", "Its total cost"],
        [.. parts.Select(part => new[]
        {
            part.Row.Site.Id, part.Row.Item ?? "", Cell(part.OpeningBuy), Cell(part.LastStockOrderTime), Cell(part.LastOrderTime), Cell(part.Row.Outcome[Tally.Orders]),
            Cell(part.Leftover), Cell(part.Row.Outcome.Cost), Cell(part.LastTimeBuy?.OpeningStock), Cell(part.LastTimeBuy?.Cost),
        })]));

    private static TextTable LevelsTable(IEnumerable<FinalPhaseSummary> parts, string period) => WithoutBlankColumns(new(
        "Levels over time",
        ["Site", "Item", "From t", "Reorder point", "Order up to", $"{char.ToUpperInvariant(period[0])}{period[1..]}s to the next review"],
        [.. parts.SelectMany(part => part.Stages.Select(stage => new[]
        {
            part.Row.Site.Id,
            part.Row.Item ?? "",
            Cell(stage.From),
            stage.ReorderPoint is null ? "no orders" : Cell(stage.ReorderPoint),
            stage.ReorderPoint is null ? "" : Cell(stage.OrderUpTo),
            string.Join("; ", (stage.Waits ?? []).Select(wait => wait.Position is null ? Cell(wait.After) : $"{Cell(wait.After)} from position {Cell(wait.Position)}")),
        }))]));

    private static TextTable WithoutBlankColumns(TextTable table)
    {
        int[] used = [.. Enumerable.Range(0, table.Header.Count).Where(column => table.Rows.Any(row => row[column].Length > 0))];
        return table with { Header = [.. used.Select(column => table.Header[column])], Rows = [.. table.Rows.Select(row => used.Select(column => row[column]).ToArray())] };
    }

    private static Chart LevelsChart(FinalPhaseSummary part, string period)
    {
        // A line ends at its last point, so each stretch of orders gets one more where it stops.
        List<(double Time, double ReorderPoint, double OrderUpTo)> points = [];
        foreach (PolicyStage stage in part.Stages.Where(stage => stage.From < part.Clock.Periods).Append(new PolicyStage(part.Clock.Periods, null, 0)))
        {
            if (stage.ReorderPoint is null && points is [.., var before] && double.IsFinite(before.ReorderPoint))
            {
                points.Add(before with { Time = stage.From });
            }

            points.Add(stage.ReorderPoint is { } reorderPoint ? (stage.From, reorderPoint, stage.OrderUpTo) : (stage.From, double.NaN, double.NaN));
        }

        ChartSeries[] series = [new("Order up to", [.. points.Select(point => point.OrderUpTo)]), new("Reorder point", [.. points.Select(point => point.ReorderPoint)])];
        return new Chart("Levels over time", ChartKind.Steps, $"t, in {period}s", "Position", series) { X = [.. points.Select(point => point.Time)], Choice = part.Name };
    }
}
