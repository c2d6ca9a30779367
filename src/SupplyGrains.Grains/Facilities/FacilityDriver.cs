namespace SupplyGrains.Grains;

/// <summary>Takes a facility through a step inside a grain: each phase waits for its letters, acts, and posts what it sent.</summary>
/// <param name="post">Completes once the receiver holds the letter.</param>
internal sealed class FacilityDriver(Facility facility, Func<Letter, Task> post) : IOutbox
{
    private readonly List<Letter> written = [];
    private int openStep;

    public Facility Facility => facility;

    public Mailbox Mailbox { get; } = new();

    public async Task StepAsync(int step)
    {
        openStep = step;
        for (Phase phase = Phase.Serve; phase <= Phase.Deliver; phase++)
        {
            if (facility.Awaits(phase) is > 0 and int count)
            {
                foreach (Letter letter in await Mailbox.TakeAsync(step, phase, count))
                {
                    facility.Accept(letter.ToMessage());
                }
            }

            facility.Act(phase, step, this);
            if (written.Count > 0)
            {
                // Not before the phase ends: a letter lets its receiver go on, and reuse the lines that this phase still reads.
                Task all = Task.WhenAll(written.Select(post));
                written.Clear();
                await all;
            }
        }
    }

    void IOutbox.Send(Message message)
    {
        if (message.To.Site == facility.Spec.Index)
        {
            Mailbox.Put(Letter.Of(openStep, message));
        }
        else
        {
            written.Add(Letter.Of(openStep, message));
        }
    }
}
