using System.Collections.Concurrent;
using System.Reflection;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;

namespace SupplyGrains.Files;

/// <summary>An experiment file with every file that it names. A silo reads an experiment from this alone, and never from its own disk.</summary>
/// <param name="Main">The name of the experiment file.</param>
internal sealed record ExperimentBundle(int Format, string Main, IDictionary<string, byte[]> Files)
{
    private const int CurrentFormat = 1;
    private const int MostMegabytes = 256;
    private const int MostCellsChecked = 2000;

    private static readonly JsonSerializerOptions Stored = new(JsonSerializerDefaults.Web) { RespectNullableAnnotations = true, RespectRequiredConstructorParameters = true };

    /// <summary>Reads an experiment from disk, checks its cells, and packs the files that they asked for.</summary>
    public static (Experiment Experiment, byte[] Bundle) Pack(string path, CancellationToken cancellation = default)
    {
        ConcurrentDictionary<string, byte[]> files = [];
        FileFinder beside = ScenarioReader.FilesBeside(path);
        InputFile Keep(string name, InputFile file) => InputFile.InMemory(file.Name, files.GetOrAdd(name, _ => Content(file, files.Values.Sum(content => (long)content.Length))));

        string main = Path.GetFileName(path);
        Experiment experiment = ExperimentReader.Read(Keep(main, InputFile.OnDisk(path)), (name, at) => Keep(name, beside(name, at)));

        // Fitting a history for every cell would take as long as the experiment. A bad combination then shows when it runs.
        bool checkAll = experiment.ScenarioOf(0).History is null && experiment.Cells <= MostCellsChecked;
        foreach (int cell in (checkAll ? Enumerable.Range(0, experiment.Cells) : experiment.CellsWithEveryLevel()).Skip(1))
        {
            cancellation.ThrowIfCancellationRequested();
            experiment.ScenarioOf(cell);
        }

        return (experiment, JsonSerializer.SerializeToUtf8Bytes(new ExperimentBundle(CurrentFormat, main, new SortedDictionary<string, byte[]>(files, StringComparer.Ordinal)), Stored));
    }

    public static Experiment Unpack(byte[] content)
    {
        ExperimentBundle bundle = Parse(content) is { Format: CurrentFormat } parsed ? parsed
            : throw new BadInputException("The experiment was not sent in a form that this version of SupplyGrains reads. Use the same version as the silos.");
        InputFile Find(string name, Place? at) => bundle.Files.TryGetValue(name, out byte[]? file) ? InputFile.InMemory(name, file)
            : throw new BadInputException(at, $"the file \"{name}\" was not sent with the experiment. Name each file in the base scenario or in one level.");
        return ExperimentReader.Read(Find(bundle.Main, null), Find);
    }

    /// <summary>The same for the same files on the same build, so that only cells that would come out the same are reused.</summary>
    public static string IdOf(byte[] content)
    {
        byte[] build = Encoding.UTF8.GetBytes(typeof(Scenario).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion);
        return Convert.ToHexStringLower(SHA256.HashData([.. build, .. SHA256.HashData(content)]), 0, 8);
    }

    private static ExperimentBundle? Parse(byte[] content)
    {
        try
        {
            return JsonSerializer.Deserialize<ExperimentBundle>(content, Stored);
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private static byte[] Content(InputFile file, long bytesSoFar)
    {
        using Stream stream = file.Open();
        using var content = new MemoryStream();
        byte[] buffer = new byte[1 << 16];
        while (stream.Read(buffer) is > 0 and int count)
        {
            content.Write(buffer, 0, count);
            if (bytesSoFar + content.Length > MostMegabytes << 20)
            {
                throw new BadInputException(new Place(file.Name), $"the experiment's files come to more than {MostMegabytes} MB. Sum the history by period, or use fewer items.");
            }
        }

        return content.ToArray();
    }
}
