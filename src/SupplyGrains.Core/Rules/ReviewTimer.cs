namespace SupplyGrains.Core;

/// <summary>Holds each lane's orders back until its next review, under a schedule whose stages say when that is.</summary>
internal sealed class ReviewTimer(FacilitySpec spec)
{
    /// <summary>The step before which a lane does not review.</summary>
    public double[] NextReview { get; } = spec.NewField();

    public static ReviewTimer? For(FacilitySpec spec) =>
        spec.Segments.Any(segment => segment.Site.Policy.Schedule?.Any(stage => stage.Waits is not null) == true) ? new ReviewTimer(spec) : null;

    public void Apply(int step, double[] position, double[] order)
    {
        foreach (Segment segment in spec.Segments)
        {
            Policy policy = segment.Site.Policy;
            if (policy.Schedule is null || step % policy.ReviewSteps(spec.Clock) != 0)
            {
                continue;
            }

            PolicyStage? stage = policy.StageAt(step, spec.Clock);
            for (int lane = segment.FirstLane; lane < segment.FirstLane + segment.Count; lane++)
            {
                if (step < NextReview[lane])
                {
                    order[lane] = 0;
                }
                else if (stage?.Waits is not null)
                {
                    NextReview[lane] = (double)step + spec.Clock.StepsIn(stage.WaitAt(position[lane]));
                }
            }
        }
    }
}
