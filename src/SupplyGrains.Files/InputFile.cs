namespace SupplyGrains.Files;

/// <summary>A file to read: the name that messages use, and a way to open it, perhaps more than once.</summary>
internal sealed record InputFile(string Name, Func<Stream> Open)
{
    /// <param name="namedAt">Where the user named the file, if in another file.</param>
    public static InputFile OnDisk(string path, Place? namedAt = null)
    {
        // A pipe can be read only once, and the readers make several passes.
        byte[]? piped = null;
        return new InputFile(path, () =>
        {
            if (piped is null)
            {
                FileStream stream = OpenFile(path, namedAt);
                if (stream.CanSeek)
                {
                    return stream;
                }

                piped = Drain(stream, path);
            }

            return new MemoryStream(piped, writable: false);
        });
    }

    public static InputFile InMemory(string name, byte[] content) => new(name, () => new MemoryStream(content, writable: false));

    public TextReader OpenText() => TextFile.Inspect(this).Open();

    private static FileStream OpenFile(string path, Place? namedAt)
    {
        try
        {
            return Directory.Exists(path)
                ? throw new BadInputException(namedAt, $"\"{path}\" is a folder. Name a file.")
                : new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw new BadInputException(namedAt, $"the file \"{path}\" does not exist. Check its name{(namedAt is null ? "" : "; paths are relative to the scenario")}.");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new BadInputException(namedAt, $"the file \"{path}\" cannot be read: {error.Message} Check its permissions.");
        }
    }

    private static byte[] Drain(Stream pipe, string path)
    {
        using (pipe)
        {
            using var content = new MemoryStream();
            byte[] buffer = new byte[1 << 16];
            for (int read; (read = pipe.Read(buffer)) > 0;)
            {
                InputLimits.Check(content.Length + read, InputLimits.PipedBytes, "bytes in the pipe", new Place(path), "Save them as a file.");
                content.Write(buffer, 0, read);
            }

            return content.ToArray();
        }
    }
}

/// <summary>Finds a file that a scenario names at a place, or refuses it.</summary>
internal delegate InputFile FileFinder(string path, Place namedAt);
