namespace SupplyGrains.Core;

/// <summary>Steps the facilities of one block on one thread, passing their messages by method call.</summary>
internal sealed class LocalRun : IOutbox
{
    private readonly Block block;
    private readonly Facility[] fast;
    private readonly (Facility Facility, ILearner Learner)[] learners;

    /// <param name="learnerOf">Makes the learner of a site that has <see cref="Site.Learning"/>.</param>
    public LocalRun(Block block, Func<FacilitySpec, ILearner>? learnerOf = null)
        : this(block, learnerOf, null)
    {
    }

    private LocalRun(Block block, Func<FacilitySpec, ILearner>? learnerOf, Scratch? scratch)
    {
        this.block = block;
        Facilities = [.. block.Facilities.Select(spec => new Facility(spec, scratch))];
        fast = [.. Facilities.Where(facility => facility.Fast is not null)];
        learners = [.. Facilities.Where(facility => facility.Spec.Site.Learning is not null).Select(facility =>
            (facility, learnerOf?.Invoke(facility.Spec) ?? throw new InvalidOperationException("A learning site needs an engine with a learner.")))];
    }

    public Facility[] Facilities { get; }

    /// <summary>Runs a block to its end with nobody watching, and returns each facility's tallies.</summary>
    public static double[]?[][] TalliesOf(Block block, Func<FacilitySpec, ILearner>? learnerOf, CancellationToken cancellation)
    {
        var run = new LocalRun(block, learnerOf, Scratch.For(block.Facilities[0]));
        bool plain = run.fast.Length == 0 && run.learners.Length == 0;

        // A tree that trades with no other runs to its end before the next, while its state is in the cache.
        foreach (int[] tree in plain ? block.Trees() : [block.Upward])
        {
            for (int step = block.Clock.FirstStep, last = block.Clock.LastStep; step <= last; step++)
            {
                cancellation.ThrowIfCancellationRequested();
                if (plain)
                {
                    run.OrderAndDeliver(step, tree, serveFirst: true);
                }
                else
                {
                    run.Open(step);
                    run.Close(step);
                }
            }
        }

        return [.. run.Facilities.Select(facility => facility.Ledger.Tallies)];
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

        OrderAndDeliver(step, block.Upward, serveFirst: false);
        foreach ((Facility facility, ILearner learner) in learners)
        {
            if (facility.TakeDemandToLearnFrom(step) is { } demand)
            {
                facility.Ordering.Adopt(learner.Retune(step, demand), step);
            }
        }
    }

    void IOutbox.Send(Message message) => Facilities[message.To.Site].Accept(message);

    // Without fast modes a site can order as soon as it has served, while its fields are in the nearest cache.
    private void OrderAndDeliver(int step, int[] upward, bool serveFirst)
    {
        foreach (int site in upward)
        {
            if (serveFirst)
            {
                Facilities[site].Act(Phase.Serve, step, this);
            }

            Facilities[site].Act(Phase.Order, step, this);
        }

        for (int i = upward.Length - 1; i >= 0; i--)
        {
            Facilities[upward[i]].Act(Phase.Deliver, step, this);
        }
    }
}
