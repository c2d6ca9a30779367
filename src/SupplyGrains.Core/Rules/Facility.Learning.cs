namespace SupplyGrains.Core;

/// <summary>Chooses new levels for every lane of one facility from the demand that the lane has seen.</summary>
internal interface ILearner
{
    /// <param name="demand">By period since the last call, then by lane.</param>
    LaneLevels Retune(int step, double[][] demand);
}

// A learning site keeps its demand until the engine takes it to the learner.
internal sealed partial class Facility
{
    private readonly List<double[]>? observedDemand;

    /// <summary>After a step that ends a learning interval, that interval's demand; otherwise null.</summary>
    public double[][]? TakeDemandToLearnFrom(int step)
    {
        if (observedDemand is null || !Spec.Clock.EndsPeriod(step) || observedDemand.Count < Spec.Site.Learning!.Every)
        {
            return null;
        }

        double[][] demand = [.. observedDemand];
        observedDemand.Clear();
        return demand;
    }

    private void Observe(int step)
    {
        if (observedDemand is not null && Spec.Clock.EndsPeriod(step - 1))
        {
            observedDemand.Add(Spec.NewField());
        }

        observedDemand?[^1].Add(Demand);
    }
}
