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

    public static void Table(TextTable source, int mostRows = int.MaxValue)
    {
        var table = new Spectre.Console.Table().Border(TableBorder.Simple);
        foreach ((int column, string header) in source.Header.Index())
        {
            bool numeric = column > 0 && source.Rows.Take(mostRows).All(row => row[column] is "" or [(>= '0' and <= '9') or '-' or '+', ..]);
            table.AddColumn(new TableColumn(new Text(Printable(header))) { Alignment = numeric ? Justify.Right : Justify.Left });
        }

        foreach (string[] row in source.Rows.Take(mostRows))
        {
            table.AddRow(row.Select(cell => new Text(Printable(cell))));
        }

        IAnsiConsole console = AnsiConsole.Create(new AnsiConsoleSettings());
        console.Profile.Width = Console.IsOutputRedirected ? 200 : Math.Max(console.Profile.Width, 60);
        console.Write(table);
        if (source.Rows.Count > mostRows)
        {
            Line($"... and {Wording.Count(source.Rows.Count - mostRows, "more row")}. Use --out or --json for all of them.");
        }
    }

    /// <summary>Shows a progress bar while the work runs, where standard error is a terminal.</summary>
    public static Task<T> WithProgressAsync<T>(string title, Func<IProgress<double>?, Task<T>> work) => Console.IsErrorRedirected ? work(null) : WithBarAsync(title, work);

    private static Task<T> WithBarAsync<T>(string title, Func<IProgress<double>?, Task<T>> work) => AnsiConsole
        .Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(Console.Error), Interactive = InteractionSupport.Yes })
        .Progress()
        .AutoClear(true)
        .Columns(new TaskDescriptionColumn(), new ProgressBarColumn(), new PercentageColumn(), new ElapsedTimeColumn())
        .StartAsync(context => work(context.AddTask(Markup.Escape(title), maxValue: 1)));
}
