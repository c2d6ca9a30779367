using System.Text;

namespace SupplyGrains.Files;

/// <summary>Files that appear whole and together, or not at all: each is written beside its place, and moved there at the end.</summary>
internal sealed class OutputFiles : IDisposable
{
    private readonly List<(string Draft, string Path)> drafts = [];

    /// <summary>Refuses a folder that cannot take files, before any long work is done. It leaves nothing behind.</summary>
    public static void CheckFolder(string folder) => Guard(folder, () =>
    {
        string nearest = Path.GetFullPath(folder);
        while (!Path.Exists(nearest))
        {
            nearest = Path.GetDirectoryName(nearest)!;
        }

        if (File.Exists(nearest))
        {
            throw new IOException($"\"{nearest}\" is a file, not a folder.");
        }

        File.Create(Path.Combine(nearest, $".{Guid.NewGuid():N}.tmp"), 1, FileOptions.DeleteOnClose).Dispose();
    });

    public void Add(string path, Action<Stream> write) => Guard(path, () =>
    {
        string full = Path.GetFullPath(path), folder = Path.GetDirectoryName(full)!;
        if (Directory.Exists(full))
        {
            throw new IOException("It is a folder.");
        }

        Directory.CreateDirectory(folder);
        drafts.Add((Path.Combine(folder, $".{Path.GetFileName(full)}.{Guid.NewGuid():N}.tmp"), full));
        using FileStream stream = File.Create(drafts[^1].Draft);
        write(stream);
        stream.Flush(flushToDisk: true);
    });

    public void AddText(string path, Action<TextWriter> write) => Add(path, stream =>
    {
        using var writer = new StreamWriter(stream, new UTF8Encoding(false), 1 << 16, leaveOpen: true);
        write(writer);
    });

    public void Commit() => drafts.ForEach(file => Guard(file.Path, () => File.Move(file.Draft, file.Path, overwrite: true)));

    public void Dispose() => drafts.ForEach(file => File.Delete(file.Draft));

    private static void Guard(string path, Action write)
    {
        try
        {
            write();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException || (error is ArgumentException && path.Length == 0))
        {
            throw new BadInputException($"\"{path}\" cannot be written: {error.Message} Choose another place, or free this one.");
        }
    }
}
