namespace SupplyGrains.Cli;

/// <summary>Reads the file that a command was given.</summary>
internal static class ScenarioInput
{
    /// <summary>Whether a file is a table of sales, and not a scenario. Without a telling extension, a scenario is known by its <c>sites</c>.</summary>
    public static bool IsHistory(InputFile file)
    {
        switch (Path.GetExtension(file.Name).ToLowerInvariant())
        {
            case ".yaml" or ".yml" or ".json":
                return false;
            case ".csv" or ".tsv" or ".xlsx" or ".xlsm" or ".xls":
                return true;
        }

        using var reader = new StreamReader(file.Open());
        char[] buffer = new char[1 << 20];
        string start = new(buffer, 0, reader.ReadBlock(buffer));
        return !start.Contains("sites:", StringComparison.Ordinal) && !start.Contains("\"sites\":", StringComparison.Ordinal) && !start.Contains("periods:", StringComparison.Ordinal);
    }

    public static Scenario Read(InputFile file, ReadingNotes notes) => IsHistory(file)
        ? throw new BadInputException(new Place(file.Name), "this looks like a sales history, and the command needs a scenario. \"supplygrains init\" writes one from it.")
        : ScenarioReader.Read(YamlText.Parse(file), file.Name, ScenarioReader.FilesBeside(file.Name), notes);

    /// <summary>Reads a scenario, and shows what may have been misread in its files.</summary>
    public static Task<Scenario> ReadAsync(InputFile file, CancellationToken cancellation) => ReadAsync(notes => Read(file, notes), cancellation);

    /// <summary>Reading writes nothing, so Ctrl-C need not wait for it.</summary>
    public static async Task<T> ReadAsync<T>(Func<ReadingNotes, T> read, CancellationToken cancellation)
    {
        var notes = new ReadingNotes();
        T result = await Task.Run(() => read(notes), cancellation).WaitAsync(cancellation);
        notes.Warnings.ToList().ForEach(Terminal.Note);
        return result;
    }
}
