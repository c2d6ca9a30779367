namespace SupplyGrains.Grains;

/// <summary>A twin's facility grains. They hold nothing that the twin cannot give them again, so a lost step is simply taken anew.</summary>
internal sealed class Crew(IGrainFactory grains)
{
    private const int MostRestarts = 30;

    // What the facilities hold now, known by reference.
    private (Guid Session, TwinModel Model, LaneFields[] Sites)? installed;
    private Task reminding = Task.CompletedTask;

    public async Task<(TwinState State, StepRecord Record, SiteReport[] Reports)> StepAsync(TwinModel model, TwinState state, bool traced)
    {
        int step = state.Step + 1;
        for (int restarts = 0; ; restarts++)
        {
            try
            {
                Guid session = await InstallAsync(model, state);
                installed = null;
                Task<SiteReport>[] calls = [.. Facilities(model).Select((facility, site) => Retry.CallAsync(() => facility.Step(session, step, state.Open[site].All, traced)))];
                Task.WhenAll(calls).Ignore();

                // The first failure ends the step: the neighbours of a failed site would wait for its letters for ever.
                await foreach (Task<SiteReport> done in Task.WhenEach(calls))
                {
                    await done;
                }

                SiteReport[] reports = await Task.WhenAll(calls);
                var record = new StepRecord(step, state.Control.PolicyVersion) { Sites = [.. reports.Select(report => new LaneFields(report.Step))] };
                TwinState next = state with
                {
                    Step = step,
                    Sites = [.. reports.Select(report => new LaneFields(report.State))],
                    Open = TwinState.Nothing(model),
                    Flows = FlowTotals.After(model, state.Flows, reports),
                };
                installed = (session, model, next.Sites);
                return (Watch.After(model, next, record), record, reports);
            }
            catch (LostWorkException) when (restarts < MostRestarts)
            {
                await Retry.PauseAsync(restarts, CancellationToken.None);
            }
        }
    }

    /// <summary>Has each facility set its reminder. The twin does not wait for that: the reminders' store may be away.</summary>
    public async Task RemindAsync(TwinModel model, TwinState state)
    {
        await InstallAsync(model, state);
        if (reminding.IsCompleted)
        {
            reminding = Task.WhenAll(Facilities(model).Select(facility => facility.Remind(state.Control.Pace, model.StepLength)));
            reminding.Ignore();
        }
    }

    private IEnumerable<ITwinFacilityGrain> Facilities(TwinModel model) => model.Sites.Select((_, site) => TwinFacilityGrain.Of(grains, model.Definition.Id, site));

    // New policies are a new model, so every facility gets them before any takes the next step.
    private async Task<Guid> InstallAsync(TwinModel model, TwinState state)
    {
        if (installed is var (current, held, sites) && held == model && sites == state.Sites)
        {
            return current;
        }

        installed = null;
        var session = Guid.NewGuid();
        IReadOnlyList<FacilitySpec> specs = await Task.Run(() => model.Facilities);
        (bool demand, bool receipts) = (model.Definition.Demand == DemandSource.Observed, model.Definition.Receipts == ReceiptSource.Observed);
        await Task.WhenAll(Facilities(model).Select((facility, site) =>
            Retry.CallAsync(() => facility.Install(new SiteStart(session, specs[site], demand, receipts, state.Step, state.Sites[site].All)))));
        installed = (session, model, state.Sites);
        return session;
    }
}
