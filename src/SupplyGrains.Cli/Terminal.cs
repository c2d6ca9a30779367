using System.Text.Json.Nodes;
using Spectre.Console;

namespace SupplyGrains.Cli;

/// <summary>Results go to standard output; progress and warnings go to standard error.</summary>
internal static class Terminal
{
    /// <summary>Text from a user's file, without the control characters that would steer a terminal.</summary>
    public static string Printable(string text) => string.Concat(text.Select(letter => char.IsControl(letter) && letter != '\n' ? ' ' : letter));

    public static void Line(string text = "") => Console.Out.WriteLine(Printable(text));

    public static void Note(string text) => Console.Error.WriteLine(Printable(text));

    public static void Json(JsonNode document) => Console.Out.Write(ResultJson.ToText(document));

    /// <summary>Plain aligned columns, a row to a line, so that a pipe gets what a terminal gets.</summary>
    /// <param name="forAll">The options that give the rows that are not shown.</param>
    public static void Table(TextTable source, int mostRows = int.MaxValue, string forAll = "--out or --json")
    {
        string[][] rows = [.. source.Rows.Take(mostRows).Prepend([.. source.Header]).Select(row => row.Select(cell => Printable(cell).Replace('\n', ' ')).ToArray())];
        int[] widths = [.. source.Header.Select((_, column) => rows.Max(row => row[column].GetCellWidth()))];
        bool[] numeric = [.. source.Header.Select((header, column) =>
            column > 0 && header is not ("Item" or "Site") && rows.Skip(1).All(row => row[column] is "" or [(>= '0' and <= '9') or '-' or '+', ..]))];
        Line();
        foreach (string[] row in rows.Skip(1).Prepend([.. widths.Select(width => new string('-', width))]).Prepend(rows[0]))
        {
            Line(string.Join("  ", row.Select((cell, column) => Pad(cell, widths[column], numeric[column]))).TrimEnd());
        }

        Line(source.Rows.Count > mostRows ? $"... and {Wording.Count(source.Rows.Count - mostRows, "more row")}. Use {forAll} for all of them." : "");
    }

    /// <summary>Shows a progress bar while the work runs, where standard error is a terminal.</summary>
    public static Task<T> WithProgressAsync<T>(string title, Func<IProgress<double>?, Task<T>> work) => Console.IsErrorRedirected ? work(null) : WithBarAsync(title, work);

    private static string Pad(string cell, int width, bool right) => right ? new string(' ', width - cell.GetCellWidth()) + cell : cell + new string(' ', width - cell.GetCellWidth());

    private static Task<T> WithBarAsync<T>(string title, Func<IProgress<double>?, Task<T>> work) => AnsiConsole
        .Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(Console.Error), Interactive = InteractionSupport.Yes })
        .Progress()
        .AutoClear(true)
        .Columns(new TaskDescriptionColumn(), new ProgressBarColumn(), new PercentageColumn(), new ElapsedTimeColumn())
        .StartAsync(context => work(context.AddTask(Markup.Escape(title), maxValue: 1)));
}
