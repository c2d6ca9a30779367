using SupplyGrains.Files;

namespace SupplyGrains.Grains;

internal sealed class PlanGrain(IPlanStore store, IGrainFactory grains, JobSlots jobs) : Grain, IPlanGrain, IProgress<double>, IDisposable
{
    private const int RowsShown = 50;

    private static readonly TimeSpan Longest = TimeSpan.FromMinutes(TwinLimits.PlanMinutes);

    private readonly CancellationTokenSource stop = new();
    private Task? running;
    private volatile float done;

    private Guid Id => this.GetPrimaryKey();

    public async Task Start(PlanRequest request)
    {
        if (running is not null)
        {
            return;
        }

        IDisposable slot = jobs.Take("plans");
        try
        {
            Scenario scenario = await Task.Run(() => Read(request));
            await store.AddAsync(Id, request);
            DelayDeactivation(Longest + TimeSpan.FromMinutes(1));
            running = Task.Run(() => RunAsync(scenario, request.Method, slot));
        }
        catch
        {
            slot.Dispose();
            throw;
        }
    }

    public async Task<PlanView> View()
    {
        if (running is null or { IsCompleted: true })
        {
            if (await store.OutcomeAsync(Id) is { } outcome)
            {
                return outcome.View;
            }

            running = null;
            await Start(await store.RequestAsync(Id) ?? throw new RefusedException(Refusal.NotFound, $"There is no plan {Id}. Start one with POST /api/plans."));
        }

        return new PlanView(Id, PlanStatus.Running, done, [], []);
    }

    public async Task Cancel()
    {
        await store.EndAsync(Id, Ended(PlanStatus.Cancelled, "The search was cancelled."));
        await stop.CancelAsync();
        await (running ?? Task.CompletedTask);
    }

    public void Dispose()
    {
        stop.Cancel();
        stop.Dispose();
    }

    void IProgress<double>.Report(double value) => done = (float)value;

    private static Scenario Read(PlanRequest request)
    {
        Scenario scenario = SentScenario.Read(request.Scenario, request.Files, request.FilesBase64);
        TwinLimits.Require(
            (double)scenario.Networks.Count * scenario.Networks[0].Sites.Count * scenario.Clock.Steps * scenario.Replications,
            TwinLimits.PlanSiteSteps,
            "Sites × items × steps × replications",
            "Use fewer periods or replications, or run \"supplygrains optimize\".");
        DefinitionCheck.RequireShortPipelines(scenario.Networks, scenario.Clock);
        MethodCatalog.Find(request.Method, scenario);
        return scenario;
    }

    private async Task RunAsync(Scenario scenario, string? method, IDisposable slot)
    {
        using (slot)
        {
            CancellationToken stopped = stop.Token;
            using var limit = CancellationTokenSource.CreateLinkedTokenSource(stopped);
            limit.CancelAfter(Longest);
            PlanOutcome? outcome;
            try
            {
                outcome = Done(await grains.OptimizeAsync(scenario, method, this, limit.Token), limit.Token);
            }
            catch (Exception error)
            {
                // A plan that its silo's end has stopped has no outcome, and begins again when someone asks after it.
                outcome = stopped.IsCancellationRequested ? null : Ended(PlanStatus.Failed, limit.IsCancellationRequested
                    ? $"The search took more than {TwinLimits.PlanMinutes} minutes, which is the server's limit. Run \"supplygrains optimize\"."
                    : error.Message);
            }

            await (outcome is null ? Task.CompletedTask : store.EndAsync(Id, outcome));
        }
    }

    private PlanOutcome Ended(PlanStatus status, string why) => new(new PlanView(Id, status, done, [why], []), []);

    private PlanOutcome Done(Result result, CancellationToken cancellation)
    {
        var files = new ResultFiles(result, cancellation);
        TextTable table = PolicySection.TableOf(result);
        string[] summary = [.. files.Sections.SelectMany(section => section.Summary), .. result.MissedTargets.Take(10).Select(PolicySection.Shortfall)];
        return new PlanOutcome(
            new PlanView(Id, PlanStatus.Done, 1, summary, [[.. table.Header], .. table.Rows.Take(RowsShown)]),
            new() { ["policies.csv"] = Text(files.WritePolicies), ["result.json"] = ResultJson.ToText(files.Json()), ["report.html"] = Text(files.WriteReport) });

        static string Text(Action<TextWriter> write)
        {
            using var writer = new StringWriter(System.Globalization.CultureInfo.InvariantCulture);
            write(writer);
            return writer.ToString();
        }
    }
}
