namespace SupplyGrains.Grains;

[GenerateSerializer]
[Immutable]
[Alias("item-work")]
internal sealed record ItemWork(string Method, Problem Problem);

/// <summary>Plans one item of a search. Its key is the search's id and a digest of the problem.</summary>
[Alias("item")]
internal interface IItemGrain : IWorkGrain<ItemWork, Proposal>, IGrainWithGuidCompoundKey;

internal sealed class ItemGrain() : WorkGrain<ItemWork, Proposal>(WorkKind.Item), IItemGrain
{
    protected override async Task<Proposal> RunAsync(ItemWork work, IGrainFactory grains, CancellationToken cancellation)
    {
        // With more items than silos, every silo is busy already, and candidates need not travel.
        int silos = (await new SiloPool(grains).ListAsync().WaitAsync(cancellation)).Silos.Length;
        IEvaluator evaluator = work.Problem.Items > silos ? SiloEvaluator.Instance : new GrainEvaluator(grains);
        return await MethodCatalog.All.Single(method => method.Name == work.Method)
            .PlanAsync(work.Problem with { Evaluator = evaluator, Report = ((IProgress<double>)this).Report, Cancellation = cancellation });
    }
}
