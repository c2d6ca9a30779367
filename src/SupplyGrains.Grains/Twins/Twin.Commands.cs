namespace SupplyGrains.Grains;

// What planners and the optimizer decide: the clock, and the versions of the policies.
internal sealed partial class Twin
{
    private const int CommandsRemembered = 16;

    private TwinControl Control => State.Control;

    /// <summary>The model under one version of the twin's policies.</summary>
    public static async Task<TwinModel> WithVersionAsync(ITwinStore store, TwinModel model, int version)
    {
        TwinModel first = model.With(model.Scenario.Networks);
        string? policies = version == 1 ? null : await store.PoliciesAsync(model.Definition.Id, version) ?? throw NoVersion(version);
        return policies is null ? first : await Task.Run(() => first.With(policies));
    }

    public static RefusedException NoVersion(int version) => new(Refusal.NotFound, $"There is no policy version {version}. List the twin's versions under /policies.");

    public async Task ObeyAsync(TwinCommand command)
    {
        if (Control.Commands?.Contains(command.Id) == true)
        {
            return;
        }

        TwinControl control = Control with { Commands = [.. (Control.Commands ?? []).TakeLast(CommandsRemembered - 1), command.Id] };
        await SetAsync(command.Action switch
        {
            TwinAction.Pause or TwinAction.Resume when Model.Definition.Clock == ClockKind.Manual => throw Conflict("The twin's clock is manual. Move it with /advance."),
            TwinAction.Pause => new Draft(control with { Pace = null }),
            TwinAction.Resume => new Draft(control with { Pace = control.Pace ?? Model.PaceFrom(State.Step, DateTimeOffset.UtcNow) }),
            TwinAction.Replan when RecentSales.KnownPeriods(Model, State.Step) < RecentSales.FewestPeriods =>
                throw Conflict($"A plan needs the demand of {RecentSales.FewestPeriods} periods or more. Let the twin run first."),
            TwinAction.Replan => new Draft(control with { Replan = control.Replan ?? new ReplanOrder(State.Step, control.PolicyVersion, "Asked for by a planner.") }),
            TwinAction.Propose => await ProposeAsync(new Draft(control), "Sent by a planner.", await Task.Run(() => Model.With(command.Policies!).PolicyText())),
            _ => await DecideAsync(new Draft(control), command.Action, await VersionAsync(command.Version)),
        });
    }

    /// <summary>Takes the optimizer's answer, unless the twin no longer waits for it.</summary>
    public async Task EndReplanAsync(ReplanOrder order, ReplanOutcome outcome)
    {
        if (Control.Replan != order)
        {
            return;
        }

        bool outdated = order.PolicyVersion != Control.PolicyVersion;
        string note = outdated ? "The policies were changed during the search, so its plan was dropped." : outcome.Note;
        var draft = new Draft(Control with { Replan = null, LastReplan = $"Step {order.Step}: {note}" });
        if (!outdated && outcome.Policies is { } policies)
        {
            draft = await ProposeAsync(draft, order.Reason, policies, outcome.Expected);
            draft = Model.Definition.Replan?.Apply == Adoption.Automatic ? await ActivateAsync(draft, draft.Versions[^1].Version) : draft;
        }

        await SetAsync(draft);
    }

    private static RefusedException Conflict(string message) => new(Refusal.Conflict, message);

    // A decision that has been made already changes nothing, so a request can be sent again.
    private async Task<Draft> DecideAsync(Draft draft, TwinAction action, PolicyVersion version) => (action, version.Status) switch
    {
        (TwinAction.Approve, PolicyStatus.Proposed) => await ActivateAsync(draft, version),
        (TwinAction.Reject, PolicyStatus.Proposed) => draft.Set(version with { Status = PolicyStatus.Rejected }) with { Control = draft.Control with { Proposal = null } },
        (TwinAction.Approve or TwinAction.Restore, PolicyStatus.Active) or (TwinAction.Reject, PolicyStatus.Rejected) => draft,
        (TwinAction.Restore, PolicyStatus.Retired) => await RestoreAsync(draft, version.Version),
        _ => throw Conflict($"Version {version.Version} is {Names.Of(version.Status)}. Only a proposal can be approved or rejected, and only a retired version restored."),
    };

    private async Task<Draft> RestoreAsync(Draft draft, int version)
    {
        if ((await VersionAsync(Control.PolicyVersion)).Restores == version)
        {
            return draft;
        }

        draft = await ProposeAsync(draft, $"Rolled back to version {version}.", await store.PoliciesAsync(Id, version) ?? throw NoVersion(version));
        return await ActivateAsync(draft, draft.Versions[^1].Version with { Restores = version });
    }

    private async Task<Draft> ProposeAsync(Draft draft, string reason, string policies, ExpectedGain? expected = null)
    {
        draft = Control.Proposal is { } waiting ? draft.Set(await VersionAsync(waiting) with { Status = PolicyStatus.Superseded }) : draft;
        int number = Control.LatestVersion + 1;
        return draft.Set(new PolicyVersion(number, PolicyStatus.Proposed, reason, State.Step, Expected: expected), policies) with
        {
            Control = draft.Control with { LatestVersion = number, Proposal = number, ExpectedSaving = expected?.SavingPerPeriod },
        };
    }

    // The open step is the first that the version governs, at every site.
    private async Task<Draft> ActivateAsync(Draft draft, PolicyVersion version) => draft
        .Set(await VersionAsync(Control.PolicyVersion) with { Status = PolicyStatus.Retired, ToStep = State.Step })
        .Set(version with { Status = PolicyStatus.Active, FromStep = State.Step + 1 }) with
    {
        Control = draft.Control with { PolicyVersion = version.Version, Proposal = null },
    };

    private async Task<PolicyVersion> VersionAsync(int version) =>
        await store.VersionsAsync(Id, version, 1) is [var found] && found.Version == version ? found : throw NoVersion(version);

    private async Task SetAsync(Draft draft)
    {
        int version = draft.Control.PolicyVersion;
        TwinModel model = version == Control.PolicyVersion ? Model
            : draft.Versions.FirstOrDefault(entry => entry.Version.Version == version).Policies is { } policies ? await Task.Run(() => Model.With(Model.Scenario.Networks).With(policies))
            : await WithVersionAsync(store, Model, version);
        await CommitAsync(
            Now with { Model = model, State = State with { Control = draft.Control } },
            new TwinCommit(State.Entry + 1, new LogEntry(Control: draft.Control)) { Versions = draft.Versions });
    }

    /// <summary>New controls, and the versions that change with them.</summary>
    private sealed record Draft(TwinControl Control)
    {
        public (PolicyVersion Version, string? Policies)[] Versions { get; init; } = [];

        public Draft Set(PolicyVersion version, string? policies = null) => this with { Versions = [.. Versions, (version, policies)] };
    }
}
