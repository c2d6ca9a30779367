namespace SupplyGrains.Core;

/// <summary>Steps the facilities of one block on one thread, passing their messages by method call.</summary>
internal sealed class LocalRun : IOutbox
{
    private readonly Block block;
    private readonly Facility[] fast;
    private readonly (Facility Facility, ILearner Learner)[] learners;

    /// <param name="learnerOf">Makes the learner of a site that has <see cref="Site.Learning"/>.</param>
    public LocalRun(Block block, Func<FacilitySpec, ILearner>? learnerOf = null)
    {
        this.block = block;
        Facilities = [.. block.Facilities.Select(spec => new Facility(spec))];
        fast = [.. Facilities.Where(facility => facility.Fast is not null)];
        learners = [.. Facilities.Where(facility => facility.Spec.Site.Learning is not null).Select(facility =>
            (facility, learnerOf?.Invoke(facility.Spec) ?? throw new InvalidOperationException("A learning site needs an engine with a learner.")))];
    }

    public Facility[] Facilities { get; }

    public void RunToEnd(CancellationToken cancellation = default)
    {
        for (int step = block.Clock.FirstStep; step <= block.Clock.LastStep; step++)
        {
            cancellation.ThrowIfCancellationRequested();
            Open(step);
            Close(step);
        }
    }

    /// <summary>Serves and charges. Until <see cref="Close"/>, stock and backorders stand as charged.</summary>
    public void Open(int step)
    {
        foreach (Facility facility in Facilities)
        {
            facility.Act(Phase.Serve, step, this);
        }
    }

    /// <summary>Orders and delivers.</summary>
    public void Close(int step)
    {
        for (Phase phase = Phase.Grant; phase < Phase.Order; phase++)
        {
            foreach (Facility facility in fast)
            {
                facility.Act(phase, step, this);
            }
        }

        int[] upward = block.Upward;
        foreach (int site in upward)
        {
            Facilities[site].Act(Phase.Order, step, this);
        }

        for (int i = upward.Length - 1; i >= 0; i--)
        {
            Facilities[upward[i]].Act(Phase.Deliver, step, this);
        }

        foreach ((Facility facility, ILearner learner) in learners)
        {
            if (facility.TakeDemandToLearnFrom(step) is { } demand)
            {
                facility.Ordering.Adopt(learner.Retune(step, demand), step);
            }
        }
    }

    void IOutbox.Send(Message message) => Facilities[message.To.Site].Accept(message);
}
