namespace SupplyGrains.Core;

/// <summary>A site's demand at each step, with the scenario's changes applied.</summary>
internal sealed class Customers
{
    public const string Purpose = "demand";

    private readonly Clock clock;
    private readonly LaneDraws usual;
    private readonly (Change Change, LaneDraws? Instead)[] changes;
    private readonly (LaneDraws Draws, double[] Chance, double[] Whole)? rounding;

    public Customers(FacilitySpec spec)
    {
        clock = spec.Clock;
        usual = new LaneDraws(spec, Purpose, segment => segment.Site.Demand, Sampler.OfDemand);
        changes = [.. spec.Site.Changes.Where(change => change.Demand is not null || change.DemandFactor != 1).Select(change =>
            (change, change.Demand is null ? null : new LaneDraws(spec, Purpose, _ => change.Demand, Sampler.OfDemand)))];
        if (changes.Any(entry => entry.Change.DemandFactor != 1))
        {
            rounding = (
                new LaneDraws(spec, "demand rounding", _ => LaneDraws.Unit, Sampler.OfValue),
                spec.NewField(),
                spec.NewField(segment => segment.Site.Demand is { IsWhole: true } ? 1 : 0));
        }
    }

    public void Draw(int step, double[] demand)
    {
        (LaneDraws source, double factor) = (usual, 1);
        foreach ((Change change, LaneDraws? instead) in changes)
        {
            if (change.Covers(clock.PeriodOf(step)))
            {
                (source, factor) = (instead ?? source, factor * change.DemandFactor);
            }
        }

        source.Draw(step, demand);
        if (factor != 1 && rounding is var (draws, chance, whole))
        {
            // Whole units round up by chance, so that the mean grows by exactly the factor.
            draws.Draw(step, chance);
            for (int lane = 0; lane < demand.Length; lane++)
            {
                demand[lane] = whole[lane] > 0 ? Math.Floor((demand[lane] * factor) + chance[lane]) : demand[lane] * factor;
            }
        }
    }
}
