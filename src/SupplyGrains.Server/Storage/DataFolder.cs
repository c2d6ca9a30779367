namespace SupplyGrains.Server;

internal static class DataFolder
{
    public const string Default = "supplygrains-data";

    /// <summary>Keeps a second server out of the folder until the result is disposed of, or this process dies.</summary>
    public static IDisposable Claim(string folder)
    {
        try
        {
            return new FileStream(Path.Combine(folder, "server.lock"), FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new BadInputException($"The data folder \"{folder}\" cannot be claimed: {error.Message} Stop the server that uses it, or choose another with --data.");
        }
    }
}
