using SupplyGrains.Files;

namespace SupplyGrains.Grains;

[GenerateSerializer]
[Immutable]
[Alias("cell-work")]
internal sealed record CellWork(string Job, int Cell);

/// <summary>Runs one cell on the local engine of its silo. It stores the result itself, so no result passes through one grain.</summary>
[Alias("cell")]
internal interface ICellGrain : IWorkGrain<CellWork, CellWork>, IGrainWithIntegerCompoundKey;

internal sealed class CellGrain(ExperimentShelf shelf, IJobStore store) : WorkGrain<CellWork, CellWork>(WorkKind.Cell), ICellGrain
{
    protected override async Task<CellWork> RunAsync(CellWork work, IGrainFactory grains, CancellationToken cancellation)
    {
        Experiment experiment = await shelf.GetAsync(work.Job);
        CellResult result = await CellRun.RunAsync(experiment, work.Cell, SiloEvaluator.Instance.Engine, SiloEvaluator.Instance, cancellation);
        await store.AddCellAsync(work.Job, work.Cell, result.ToText());
        return work;
    }
}
