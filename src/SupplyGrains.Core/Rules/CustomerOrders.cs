namespace SupplyGrains.Core;

/// <summary>The single orders behind a compound demand, drawn again from the demand's own random numbers.</summary>
internal sealed class CustomerOrders
{
    private readonly Clock clock;
    private readonly Source usual;
    private readonly Source[] replacements;

    private CustomerOrders(FacilitySpec spec)
    {
        clock = spec.Clock;
        usual = new Source(spec, null);
        replacements = [.. spec.Site.Changes.Where(change => change.Demand is not null).Select(change => new Source(spec, change))];
    }

    /// <summary>Null at a site that never has a compound demand.</summary>
    public static CustomerOrders? For(FacilitySpec spec) =>
        spec.Segments.Any(segment => segment.Site.Demand is Compound) || spec.Site.Changes.Any(change => change.Demand is Compound) ? new CustomerOrders(spec) : null;

    /// <summary>Writes the number of orders into the lanes whose demand is compound at this step.</summary>
    public void Count(int step, double[] into) => SourceAt(step).Counts.Draw(step, into);

    /// <summary>The orders of one lane, before any demand factor; none where its demand is not compound.</summary>
    public Arrivals At(int step, int segment, int lane)
    {
        Source source = SourceAt(step);
        return source.Samplers[segment]?.OrdersAt(step, source.Counts.KeyOf(lane)) ?? default;
    }

    private Source SourceAt(int step)
    {
        Source source = usual;
        foreach (Source replacement in replacements)
        {
            source = replacement.Change!.Covers(clock.PeriodOf(step)) ? replacement : source;
        }

        return source;
    }

    private sealed class Source(FacilitySpec spec, Change? change)
    {
        public Change? Change { get; } = change;

        public LaneDraws Counts { get; } = new(spec, Customers.Purpose, segment => DemandOf(segment, change)?.Count, Sampler.OfDemand);

        /// <summary>By segment.</summary>
        public Sampler?[] Samplers { get; } = [.. spec.Segments.Select(segment => DemandOf(segment, change) is { } demand ? Sampler.OfDemand(demand, spec.Clock) : null)];

        private static Compound? DemandOf(Segment segment, Change? change) => (change?.Demand ?? segment.Site.Demand) as Compound;
    }
}
