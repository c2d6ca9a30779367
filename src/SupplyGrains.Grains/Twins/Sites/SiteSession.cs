namespace SupplyGrains.Grains;

/// <summary>One installation of a twin's facility. After any failure, the twin begins a new one from its last closed step.</summary>
internal sealed class SiteSession
{
    private readonly FacilityDriver driver;
    private readonly OrderTraces traces;
    private (int Step, Task<SiteReport>? Report) latest;
    private LaneFields saved;

    public SiteSession(string twin, SiteStart start, Func<Letter, string?, Task> post)
    {
        (Id, latest, saved) = (start.Session, (start.ClosedStep, null), new LaneFields(start.State));
        var facility = new Facility(start.Spec) { DemandIsObserved = start.ObservesDemand };
        if (start.ObservesReceipts)
        {
            facility.ObserveReceipts();
        }

        facility.Restore(saved, start.ClosedStep);
        traces = new OrderTraces(twin, facility);
        driver = new FacilityDriver(facility, letter => post(letter, traces.Sending(letter)));
    }

    public Guid Id { get; }

    /// <summary>The step in which its next delivery is due, in any mode.</summary>
    public int? NextDue => saved.All.Keys.Min(name => Field.NumberIn(name, Field.Due) ?? Field.NumberIn(name, Field.FastDue));

    public static LostWorkException Lost() => new("A facility has lost its state, so the step must begin again.");

    public Task<SiteReport> StepAsync(int step, LaneFields observed, bool traced)
    {
        if (step == latest.Step + 1 && latest.Report is null or { IsCompletedSuccessfully: true })
        {
            latest = (step, RunAsync(step, observed, traced));
        }

        return step == latest.Step && latest.Report is { } report ? report : throw Lost();
    }

    public void Put(Letter letter, string? trace)
    {
        traces.Received(letter, trace);
        driver.Mailbox.Put(letter);
    }

    public void Close() => driver.Mailbox.Close();

    private async Task<SiteReport> RunAsync(int step, LaneFields observed, bool traced)
    {
        Facility facility = driver.Facility;
        facility.TakeObserved(observed);
        traces.Enabled = traced;
        try
        {
            await driver.StepAsync(step);
        }
        catch (OperationCanceledException)
        {
            throw Lost();
        }

        traces.Closed(step);
        saved = facility.Save(step);
        double[] shipped = facility.ShippedToIt[..facility.Spec.LaneCount];
        Dictionary<int, int> leadTimes = Enumerable.Range(0, shipped.Length).Where(lane => shipped[lane] > 0).CountBy(facility.LeadTimes.StepsOf).ToDictionary();
        return new SiteReport(saved.All, facility.Report(step).All, shipped, leadTimes);
    }
}
