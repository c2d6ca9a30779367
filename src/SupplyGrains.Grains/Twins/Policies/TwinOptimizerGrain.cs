using SupplyGrains.Files;

namespace SupplyGrains.Grains;

[GenerateSerializer, Immutable, Alias("replan-work")]
internal sealed record ReplanWork(string Twin, ReplanOrder Order);

/// <param name="Policies">A policies.csv; null where nothing better was found.</param>
[GenerateSerializer, Immutable, Alias("replan-outcome")]
internal sealed record ReplanOutcome(string Note, string? Policies = null, ExpectedGain? Expected = null);

/// <summary>Plans a twin again from its recent sales, with the code that the rolling backtest tests.</summary>
[Alias("twin-optimizer")]
internal interface ITwinOptimizerGrain : IWorkGrain<ReplanWork, ReplanOutcome>, IGrainWithGuidKey;

internal sealed class TwinOptimizerGrain(ITwinStore store) : WorkGrain<ReplanWork, ReplanOutcome>(WorkKind.Search), ITwinOptimizerGrain
{
    protected override async Task<ReplanOutcome> RunAsync(ReplanWork work, IGrainFactory grains, CancellationToken cancellation)
    {
        if (await store.DefinitionAsync(work.Twin) is not { } definition)
        {
            return new ReplanOutcome("The twin was deleted.");
        }

        try
        {
            TwinModel model = await Twin.WithVersionAsync(store, TwinModel.Of(definition), work.Order.PolicyVersion);
            History sales = await RecentSales.ReadAsync(store, model, work.Order.Step);
            var planner = new Planner(new GrainEngine(grains), new GrainEvaluator(grains));
            return sales.Series.Count == 0
                ? new ReplanOutcome("No site has customers, so there is nothing to plan for.")
                : Judge(model, await Replanning.PlanAsync(planner, ToPlan(model), sales, this, cancellation));
        }
        catch (Exception error) when (error is not (OperationCanceledException or LostWorkException or ClusterUnavailableException or RefusedException { Reason: Refusal.Storage }) && !Retry.IsPassing(error))
        {
            // The same search would fail again, and a twin that waits for it would stand for ever.
            return new ReplanOutcome($"The search failed: {error.Message}");
        }
    }

    // A plan is for the long run with today's suppliers, whatever the scenario's length and disruptions.
    private static Scenario ToPlan(TwinModel model) => model.Scenario with
    {
        Clock = model.Scenario.Clock with { Periods = Math.Clamp(model.Scenario.Clock.Periods, 100, 1000), Warmup = Math.Clamp(model.Scenario.Clock.Warmup, 20, 200) },
        Replications = Math.Clamp(model.Scenario.Replications, 30, 200),
        Networks = [.. model.Networks.Select(network => network with
        {
            Sites = [.. network.Sites.Select(site => site with
            {
                Supplies = [site.Supply], ChosenSupply = null, InitialStock = null, Changes = [], Policy = site.Policy.HasLevels ? site.Policy : Policy.BaseStock(0),
            })],
        })],
    };

    private static ReplanOutcome Judge(TwinModel model, Result result)
    {
        Estimate saving = result.SavingPerPeriod;
        int missedBefore = result.Items.Sum(item => item.Network.Sites.Zip(item.Baseline!.Sites).Count(site => !site.First.Service.IsMetBy(site.Second)));
        int missed = result.MissedTargets.Count();
        double fillRateBefore = Result.FillRateOf(result.Items.Select(item => item.Baseline!));
        bool servesBetter = missed < missedBefore || (missedBefore > 0 && result.FillRate > fillRateBefore);
        if (!servesBetter && (saving.Mean <= saving.Ci95 || missed > missedBefore))
        {
            return new ReplanOutcome("No plan clearly beats the policies in force.");
        }

        Network[] planned = [.. model.Networks.Zip(result.Items, (network, item) => network.With([.. network.Sites.Zip(item.Network.Sites, (site, chosen) =>
            site.Policy.HasLevels ? chosen.Decision with { ChosenSupply = site.ChosenSupply, InitialStock = site.InitialStock } : site.Decision)]))];
        return new ReplanOutcome(
            saving.Mean > 0 ? $"Found a plan that saves {Wording.Number(saving)} a period." : $"Found a plan that serves better, and costs {Wording.Number(-saving.Mean)} more a period.",
            model.With(planned).PolicyText(),
            new ExpectedGain(saving.Mean, saving.Ci95, result.CostPerPeriod.Mean, result.FillRate, fillRateBefore, missed == 0));
    }
}
