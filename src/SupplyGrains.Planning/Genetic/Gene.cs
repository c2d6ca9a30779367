namespace SupplyGrains.Planning;

/// <summary>The values that one place in a chromosome may take.</summary>
/// <param name="Whole">Whole numbers only, provided that the bounds hold one.</param>
internal sealed record Gene(double Low, double High, bool Whole)
{
    /// <summary>The value that lies this share, between 0 and 1, of the way through the range.</summary>
    public double At(double share)
    {
        double first = Math.Ceiling(Low), count = Math.Floor(High) - first + 1;
        if (Whole && count >= 1)
        {
            return first + Math.Floor(share * count);
        }

        // Four digits of the range are finer than any search resolves, and read well in a policy table.
        int decimals = High > Low ? (int)Math.Clamp(3 - Math.Floor(Math.Log10(High - Low)), 0, 15) : 0;
        return Math.Clamp(Math.Round(Low + (share * (High - Low)), decimals), Low, High);
    }
}
