namespace SupplyGrains.Planning;

/// <summary>A direction in the plane of reorder point and gap.</summary>
internal readonly record struct SearchDirection(double ReorderPoint, double Gap)
{
    /// <summary>The unit vector along which a figure falls fastest.</summary>
    public static SearchDirection Down(Sloped figure) => new SearchDirection(-figure.ByReorderPoint.Mean, -figure.ByGap.Mean).Normalized();

    /// <summary>
    /// Bashyam and Fu's linear program 19: within the unit square, lower the cost most while the unmet share falls at
    /// least as fast. Its optimum is a corner of the square, or a point where the constraint's line leaves it.
    /// </summary>
    public static SearchDirection Feasible(SearchDirection cheaper, SearchDirection safer)
    {
        var allowed = new SearchDirection(safer.ReorderPoint - cheaper.ReorderPoint, safer.Gap - cheaper.Gap);
        double longest = Math.Max(Math.Max(Math.Abs(allowed.ReorderPoint), Math.Abs(allowed.Gap)), 1e-12);
        SearchDirection[] vertices =
        [
            default, new(1, 1), new(1, -1), new(-1, 1), new(-1, -1),
            new(allowed.Gap / longest, -allowed.ReorderPoint / longest), new(-allowed.Gap / longest, allowed.ReorderPoint / longest),
        ];
        return vertices.Where(vertex => vertex.Along(allowed) >= -1e-12).MaxBy(vertex => vertex.Along(cheaper)).Normalized();
    }

    public double Along(SearchDirection other) => (ReorderPoint * other.ReorderPoint) + (Gap * other.Gap);

    private SearchDirection Normalized() => double.Hypot(ReorderPoint, Gap) is > 0 and var length ? new(ReorderPoint / length, Gap / length) : default;
}
