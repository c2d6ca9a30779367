namespace SupplyGrains.IntegrationTests;

/// <summary>Work that lasts a few seconds: long enough to be interrupted.</summary>
internal static class Workloads
{
    private const string Sites = """
        sites:
          - id: depot
            kind: warehouse
            holding_cost: 0.5
            supply: { lead_time: { type: discrete-uniform, min: 1, max: 3 }, order_cost: 200 }
            policy: { type: min-max, reorder_point: 100, order_up_to: 300 }
          - id: [north, south, west]
            holding_cost: 1
            shortage_cost: 9
            demand: { type: normal, mean: 10, sd: 3 }
            supply: { from: depot, lead_time: 2, order_cost: 20 }
            policy: { type: min-max, reorder_point: 25, order_up_to: 60 }
        """;

    public static string Scenario(int periods, int replications, int seed = 1) => $"periods: {periods}\nreplications: {replications}\nseed: {seed}\n{Sites}\n";

    /// <summary>Few lanes make one block, which one silo holds.</summary>
    public static string Simulation(TempFolder folder) => folder.Write("simulation.yaml", Scenario(periods: 16_000, replications: 32));

    public static string Search(TempFolder folder, int items = 12, double effort = 0.08)
    {
        folder.Write("items.csv", "item,shortage_cost\n" + string.Concat(Enumerable.Range(1, items).Select(item => $"item-{item},{item + 5}\n")));
        return folder.Write("search.yaml", Scenario(periods: 100, replications: 50) + FormattableString.Invariant($"items: items.csv\noptimize: {{ effort: {effort} }}\n"));
    }

    /// <param name="seed">Makes it a job of its own.</param>
    public static string Experiment(TempFolder folder, int seed, int cells = 60, int replications = 8000)
    {
        folder.Write("base.yaml", Scenario(periods: 300, replications, seed));
        return folder.Write("experiment.yaml", $"""
            scenario: base.yaml
            factors:
              sites.depot.allocation: [priority, proportional]
              sites.north.policy.order_up_to: [{string.Join(", ", Enumerable.Range(40, cells / 2))}]
            """);
    }

    /// <summary>What a command prints with --json on its own embedded silo.</summary>
    public static async Task<string> OnOneSiloAsync(TempFolder folder, string command, string file) =>
        Succeeded(await Command.Run([command, file, "--json", .. command == "experiment" ? (string[])["--data", folder["one-silo"]] : []]));

    public static string Succeeded(CommandRun run)
    {
        Assert.True(run.ExitCode == 0, run.Errors);
        return run.Output;
    }
}
