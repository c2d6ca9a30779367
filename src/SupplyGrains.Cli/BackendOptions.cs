using System.CommandLine;

namespace SupplyGrains.Cli;

/// <summary>The options that choose where the work runs.</summary>
internal sealed class BackendOptions
{
    private readonly Option<string> engine = new Option<string>("--engine")
    {
        Description = "grains runs every site as a grain on an embedded silo; local is faster and gives the same numbers.",
        DefaultValueFactory = _ => "grains",
    }.AcceptOnlyFromAmong("grains", "local");

    public void AddTo(Command command) => command.Add(engine);

    public Task<IBackend> OpenAsync(ParseResult parsed, CancellationToken cancellation) =>
        parsed.GetValue(engine) == "local" ? Task.FromResult<IBackend>(new LocalBackend()) : GrainBackend.EmbeddedAsync(cancellation);
}
