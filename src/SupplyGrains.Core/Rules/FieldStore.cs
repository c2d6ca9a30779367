namespace SupplyGrains.Core;

/// <summary>
/// Hands the fields of a finished block to the next. New ones for every block would all be alive at each garbage
/// collection, and every core would wait while they are copied.
/// </summary>
internal sealed class FieldStore
{
    private readonly List<double[]> fields = [];
    private readonly List<byte[]> fillers = [];
    private int taken;

    /// <summary>Frees every field. Nothing may read them after this.</summary>
    public void Reclaim() => taken = 0;

    /// <summary>A field of zeros.</summary>
    public double[] Take(int width)
    {
        if (taken == fields.Count)
        {
            fields.Add(AlignedField.Pinned(width, fillers));
        }
        else if (fields[taken].Length == width)
        {
            Array.Clear(fields[taken]);
        }
        else
        {
            fields[taken] = AlignedField.Pinned(width, fillers);
        }

        return fields[taken++];
    }
}
