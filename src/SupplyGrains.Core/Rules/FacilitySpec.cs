namespace SupplyGrains.Core;

/// <summary>The other end of a link: a site's index, and this facility's place in that site's list of senders.</summary>
internal readonly record struct Link(int Site, int Slot);

/// <summary>Adjacent lanes that are successive replications of one item under one policy.</summary>
/// <param name="Supplier">The place of its supplier in <see cref="Links.Suppliers"/>, or <see cref="SupplyTree.Outside"/>.</param>
internal sealed record Segment(Site Site, string? Item, long FirstReplication, int FirstLane, int Count, double OpeningStock, bool Idle, int Supplier)
{
    public Span<T> Of<T>(T[] field) => field.AsSpan(FirstLane, Count);
}

/// <summary>The sites with which a facility exchanges messages, each list in file order.</summary>
internal sealed record Links
{
    /// <summary>Every supplier that some lane has chosen.</summary>
    public List<Link> Suppliers { get; init; } = [];

    public List<Link> Below { get; init; } = [];

    public Link? EmergencySource { get; set; }

    public List<int> EmergencyClients { get; init; } = [];

    /// <summary>The members of its transshipment pool. The first one matches requests with lenders.</summary>
    public IReadOnlyList<int> Pool { get; set; } = [];

    /// <summary>Whether this site or one above it orders by echelon position.</summary>
    public bool NeedsEchelon { get; set; }
}

/// <summary>
/// All that one facility knows. Numbers may differ between its segments; what a scenario sets for all items of a site
/// (shortage, allocation, changes, which modes exist) may not.
/// </summary>
internal sealed record FacilitySpec(int Index, Clock Clock, Links Links, Segment[] Segments)
{
    internal int LaneCount => Segments[^1].FirstLane + Segments[^1].Count;

    internal Site Site => Segments[0].Site;

    internal FieldStore? Store { get; init; }

    public double[] NewField() => Store?.Take(Lanes.Padded(LaneCount)) ?? AlignedField.New(Lanes.Padded(LaneCount));

    public double[] NewField(Func<Segment, double> value)
    {
        double[] field = NewField();
        foreach (Segment segment in Segments)
        {
            segment.Of(field).Fill(value(segment));
        }

        return field;
    }
}
