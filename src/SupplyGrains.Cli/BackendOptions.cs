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

    private readonly ClusterOptions cluster = new();

    public void AddTo(Command command)
    {
        command.Add(engine);
        cluster.AddTo(command);
    }

    public Task<IBackend> OpenAsync(ParseResult parsed, CancellationToken cancellation) => (parsed.GetValue(engine), cluster.Read(parsed)) switch
    {
        ("local", null) => Task.FromResult<IBackend>(new LocalBackend()),
        ("local", _) => throw new BadInputException("--engine local runs in this process, and --cluster runs on a cluster. Leave out one of them."),
        (_, null) => GrainBackend.EmbeddedAsync(cancellation),
        (_, var access) => GrainBackend.OnClusterAsync(access, cancellation),
    };
}
